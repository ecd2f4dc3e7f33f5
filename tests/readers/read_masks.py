"""Decodes a resin printer's file or a folder of PNGs, and prints its layers as JSON."""
import csv
import hashlib
import io
import json
import pathlib
import struct
import sys
import zipfile

import numpy
from PIL import Image

GOO_MAGIC = b"\x07\0\0\0DLP\0"


def describe(pixels, z, exposure):
    rows, columns = numpy.nonzero(pixels)
    box = [columns.min(), rows.min(), columns.max() + 1, rows.max() + 1] if len(rows) else []
    return {"z": z, "exposure": exposure, "size": pixels.shape[::-1], "lit": pixels.sum() / 255,
            "greys": len(numpy.unique(pixels[rows, columns])), "box": [int(edge) for edge in box],
            "hash": hashlib.sha1(pixels.tobytes()).hexdigest()}


def png(data):
    image = Image.open(io.BytesIO(data))
    assert image.mode == "L"
    Image.open(io.BytesIO(data)).verify()
    return numpy.asarray(image)


def read_uvj(path):
    package = zipfile.ZipFile(path)
    config = json.loads(package.read("config.json"))
    assert config["Properties"]["Size"]["Layers"] == len(package.namelist()) - 1
    return config["Properties"], [
        describe(png(package.read(f"slice/{i:08}.png")), each["Z"], each["Exposure"]["LightOnTime"])
        for i, each in enumerate(config["Layers"])]


def read_sl1(path):
    package = zipfile.ZipFile(path)
    text = (package.read("config.ini") + package.read("prusaslicer.ini")).decode()
    config = dict(line.split(" = ") for line in text.splitlines())
    return config, [
        describe(png(package.read(f"{config['jobDir']}{i:05}.png")),
                 (i + 1) * float(config["layerHeight"]), float(config["expTime"]))
        for i in range(int(config["numFast"]) + int(config["numSlow"]))]


def goo_pixels(data):
    assert data[0] == 0x55 and data[-1] == ~sum(data[1:-1]) & 255
    runs = io.BytesIO(data[1:-1])
    pixels = bytearray()
    while first := runs.read(1):
        kind, more, count = first[0] >> 6, first[0] >> 4 & 3, first[0] & 15
        value = runs.read(1) if kind == 1 else {0: b"\0", 3: b"\xff"}[kind]
        pixels += value * (count | int.from_bytes(runs.read(more), "big") << 4)
    return numpy.frombuffer(pixels, numpy.uint8)


def read_goo(path):
    data = path.read_bytes()
    assert data[:12] == b"V3.0" + GOO_MAGIC and data[195308:195310] == b"\r\n"
    count, width, height, _, _, *millimetres = struct.unpack_from(">IHHBBff", data, 195310)
    per_layer, seconds, volume = struct.unpack_from(">BIf", data, 195445)
    at, = struct.unpack_from(">I", data, 195470)
    layers = []
    for _ in range(count):
        _, _, z, exposure, *_, separator, size = struct.unpack_from(">H15fH2sI", data, at)
        pixels = goo_pixels(data[at + 70:at + 70 + size]).reshape(height, width)
        at += 72 + size
        assert separator == data[at - 2:at] == b"\r\n"
        layers.append(describe(pixels, z, exposure))
    assert data[at:] == b"\0\0\0" + GOO_MAGIC
    return {"size": millimetres, "per_layer": per_layer, "seconds": seconds,
            "volume": volume}, layers


def read_pngs(path):
    rows = csv.DictReader(path.with_suffix(".csv").read_text().splitlines())
    return {}, [describe(png(name.read_bytes()), float(row["top_mm"]), float(row["exposure_s"]))
                for name, row in zip(sorted(path.iterdir()), rows, strict=True)]


source = pathlib.Path(sys.argv[1])
readers = {".uvj": read_uvj, ".sl1": read_sl1, ".goo": read_goo, "": read_pngs}
header, found = readers[source.suffix](source)
print(json.dumps({"header": header, "layers": found}))
