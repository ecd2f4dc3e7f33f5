"""Prints sums of the moves in G-code as JSON. The totals are Printrun's, where that is there."""
import collections
import json
import math
import sys

try:
    from printrun import gcoder
except ImportError:  # Debian 13 does not have it.
    gcoder = None

with open(sys.argv[1], encoding="utf-8") as file:
    lines = [line.strip() for line in file if line.strip()]

FILAMENT_AREA = math.pi * 1.75 ** 2 / 4
layers = []
position = {"X": 0.0, "Y": 0.0, "Z": 0.0, "F": 0.0}
reach = {axis: [math.inf, -math.inf] for axis in "XYZ"}
role = None
heights = set()
fed = most_fed = 0.0
for text in lines:
    command = text.split()[0]
    if text.startswith(";Z:"):
        layers.append({"z": float(text[3:]), "volume": collections.Counter(), "seconds": 0,
                       "length": collections.Counter(), "flow": 0, "speed": 0, "commands": []})
    elif text.startswith(";TYPE:"):
        role = text[6:]
    elif command == "G1":
        words = {word[0]: float(word[1:]) for word in text.split(";")[0].split()[1:]}
        before = dict(position)
        position.update(words)
        fed += words.get("E", 0)
        most_fed = max(most_fed, fed)
        for axis in set(words) & set(reach):
            reach[axis] = [min(reach[axis][0], words[axis]), max(reach[axis][1], words[axis])]
        span = math.hypot(position["X"] - before["X"], position["Y"] - before["Y"])
        if span > 0 and layers:
            layer, speed = layers[-1], position["F"] / 60
            layer["seconds"] += span / speed
            if words.get("E", 0) > 0:
                heights.add(position["Z"])
                layer["volume"][role] += words["E"] * FILAMENT_AREA
                layer["length"][role] += span
                layer["flow"] = max(layer["flow"], words["E"] * FILAMENT_AREA * speed / span)
                layer["speed"] = max(layer["speed"], speed)
    elif layers and not text.startswith(";"):
        layers[-1]["commands"].append(text)
        if command == "G4":
            layers[-1]["seconds"] += float(text.split("P")[1]) / 1000

printrun_seconds = None
if gcoder:
    job = gcoder.GCode(lines)
    heights, most_fed = job.all_zs, job.filament_length
    printrun_seconds = job.duration.total_seconds()
print(json.dumps({"heights": sorted(heights), "printrun_seconds": printrun_seconds,
                  "seconds": sum(layer["seconds"] for layer in layers),
                  "volume": most_fed * FILAMENT_AREA, "reach": reach, "layers": layers}))
