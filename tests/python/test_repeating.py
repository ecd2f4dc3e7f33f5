"""A run knows the files that it read, and sweeps, the cache and rerun go by them."""
import csv
import json
import os
import py_compile
import shutil
from pathlib import Path

import numpy as np
import pytest

import slicegraph

SCRIPT = """
import numpy as np
import helper
factor = np.loadtxt("data/k.csv")
def metric(faces, thickness): return factor * helper.more * thickness
"""


@pytest.fixture
def script(folder):
    Path("data").mkdir()
    Path("data/k.csv").write_text("2")
    Path("helper.py").write_text("more = 1")
    py_compile.compile("helper.py")
    Path("m.py").write_text(SCRIPT)


def write_gltf(height):
    corners = np.array([[0, 0, 0], [0.01, 0, 0], [0, height / 1000, 0], [0, 0, 0.01]], "<f4")
    Path("m.bin").write_bytes(corners.tobytes() + bytes([0, 2, 1, 0, 1, 3, 1, 2, 3, 2, 0, 3]))
    Path("m.gltf").write_text(json.dumps({
        "asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "indices": 1}]}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "count": 4, "type": "VEC3"},
                      {"bufferView": 0, "byteOffset": 48, "componentType": 5121, "count": 12,
                       "type": "SCALAR"}],
        "bufferViews": [{"buffer": 0, "byteLength": 60}],
        "buffers": [{"byteLength": 60, "uri": "m.bin"}]}))


def sweep_column(command, column, values, status=0):
    Path("e.yaml").write_text(f"slicegraph: 1\npipeline: optimal\nwith: {{{values}}}\n"
                              "vary: {layer: [0.1, 0.2]}")
    said = command("sweep", "e.yaml", "--allow-programs", status=status)
    return [row[column] for row in csv.DictReader(open("out/results.csv"))], said


def test_a_row_is_redone_when_anything_that_its_script_read_has_changed(command, script):
    def errors(status=0):
        values = "model: pawn.stl, metric: m.py, first_layer: 0"
        return sweep_column(command, "status" if status else "max_m_mm", values, status)

    assert errors()[0] == ["0.2", "0.4"]
    assert "2 of 2 runs were done before" in errors()[1]
    Path("data/k.csv").write_text("3")
    assert errors()[0] == ["0.3", "0.6"]
    Path("helper.py").write_text("more = 10")
    assert errors()[0] == ["3", "6"]
    Path("data/k.csv").unlink()
    assert errors(1)[0] == ["failed", "failed"]
    Path("data/k.csv").write_text("1")
    assert errors()[0] == ["1", "2"]


def test_a_script_that_reads_csv_is_followed_too(command):
    Path("k.txt").write_text("1")
    Path("p.py").write_text("import sys\nk = open('k.txt').read()\n"
                            "for line in list(sys.stdin)[1:]: print(k)")
    values = "model: pawn.stl, metric: p.py, first_layer: 0"
    assert sweep_column(command, "max_p_mm", values)[0] == ["0.1", "0.2"]
    Path("k.txt").write_text("2")
    assert sweep_column(command, "max_p_mm", values)[0] == ["0.2", "0.4"]


def test_the_cache_and_sweeps_know_the_buffer_of_a_gltf(command):
    for height, counts in ((4, ["40", "20"]), (6, ["60", "30"])):
        write_gltf(height)
        assert sweep_column(command, "layer_count", "model: m.gltf, first_layer: 0")[0] == counts
        for _ in range(2):
            command("optimal", "m.gltf", "layer=0.2", "-o", "one")
            record = json.loads(Path("one/run.json").read_text())
            assert record["figures"]["layer_count"] == 5 * height and "m.bin" in record["inputs"]
        assert record["nodes"]["mesh/read"]["cached"]


def test_a_script_cannot_be_made_to_replace_its_data(command):
    Path("k.txt").write_text("1")
    Path("w.py").write_text("def write(layers): return {'k.txt': open('k.txt').read() + '0'}")
    said = command("laser", "pawn.stl", "writer=w.py", "--allow-programs", "-o", ".", status=1)
    assert "would replace this input" in said and Path("k.txt").read_text() == "1"


def results_in(folder):
    return {path.relative_to(folder): path.read_bytes() for path in Path(folder).rglob("*")
            if path.is_file() and path.name != "run.json"}


