"""calibrate on made scans with known faults, and the corrections in every device."""
import csv
import json
from pathlib import Path

import numpy as np
import pytest
from scans import made_scan, write_ply

import slicegraph

SHRINKAGE = [0.6, 0.3, -0.2]
CORRECTED = "shrinkage_percent: [2, 4, 1]\noutline_offset: 0.3\ntime_factor: 1.25\n"


def box(size):
    corners = np.array([[x, y, z] for z in (0, 1) for y in (0, 1) for x in (0, 1)]) * size
    sides = [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]]
    return corners, np.array([t for a, b, c, d in sides for t in ([a, b, c], [a, c, d])])


@pytest.fixture
def piece():
    slicegraph.run("test_piece", out="piece")
    return slicegraph.run("evaluate", model="piece/piece.stl", plan="piece/plan.json")


def calibrate(points=None, **values):
    if points is not None:
        write_ply("scan.ply", points)
    job = {"model": "piece/piece.stl", "plan": "piece/plan.json", "scan": "scan.ply", "out": "out"}
    return slicegraph.run("calibrate", **{**job, **values})


def faults_of(run):
    return ([run.figures[f"shrinkage_{axis}_percent"] for axis in "xyz"],
            run.figures["outline_offset_mm"])


def assert_faults(run, shrinkage, offset):
    assert faults_of(run)[0] == pytest.approx(shrinkage, abs=0.05)
    assert faults_of(run)[1] == pytest.approx(offset, abs=0.02)


def test_the_piece_has_every_patch_of_its_blank_table(piece):
    corners = piece.mesh.vertices[piece.mesh.faces]
    across = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    angles = np.degrees(np.arccos(across[:, 2] / np.linalg.norm(across, axis=1)))
    rows = list(csv.DictReader(open("piece/blank.csv")))
    assert len(rows) == 13 * 5 and not piece.warnings
    for row in rows:
        low, high = map(float, row["patch"].split()[-4:-1:2])
        within = (piece.plan.z[:-1] >= low) & (piece.plan.z[1:] <= high)
        assert set(piece.plan.thickness[within]) == {float(row["thickness_mm"])}
        z = corners[abs(angles - float(row["angle_deg"])) < 0.01, :, 2]
        at = {"0": high, "180": low}.get(row["angle_deg"], (low + high) / 2)
        assert ((z.min(axis=1) <= at + 1e-4) & (z.max(axis=1) >= at - 1e-4)).any(), row

    with pytest.raises(slicegraph.InputError, match="blank.csv:2: there is no value"):
        slicegraph.run("optimal", model="pawn.stl", metric="piece/blank.csv")
    Path("ra.csv").write_text(Path("piece/blank.csv").read_text().replace(",,", ",7,"))
    assert slicegraph.run("optimal", model="pawn.stl", metric="ra.csv").figures["max_ra_um"] == 7
    printed = slicegraph.run("fdm", model="piece/piece.stl", plan="piece/plan.json")
    np.testing.assert_array_equal(printed.plan.z, piece.plan.z)


@pytest.mark.parametrize("seed", range(6))
def test_known_faults_are_found_in_any_pose(piece, seed):
    random = np.random.default_rng(seed)
    shrinkage, offset = random.uniform(-0.5, 2, 3), random.uniform(-0.15, 0.25)
    points = made_scan(piece.mesh, 60_000, shrinkage, offset, seed, has_bottom=seed % 3 == 2)
    assert_faults(calibrate(points), shrinkage, offset)


def test_the_stair_steps_of_a_print_do_not_mislead_it(piece):
    slicegraph.run("contours", model="piece/piece.stl", plan="piece/plan.json", contour="middle",
                   out="built", report=False)
    Path("p.yaml").write_text("slicegraph: 1\nnodes: {m: {use: model.read, "
                              "with: {path: built/stack.stl}}}\noutputs: {mesh: m}")
    stack = slicegraph.run("p.yaml").mesh
    run = calibrate(made_scan(stack, 300_000, SHRINKAGE, 0.1, 1), scan_noise=0.03)
    assert_faults(run, SHRINKAGE, 0.1)


def test_the_table_has_the_roughness_and_names_its_gaps(piece):
    def roughness(normals, z):
        layer = np.searchsorted(piece.plan.z, z - 0.005 * normals[:, 2]).clip(1) - 1
        return piece.plan.thickness[layer.clip(max=piece.plan.layer_count - 1)] * (
            0.05 + 0.15 * abs(normals[:, 2]))

    points = made_scan(piece.mesh, 600_000, SHRINKAGE, 0, 2, roughness=roughness)
    run = calibrate(points, scan_noise=0.03, min_points=600)
    rows = list(csv.DictReader(open("out/table.csv")))
    measured = [row for row in rows if not row["note"]]
    assert 40 < len(measured) < len(rows) == 65
    for row in measured:
        slope = abs(np.cos(np.radians(float(row["angle_deg"]))))
        assert float(row["deviation_um"]) == pytest.approx(
            1000 * float(row["thickness_mm"]) * (0.05 + 0.15 * slope), abs=10), row
    assert any("too few points" in line for line in run.warnings)
    assert "max_deviation_um" in slicegraph.run("fdm", model="pawn.stl",
                                                metric="out/table.csv").figures
    assert Path("out/unexplained.png").read_bytes().startswith(b"\x89PNG")


