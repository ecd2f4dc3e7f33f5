"""Time models, filters, writers, weights and figures in Python, and their keywords."""
import json
import pickle
import re
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from multiprocessing import get_context
from pathlib import Path

import numpy as np
import pytest

import slicegraph


def area_of(ring):
    x, y = ring.T
    return (x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2


def test_a_time_model_knows_area_and_perimeter(pyramid):
    def time(slices, recoat=8.0):
        return recoat + slices.area * slices.thickness / 5 + slices.perimeter / 100

    formula = "8 + area * thickness / 5 + perimeter / 100"
    job = dict(model=pyramid, first_layer=0, top="exact")
    for process in ({"process": time}, {"process": "metric.slice_formula", "error": formula}):
        plan = slicegraph.run("optimal", layer=0.2, **job, **process).plan
        assert plan.time_s == pytest.approx(20 * 8 + 400 / 3 / 5 + 20 * 20 / 100, 1e-4)
        plan = slicegraph.run("optimal", max_time=250, **job, **process).plan
        assert plan.layer_count == 27 and plan.time_s <= 250
    slower = slicegraph.run("optimal", layer=0.2, process=time, time_factor=2, recoat=9, **job)
    assert slower.plan.time_s == pytest.approx(2 * (20 * 9 + 400 / 3 / 5 + 4), 1e-4)


def test_a_cost_or_a_constant_keeps_a_name_that_formulas_also_offer(pyramid):
    run = slicegraph.run("optimal", model=pyramid, layer=0.2, metric="slice_formula", error="area",
                         constants={"area": 3})
    assert run.plan.errors["max_formula_mm"] == 3


def test_keywords_are_parameters(command):
    Path("f.py").write_text('''
"""def metric(faces, wrong=1): is no function."""
def figures(plan, k=2.0, n: int = 3,  # A comment (with a bracket
            mode="a,b)", *, on=False, pair=(1, 2), other=None):
    assert isinstance(n, int) and isinstance(k, float)
    return dict(k=k, n=n, mode=len(mode), on=on, pair=sum(pair), other=other or 0)
''')

    def figures(*words):
        command("optimal", "pawn.stl", "figures=f.py", "--allow-programs", *words)
        found = json.loads(Path("out/run.json").read_text())["figures"]
        return [found[name] for name in ("k", "n", "mode", "on", "pair", "other")]

    assert figures() == [2, 3, 4, 0, 3, 0]
    assert figures("k=65um", "f.n=5", "mode=7", "on=yes", "pair=4,5", "other=1.5") == [
        0.065, 5, 1, 1, 9, 1.5]
    assert "must be a number" in command("check", "optimal", "figures=f.py", "k=x", status=2)
    assert "no parameter 'odd'" in command("check", "optimal", "figures=f.py", "odd=1", status=2)


def test_a_keyword_does_not_take_over_a_name_of_the_pipeline(pyramid):
    def metric(faces, scale=1.0, layers=7):
        return np.full(len(faces), scale * layers)

    run = slicegraph.run("optimal", model=pyramid, metric=metric, layers=40, scale=2)
    assert run.plan.layer_count == 40 and run.profile[5] == pytest.approx(7)
    assert any("write metric.scale" in line for line in run.warnings)
    run = slicegraph.run("optimal", model=pyramid, metric=metric, **{"metric.scale": 2})
    assert run.limits.top == 4 and run.profile[5] == pytest.approx(14)


def test_a_sweep_varies_keywords_and_gets_figures(pyramid):
    rows = slicegraph.sweep({
        "pipeline": "optimal",
        "with": {"model": pyramid, "layer": 0.2, "report": False,
                 "metric": lambda faces, thickness, k=2.0: k * thickness,
                 "figures": lambda plan, mesh: {"per_face": plan.layer_count / len(mesh.faces)}},
        "vary": {"k": [1, 3]}})
    assert [row["max_lambda_mm"] for row in rows] == pytest.approx([0.2, 0.6])
    assert rows[0]["per_face"] == pytest.approx(20 / 6)


def test_pose_weights_are_an_array_or_a_function(pyramid):
    def error(**values):
        slicegraph.run("orient", model=pyramid, directions=0, tolerance=5, objective="-z",
                       out="out", report=False, **values)
        return json.loads(Path("out/orient.json").read_text())["best"][0]["error"]

    for weights in (np.full(6, 3.0), lambda faces: np.full(len(faces), 3.0)):
        assert error(pose_weights=weights) == pytest.approx(3 * error())


def test_weights_are_arrays_both_ways(pyramid):
    given = np.array([1, 1, 5, 2, 3, 4])
    job = dict(model=pyramid, metric="cusp", layer=0.2)
    for weights in (given, list(given), lambda faces: given):
        run = slicegraph.run("optimal", weights=weights, **job)
        np.testing.assert_allclose(run.weights, given)
        errors = run.plan.errors
        assert errors["max_weighted_cusp_mm"] == pytest.approx(5 * errors["max_cusp_mm"])
    assert slicegraph.run("optimal", **job).weights is None
    for weights in (-given, lambda faces: -given, lambda faces: 1e9 * given, given[:4]):
        with pytest.raises(slicegraph.InputError):
            slicegraph.run("optimal", weights=weights, **job)


def test_tool_paths_have_the_speeds_and_amounts_of_the_gcode(pyramid):
    run = slicegraph.run("fdm", model=pyramid, layer=0.2, flow=0.9, max_flow=4, out="out")
    ours = [(*point, 60 * speed, volume / (np.pi * 1.75 ** 2 / 4))
            for layer in run.toolpaths.layers for path in layer
            for point, speed, volume in zip(path.points[:, :2], path.speed,
                                            run.toolpaths.volumes(layer, path)) if volume > 1e-3]
    theirs, rate = [], 0
    text = Path("out/print.gcode").read_text().partition(";LAYER_CHANGE")[2]
    for line in re.findall("^G1 (.*)", text, re.MULTILINE):
        words = {word[0]: float(word[1:]) for word in line.split()}
        rate = words.get("F", rate)
        if "X" in words and "E" in words:
            theirs.append((words["X"], words["Y"], rate, words["E"]))
    assert len({round(move[2]) for move in ours}) > 4  # Cooling and flow have had their say.
    theirs = np.array(theirs)
    for x, y, rate, filament in ours[::7]:
        near = abs(theirs - [x, y, rate, filament]) <= [6e-4, 6e-4, 1, 1e-3]
        assert near.all(axis=1).any()
    waits = [int(ms) / 1000 for ms in re.findall("^G4 P(.*)", text, re.MULTILINE)]
    assert waits and [layer.wait for layer in run.toolpaths if layer.wait] == waits


def test_filters_that_change_nothing_change_no_byte(pyramid):
    slicegraph.run("fdm", model=pyramid, out="plain")
    slicegraph.run("fdm", model=pyramid, out="filtered", contour_filter=lambda layers: layers,
                   path_filter=lambda toolpaths: toolpaths.layers)
    assert Path("plain/print.gcode").read_bytes() == Path("filtered/print.gcode").read_bytes()


def test_a_budget_holds_for_filtered_paths():
    def crawl(toolpaths):
        return [[replace(path, speed=path.speed / 2) for path in layer] for layer in toolpaths]

    job = dict(model="pawn.stl", scale=0.5, min_layer_time=0, report=False)
    plain = slicegraph.run("fdm", layer=0.15, **job).plan
    slowed = slicegraph.run("fdm", max_time=1.3 * plain.time_s, path_filter=crawl, **job).plan
    assert slowed.time_s <= 1.3 * plain.time_s and slowed.layer_count < plain.layer_count


def test_a_filter_cannot_pass_the_limit_on_flow(pyramid):
    def rush(toolpaths):
        return [[replace(path, speed=900) for path in layer] for layer in toolpaths]

    run = slicegraph.run("fdm", model=pyramid, layer=0.2, max_flow=3, path_filter=rush)
    assert max((path.speed * path.width * path.thickness).max()
               for layer in run.toolpaths for path in layer) == pytest.approx(3)


@pytest.mark.parametrize("pipeline", ["contours", "fdm", "resin", "laser"])
def test_every_device_builds_the_filtered_contours(pipeline, pyramid):
    square = np.array([[2, 2], [8, 2], [8, 8], [2, 8]])
    run = slicegraph.run(pipeline, model=pyramid, height=12 if pipeline == "laser" else 4,
                         contour_filter=lambda layers: [[square] for _ in layers])
    assert area_of(run.contours[-1][0]) == 36
    if pipeline == "resin":
        assert run.masks[-1].sum() / 255 * run.masks.pixel ** 2 == pytest.approx(36, 0.02)


@pytest.mark.parametrize("stage, function, words", [
    ("contour_filter", lambda layers: layers[1:], "19 regions for 20 layers"),
    ("contour_filter", lambda layers: [[r[::-1] for r in each] for each in layers], "clockwise"),
    ("contour_filter", lambda layers: None, "must give a list of layers"),
    ("path_filter", lambda paths: [[replace(p, width=np.nan) for p in each] for each in paths],
     "no number"),
    ("path_filter", lambda paths: [[replace(p, speed=-1) for p in each] for each in paths],
     "speed"),
    ("path_filter", lambda paths: [[replace(p, role="x") for p in each] for each in paths], "role"),
    ("writer", lambda toolpaths: {"../out.txt": ""}, "only inside the output folder"),
    ("writer", lambda toolpaths: {"print.gcode": ""}, "written twice"),
    ("writer", lambda toolpaths: {"a.txt": 3}, "text or bytes"),
    ("writer", lambda masks: {}, "asks for masks, but here it can have toolpaths"),
    ("figures", lambda plan: {"a": np.nan}, "one finite number")])
def test_results_pass_the_checks_of_any_node(stage, function, words, pyramid):
    with pytest.raises(slicegraph.InputError, match=words):
        slicegraph.run("fdm", model=pyramid, layer=0.2, out="out", **{stage: function})
    assert not Path("out").exists()


@pytest.mark.parametrize("pipeline, value", [("fdm", "toolpaths"), ("contours", "layers"),
                                             ("laser", "layers"), ("resin", "masks")])
def test_a_writer_in_a_file_gives_text_and_bytes(pipeline, value, command):
    Path("w.py").write_text(f"def write({value}):\n"
                            f"    return {{'n.txt': 'µ%d' % len({value}.layers),"
                            " 'sub/raw.bin': bytes(range(256))}")
    command(pipeline, "pawn.stl", "height=12", "writer=w.py", "--allow-programs")
    count = json.loads(Path("out/plan.json").read_text())["layer_count"]
    assert Path("out/n.txt").read_text("utf-8") == f"µ{count}"
    assert Path("out/sub/raw.bin").read_bytes() == bytes(range(256))


def test_a_pipeline_tells_the_stages_in_one_file_apart(command):
    Path("f.py").write_text("def filter(layers, by=1.0): return [[r * by for r in each] "
                            "for each in layers]\n"
                            "def write(layers): return {'x.txt': str(layers[0][0].max())}\n")
    Path("p.yaml").write_text("""slicegraph: 1
expose: true
nodes:
  mesh:   {use: parts/solid}
  limits: {use: parts/limits, in: [mesh]}
  cost:   {use: parts/cost, in: [mesh, limits]}
  plan:   {use: parts/plan, in: [mesh, limits, cost]}
  layers: {use: contour.middle, in: [mesh, plan]}
  grown:  {use: f.py, in: [layers], with: {by: 2}}
  saved:  {use: "f.py:write", in: [layers: grown]}
""")
    command("p.yaml", "pawn.stl", "--allow-programs")
    assert float(Path("out/x.txt").read_text()) == pytest.approx(25, 0.05)


def test_columns_samples_and_volumes_are_arrays(pyramid):
    run = slicegraph.run("voxel", model=pyramid, voxel=0.1, measure="cusp")
    columns, volume = run.columns, run.volume
    assert (columns.top - columns.bottom).sum() * columns.pixel ** 2 == pytest.approx(400 / 3, 0.03)
    tallest = columns.xy[columns.ray[columns.top.argmax()]]
    assert tallest == pytest.approx([5, 5], abs=0.2)
    inside = volume.origin + volume.voxel * np.argwhere(volume.distance < 0)
    assert inside.mean(axis=0) == pytest.approx([5, 5, 1], abs=0.06)
    assert run.surface.area.sum() == pytest.approx(100 + 20 * np.hypot(5, 4), 0.05)
    assert run.surface.normal.shape == run.surface.centre.shape


def run_of(pipeline):
    return slicegraph.run(pipeline, model="pawn.stl", scale=0.3)


@pytest.mark.parametrize("pipeline", ["fdm", "resin"])
def test_a_run_comes_back_from_a_process_pool(pipeline):
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        theirs = pool.submit(run_of, pipeline).result()
    ours = run_of(pipeline)
    assert theirs.plan.errors == ours.plan.errors and theirs.outcome.plates[0].before.time_s > 0
    heights = ours.plan.z
    np.testing.assert_array_equal(theirs.cost(heights[:-1], heights[1:]),
                                  ours.cost(heights[:-1], heights[1:]))
    assert theirs.cost(1, 3) == np.inf
    if pipeline == "resin":
        np.testing.assert_array_equal(theirs.masks[-3], ours.masks[-3])
    else:
        assert theirs.toolpaths[4].top == ours.plan.z[5]
        assert pickle.loads(pickle.dumps(theirs)).contours[4][0].shape == ours.contours[4][0].shape