@pytest.mark.parametrize("words", [
    "optimal layer=0.05", "orient directions=6", "optimal up=auto directions=6 layers=200",
    "fdm scale=0.4 nozzle=0.6 max_change=", "resin scale=0.2", "laser", "improve", "handoff",
    "quality quality=0.3", "evaluate layer=0.3", "contours layer=1 svg=true", "profile z_step=2um"])
def test_rerun_gives_the_same_bytes(command, words):
    pipeline, *values = words.split()
    command(pipeline, "pawn.stl", *values, "-o", "first")
    os.mkdir("elsewhere")
    os.chdir("elsewhere")
    command("rerun", "../first/run.json", "--no-cache", "--threads", "3")
    assert results_in("out") == results_in("../first")


def test_run_json_lists_the_values_that_the_result_was_made_with(command):
    command("orient", "pawn.stl", "directions=6")
    values = json.loads(Path("out/run.json").read_text())["parameters"]
    assert values["first_layer"] == json.loads(Path("out/plan.json").read_text())["z"][1]
    assert "lift_time" not in values


def test_rerun_names_what_has_changed(command, script):
    command("optimal", "pawn.stl", "metric=m.py", "--allow-programs")
    assert "--allow-programs" in command("rerun", "out/run.json", status=2)
    shutil.copytree(".", "../moved")
    Path("helper.py").write_text("more = 2")
    Path("data/k.csv").unlink()
    said = command("rerun", "out/run.json", "--allow-programs", status=1)
    assert "helper.py has changed" in said and "data/k.csv is missing" in said
    command("rerun", "../moved/out/run.json", "--allow-programs", "-o", "again")
    assert results_in("again") == results_in("out")


def test_rerun_owns_up_to_other_results_and_keeps_the_first(command):
    Path("w.py").write_text("import os\ndef write(layers): return {'r.bin': os.urandom(8)}")
    command("laser", "pawn.stl", "writer=w.py", "--allow-programs")
    first = results_in("out")
    for more in ((), ("-o", "other")):
        said = command("rerun", "out/run.json", "--allow-programs", *more, status=1)
        assert "r.bin came out differently" in said and results_in("out") == first
    assert Path("other/r.bin").exists()


def test_rerun_expects_no_measured_time_to_repeat(command):
    command("compare", "pawn.stl", "layers=200")
    command("rerun", "out/run.json")
    assert "not the run.json" in command("rerun", "out/plan.json", status=1)


def test_labels_lists_in_step_baselines_and_means():
    shutil.copy("pawn.stl", "other.stl")
    experiment = {
        "pipeline": "optimal", "with": {"first_layer": 0, "report": False},
        "vary": {"model": [{"label": "Tall", "value": "pawn.stl"},
                           {"label": "Short", "value": "other.stl"}],
                 "layer": [0.1, 0.25], "height": [20, 10]},
        "together": ["model", "height"], "baseline": {"layer": 0.25},
        "tables": [{"name": "all", "rows": "model", "columns": "layer", "mean": "model",
                    "values": ["layer_count", "relative_layer_count"]},
                   {"name": "means", "rows": "layer", "values": "layer_count", "mean": "model"}],
        "plots": [{"x": "layer", "y": "layer_count", "mean": "model"}]}
    rows = slicegraph.sweep(experiment, out="out")
    assert [(row["model"], row["height"], row["relative_layer_count"]) for row in rows] == [
        ("Tall", 20, 2.5), ("Tall", 20, 1), ("Short", 10, 2.5), ("Short", 10, 1)]
    assert Path("out/tables/all.csv").read_text().splitlines()[1:] == [
        "Tall,200,80,2.5,1", "Short,100,40,2.5,1", "mean,150,60,2.5,1"]
    assert Path("out/tables/means.csv").read_text().splitlines()[1:] == ["0.1,150", "0.25,60"]
    assert next(Path("out/plots").iterdir()).read_text().count("<circle") == 2

    for change, words in [({"together": ["model", "pixel"]}, "'pixel' is not varied"),
                          ({"baseline": {"layer": 0.3}}, "baseline must be one of"),
                          ({"vary": {**experiment["vary"], "height": [1, 2, 3]}},
                           "2 and 3 values")]:
        with pytest.raises(slicegraph.PipelineError, match=words):
            slicegraph.sweep({**experiment, **change})
