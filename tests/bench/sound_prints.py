#!/usr/bin/python3
"""Compares how sound fdm's G-code is with PrusaSlicer's, by the checker of simulate.

Both print each model of a folder as it lies, with supports beyond 60 degrees, layers of 0.2 mm,
and the same walls, shells and infill. fdm also prints it by its defaults, and at full infill.

Usage: tests/bench/sound_prints.py FOLDER PROGRAM SLICER
"""
import json
import os
import re
import statistics
import struct
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np

FIGURES = ["unheld_wall_mm", "unheld_fill_mm", "thin_shell_mm2"]
PRINTS = ["PrusaSlicer", "fdm layer=0.2 supports=everywhere", "fdm"]
SLICER_SETTINGS = """--export-gcode --layer-height 0.2 --first-layer-height 0.2 --perimeters 2
    --fill-density 20% --fill-pattern rectilinear --top-solid-layers 4 --bottom-solid-layers 3
    --extrusion-width 0.45 --support-material --support-material-threshold 30
    --bed-shape 0x0,250x0,250x210,0x210 --center 125,105""".split()


def volume_of(stl):
    data = stl.read_bytes()
    if len(data) == 84 + 50 * struct.unpack_from("<I", data, 80)[0]:
        record = np.dtype([("normal", "3f4"), ("corners", "9f4"), ("spare", "u2")])
        corners = np.frombuffer(data, record, offset=84)["corners"].astype(float)
    else:
        corners = np.array(re.findall(rb"vertex\s+(\S+)\s+(\S+)\s+(\S+)", data), dtype=float)
    return abs(np.linalg.det(corners.reshape(-1, 3, 3)).sum()) / 6


def judge(model, program, slicer):
    with tempfile.TemporaryDirectory() as folder:
        def run(*words):
            return subprocess.run(words, cwd=folder, check=True, capture_output=True,
                                  text=True).stderr

        def ours(*words):
            return run(program, *words, f"model={model}", "report=false", "--threads=1",
                       "--no-cache")

        def figures(gcode):
            ours("simulate", f"gcode={gcode}", "pixel=0.15", "-o", "built")
            return json.loads(Path(folder, "built/built.json").read_text())

        try:
            run(slicer, *SLICER_SETTINGS, "-o", "theirs.gcode", model)
            row = {"PrusaSlicer": figures("theirs.gcode")}
            for command in PRINTS[1:]:
                ours(*command.split())
                row[command] = figures("out/print.gcode")
            if "overlap" in ours("fdm", "infill=1", "skirt=0", "supports=off"):
                print(f"{model.name}: left out: its shells overlap, so it has no plain volume")
                return None
            gcode = Path(folder, "out/print.gcode").read_text()
            row["full"] = float(re.search(r"used \[mm\] = (\S+)", gcode)[1]) * (
                np.pi / 4 * 1.75 ** 2 / volume_of(model))
        except subprocess.CalledProcessError as failure:
            print(f"{model.name}: left out: {failure.cmd[1]}: {failure.stderr.strip()[-200:]}")
            return None
    print(model.name, *([round(row[each][name]) for each in PRINTS] for name in FIGURES),
          f"{row['full']:.3f}", flush=True)
    return row


def main():
    folder, program, slicer = sys.argv[1:]
    models = sorted(path for path in Path(folder).resolve().iterdir()
                    if path.suffix.lower() == ".stl")
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        rows = list(filter(None, pool.map(lambda m: judge(m, program, slicer), models)))
    print(f"\n{len(rows)} parts. The sum, the median, and the parts that are worse than theirs:")
    for name in FIGURES:
        for each in PRINTS:
            values = [row[each][name] for row in rows]
            worse = sum(row[each][name] > row[PRINTS[0]][name] + 1 for row in rows)
            print(f"| {name} | {each} | {sum(values):.0f} | {statistics.median(values):.1f} "
                  f"| {worse} |")
    full = [row["full"] for row in rows]
    print(f"Plastic at full infill over the volume: {min(full):.3f} to {max(full):.3f}")


if __name__ == "__main__":
    main()
