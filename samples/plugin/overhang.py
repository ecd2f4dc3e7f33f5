"""The metric of overhang.cpp as an outside program: a density for each face of the part."""
import csv
import sys

PENALTY: float = 2

print("density")
for face in csv.DictReader(sys.stdin):
    nz: float = float(face["nz"])
    print(PENALTY * -nz if nz < 0 else nz)
