"""Prints the lines of a DXF file as ezdxf reads it, or of an SVG file, as JSON in millimetres."""
import json
import sys
from xml.etree import ElementTree

import ezdxf


def read_dxf(path):
    document = ezdxf.readfile(path)
    audit = document.audit()
    faults = [each.message for each in audit.errors + audit.fixes]
    assert not faults, faults
    assert document.units == ezdxf.units.MM
    lines = list(document.modelspace())
    assert all(line.dxf.layer == ("CUT" if line.closed else "MARK") for line in lines)
    return {"cuts": [list(line.vertices()) for line in lines if line.closed],
            "marks": [list(line.vertices()) for line in lines if not line.closed]}


def read_svg(path):
    page = ElementTree.parse(path).getroot()
    _, _, width, height = page.get("viewBox").split()
    assert (page.get("width"), page.get("height")) == (width + "mm", height + "mm")
    found = {"size": [float(width), float(height)], "cuts": [], "marks": []}
    for line in page:
        steps = line.get("d")
        numbers = [float(word.lstrip("ML")) for word in steps.rstrip(" Z").split()]
        points = [(x, float(height) - y) for x, y in zip(numbers[::2], numbers[1::2])]
        found["cuts" if steps.endswith("Z") else "marks"].append(points)
    return found


print(json.dumps((read_dxf if sys.argv[1].endswith(".dxf") else read_svg)(sys.argv[1])))