def test_a_scan_reads_as_text_or_as_a_mesh(piece):
    points = made_scan(piece.mesh, 30_000, SHRINKAGE, 0.1, 3)
    np.savetxt("scan.xyz", np.hstack([points / 1000, points]), "%.7f", header="x y z r g b")
    Path("scan.csv").write_text("X;Y;Z\r\n" + "".join(
        f"{x:.4f};{y:.4f};{z:.4f}\r\n" for x, y, z in points).replace(".", ","))
    assert_faults(calibrate(scan="scan.xyz", scan_units="m"), SHRINKAGE, 0.1)
    assert_faults(calibrate(scan="scan.csv"), SHRINKAGE, 0.1)
    with pytest.raises(slicegraph.InputError, match="needs scan_units"):
        calibrate(scan="scan.xyz")
    shrunk = (piece.mesh.vertices * (1 - np.array(SHRINKAGE) / 100))[:, [1, 2, 0]]
    Path("scan.obj").write_text("".join(f"v {x} {y} {z}\n" for x, y, z in shrunk)
                                + "".join(f"f {a} {b} {c}\n" for a, b, c in piece.mesh.faces + 1))
    assert_faults(calibrate(scan="scan.obj"), SHRINKAGE, 0)


def test_another_part_or_plan_is_refused(piece):
    pawn = slicegraph.run("optimal", model="pawn.stl", scale=2, out="pawn")
    mirrored = made_scan(piece.mesh, 30_000, 0, 0, 1) * [1, 1, -1]
    for points in (made_scan(pawn.mesh, 30_000, 0, 0, 1), mirrored,
                   made_scan(piece.mesh, 30_000, [9, 0, 0], 0, 1)):
        with pytest.raises(slicegraph.InputError, match="no scan of piece.stl"):
            calibrate(points)
    with pytest.raises(slicegraph.InputError, match="the plan ends at"):
        calibrate(plan="pawn/plan.json")


def test_it_says_what_a_shape_leaves_open():
    block = slicegraph.run("optimal", model=box([30, 20, 10]), layer=0.2, out="block")
    points = made_scan(block.mesh, 40_000, SHRINKAGE, 0, 4, turned=False)
    run = calibrate(points, model=block.mesh, plan="block/plan.json")
    assert_faults(run, [0.6, 0.3, 0], 0)
    assert sum("stays as it was" in line for line in run.warnings) == 2

    pawn = slicegraph.run("optimal", model="pawn.stl", layer=0.1, out="pawn")
    run = calibrate(made_scan(pawn.mesh, 100_000, SHRINKAGE, 0.1, 5), model="pawn.stl",
                    plan="pawn/plan.json")
    assert_faults(run, [0.45, 0.45, -0.2], 0.1)
    assert any("which way X and Y lay" in line for line in run.warnings)


def test_a_second_round_adds_to_the_corrections_of_the_first(piece):
    Path("m.yaml").write_text("slicegraph: 1\n" + CORRECTED)
    built = slicegraph.run("contours", model="piece/piece.stl", machine="m.yaml", contour="middle",
                           out="built")
    Path("times.csv").write_text("job,Stated,Measured (min)\na,1h,66\nb,0:30:00,33\n")
    run = calibrate(made_scan(built.mesh, 60_000, [2.2, 4, 1], 0.05, 6), machine="m.yaml",
                    plan="built/plan.json", times="times.csv")
    assert_faults(run, [2.2, 4, 1], 0.35)
    assert run.figures["time_factor"] == pytest.approx(1.25 * 1.1)
    slicegraph.run("optimal", model="pawn.stl", machine="out/corrections.yaml")

    Path("times.csv").write_text("stated_s,measured_s\n3600,61\n")
    with pytest.raises(slicegraph.InputError, match="times.csv:2.*units"):
        slicegraph.run("calibrate", times="times.csv")


def span_of(pipeline, run):
    """What the device is told to build along X and Y, in a middle layer."""
    if pipeline == "fdm":
        wall = next(path for path in run.toolpaths[9] if path.role == "External perimeter")
        return np.ptp(wall.points[:, :2], axis=0) + wall.width[1]
    if pipeline == "resin":
        picture = run.masks[9] / 255
        return np.array([picture.sum(axis).max() for axis in (1, 0)]) * [120 / 2560, 68 / 1440]
    if pipeline == "laser":
        row = next(csv.DictReader(open("out/cutlist.csv")))
        return np.sort([float(row["width_mm"]), float(row["depth_mm"])])[::-1]
    line = next(line for line in open("out/layers.cli") if line.startswith("$$POLYLINE"))
    return np.ptp(np.array(line.split(",")[3:], float).reshape(-1, 2), axis=0)


@pytest.mark.parametrize("pipeline, machine, more", [
    ("fdm", "filament", {"layer": 0.2}), ("resin", "resin", {"layer": 0.1}),
    ("laser", "laser", {"kerf": 0}), ("contours", "filament", {"contour": "middle"})])
def test_every_device_applies_the_corrections(pipeline, machine, more):
    shipped = (slicegraph._installation.prefix() / "share/slicegraph/pipelines/machines"
               / f"{machine}.yaml").read_text()
    Path("m.yaml").write_text(shipped + CORRECTED)
    job = dict(model=box([29.4, 19.2, 7.92]), machine="m.yaml", out="out", **more)
    run = slicegraph.run(pipeline, **job)
    assert span_of(pipeline, run) == pytest.approx([30 - 0.6, 20 - 0.6], abs=0.06)
    assert json.loads(Path("out/plan.json").read_text())["z"][-1] == 8
    unhurried = slicegraph.run(pipeline, time_factor=1, **job)
    assert run.plan.time_s == pytest.approx(1.25 * unhurried.plan.time_s)


def test_a_handoff_says_that_the_slicer_must_correct():
    run = slicegraph.run("handoff", model="pawn.stl", shrinkage_percent=1)
    assert any("set its own compensation" in line for line in run.warnings)
