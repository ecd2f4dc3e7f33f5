"""Prints what Printrun's gcoder finds in G-code, and sums of its moves, as JSON."""
import collections
import json
import math
import sys

from printrun import gcoder

with open(sys.argv[1], encoding="utf-8") as file:
    job = gcoder.GCode(file)

FILAMENT_AREA = math.pi * 1.75 ** 2 / 4
layers = []
position = {"X": 0.0, "Y": 0.0, "Z": 0.0, "F": 0.0}
reach = {axis: [math.inf, -math.inf] for axis in "XYZ"}
role = None
for line in job:
    text = line.raw
    if text.startswith(";Z:"):
        layers.append({"z": float(text[3:]), "volume": collections.Counter(), "seconds": 0,
                       "length": collections.Counter(), "flow": 0, "speed": 0, "commands": []})
    elif text.startswith(";TYPE:"):
        role = text[6:]
    elif line.command == "G1":
        words = {word[0]: float(word[1:]) for word in text.split(";")[0].split()[1:]}
        before = dict(position)
        position.update(words)
        for axis in set(words) & set(reach):
            reach[axis] = [min(reach[axis][0], words[axis]), max(reach[axis][1], words[axis])]
        span = math.hypot(position["X"] - before["X"], position["Y"] - before["Y"])
        if span > 0 and layers:
            layer, speed = layers[-1], position["F"] / 60
            layer["seconds"] += span / speed
            if words.get("E", 0) > 0:
                layer["volume"][role] += words["E"] * FILAMENT_AREA
                layer["length"][role] += span
                layer["flow"] = max(layer["flow"], words["E"] * FILAMENT_AREA * speed / span)
                layer["speed"] = max(layer["speed"], speed)
    elif layers and not text.startswith(";"):
        layers[-1]["commands"].append(text)
        if line.command == "G4":
            layers[-1]["seconds"] += float(text.split("P")[1]) / 1000

print(json.dumps({"heights": sorted(job.all_zs), "seconds": job.duration.total_seconds(),
                  "volume": job.filament_length * FILAMENT_AREA, "reach": reach, "layers": layers}))
