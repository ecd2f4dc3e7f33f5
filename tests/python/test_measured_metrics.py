"""Metrics by angle and thickness: as a table, as a formula and as a function."""
import csv
import itertools
from pathlib import Path

import numpy as np
import pytest

import slicegraph

ANGLES, THICKNESSES = [0, 40, 90, 130, 180], [0.1, 0.2, 0.4]
VALUES = np.random.default_rng(5).uniform(5, 40, (5, 3)).round(1)
SMALL = dict(z_step=0.1, min_layer=0.1, max_layer=0.5, first_layer=0, top="exact", report=False)


@pytest.fixture(autouse=True)
def table(folder):
    rows = [f"{a},{t},{VALUES[i, k]}\n" for i, a in enumerate(ANGLES)
            for k, t in enumerate(THICKNESSES)]
    Path("ra.csv").write_text("angle_deg,thickness_mm,ra_um\n" + "".join(rows))


def ra_of(normal_z, thickness):
    at_thickness = [np.interp(thickness, THICKNESSES, row) for row in VALUES]
    return np.interp(np.degrees(np.arccos(np.clip(normal_z, -1, 1))), ANGLES, at_thickness)


def ra(faces, thickness, unit="um"):
    return ra_of(faces.normal[:, 2], thickness)


def square_vase(sides, heights):
    corners = np.array([[1, 1], [-1, 1], [-1, -1], [1, -1]])
    vertices = [[*(side * corner), z] for side, z in zip(sides, heights) for corner in corners]
    faces = [[0, 2, 1], [0, 3, 2], *(len(vertices) - 4 + np.array([[0, 1, 2], [0, 2, 3]]))]
    for ring, i in itertools.product(range(0, len(vertices) - 4, 4), range(4)):
        a, b = ring + i, ring + (i + 1) % 4
        faces += [[a, b, b + 4], [a, b + 4, a + 4]]
    return np.array(vertices, float), np.array(faces)


def plans(height, steps):
    if height == 0:
        yield ()
    for step in (each for each in steps if each <= height):
        yield from ((step, *rest) for rest in plans(height - step, steps))


@pytest.mark.parametrize("reduce", ["max", "mean"])
@pytest.mark.parametrize("seed", range(3))
def test_plans_by_a_table_equal_brute_force(reduce, seed):
    heights = np.array([0, 0.25, 0.53, 0.72, 1.2])
    sides = np.random.default_rng(seed).uniform(2, 2.6, 5)
    slopes = np.diff(sides) / np.diff(heights)

    def error(start, steps):
        low, high = (np.clip(z / 10, heights[:-1], heights[1:]) for z in (start, start + steps))
        areas = (high - low) * np.hypot(1, slopes) * np.interp((low + high) / 2, heights, sides)
        values = ra_of(-slopes / np.hypot(1, slopes), steps / 10)
        return values[areas > 0].max() if reduce == "max" else values @ areas / areas.sum()

    errors = {(start, steps): error(start, steps) for start in range(12) for steps in range(1, 5)}
    least, fewest = {}, 99
    tolerance = 1.001 * max(errors[start, 2] for start in range(0, 12, 2))
    for plan in plans(12, range(1, 5)):  # The table ends at 0.4, below max_layer.
        own = [errors[pair] for pair in zip(itertools.accumulate((0, *plan)), plan)]
        least[len(plan)] = min(least.get(len(plan), np.inf), np.dot(own, plan) / 12)
        fewest = min(fewest, len(plan) if max(own) <= tolerance else 99)

    job = dict(model=square_vase(sides, heights), metric="ra.csv", reduce=reduce, **SMALL)
    run = slicegraph.run("optimal", layers=5, **job)
    assert run.plan.errors["mean_ra_um"] == pytest.approx(least[5])
    assert dict(zip(run.curve.layers, run.curve.error)) == pytest.approx(least)
    for given in (tolerance, f"{tolerance}um", f"{tolerance / 1000}mm"):
        assert slicegraph.run("profile", tolerance=given, **job).plan.layer_count == fewest


@pytest.mark.parametrize("more", [{}, {"reduce": "mean"}, {"weights": "saliency"}])
def test_a_function_and_a_formula_give_what_the_table_does(more):
    Path("linear.csv").write_text("e_um,0.1,0.3\n0,11,31\n180,29,85\n")
    job = dict(model="pawn.stl", layers=220, report=False, **more)

    def table_of(**metric):
        return slicegraph.run("optimal", **job, **metric).cost.table

    np.testing.assert_allclose(table_of(metric=ra), table_of(metric="ra.csv"), 1e-6)
    formula = "1 + 100 * thickness + acos(nz) / pi * 180 * thickness"
    np.testing.assert_allclose(table_of(metric="formula", density=formula, unit="um"),
                               table_of(metric="linear.csv"), 1e-6)


def test_a_weight_multiplies_each_face():
    Path("twice.yaml").write_text("slicegraph: 1\nweights: [{heights: [0, 99], weight: 2}]")
    for reduce in ("max", "mean"):
        errors = slicegraph.run("optimal", model="pawn.stl", layers=200, metric="ra.csv",
                                reduce=reduce, weights="twice.yaml").plan.errors
        assert errors["mean_weighted_ra_um"] == pytest.approx(2 * errors["mean_ra_um"], 1e-3)


@pytest.mark.parametrize("pipeline", ["optimal", "profile", "quality", "contours", "orient", "fdm",
                                      "handoff", "improve", "compare", "studio"])
def test_no_pipeline_leaves_the_thicknesses_of_a_table(pipeline):
    Path("narrow.csv").write_text("ra_um,0.15,0.25\n0,10,20\n45,25,50\n90,8,15\n")
    more = {"orient": {"directions": 6}, "quality": {"quality": 0.6},
            "contours": {"contour": "middle"}}.get(pipeline, {})
    plan = slicegraph.run(pipeline, model="pawn.stl", metric="narrow.csv", **more).plan
    assert 0.15 <= plan.thickness[1:].min() and plan.thickness.max() <= 0.25
    assert 8 < plan.errors["mean_ra_um"] < 50


def test_a_table_is_never_extrapolated():
    Path("narrow.csv").write_text("ra_um,0.15,0.25\n0,10,20\n90,8,15\n")
    for pipeline, more in [("optimal", {"layer": 0.3}), ("fdm", {"same_time_as": 0.1}),
                           ("optimal", {"max_layer": 0.12})]:
        with pytest.raises(slicegraph.Infeasible, match="0.15 to 0.25 mm that narrow.csv covers"):
            slicegraph.run(pipeline, model="pawn.stl", metric="narrow.csv", **more)
    with pytest.raises(slicegraph.Infeasible, match="narrow.csv covers"):
        slicegraph.run("evaluate", model="pawn.stl", layer=0.3, measure="narrow.csv")

    Path("steep.csv").write_text("ra_um,0.1,0.3\n30,10,20\n90,8,15\n")
    job = dict(model="pawn.stl", metric="steep.csv", layer=0.3)
    with pytest.raises(slicegraph.InputError, match="covers the angles from 30 to 150"):
        slicegraph.run("optimal", **job)
    assert slicegraph.run("optimal", other_angles="nearest", **job).plan.errors["max_ra_um"] == 20


def test_a_table_needs_a_unit():
    Path("bare.csv").write_text("angle_deg,thickness_mm,roughness\n0,0.2,1\n90,0.2,2\n")
    with pytest.raises(slicegraph.InputError, match="no unit"):
        slicegraph.run("optimal", model="pawn.stl", metric="bare.csv")
    run = slicegraph.run("optimal", model="pawn.stl", metric="bare.csv", unit="um")
    assert set(run.plan.thickness) == {0.2} and "max_roughness_um" in run.plan.errors


def test_every_bound_that_is_a_length_is_converted():
    Path("rising.csv").write_text("ra_um,0.1,0.3\n0,10,30\n90,10,30\n")
    Path("all.yaml").write_text("slicegraph: 1\n"
                                "tolerances: [{heights: [0, 99], tolerance: 20um}]")
    for bound in ({"max_layer_error": "20um", "solver": "fewest_layers", "tolerance": 99},
                  {"tolerances": "all.yaml", "tolerance": 99}, {"max_error": "0.02mm"}):
        plan = slicegraph.run("optimal", model="pawn.stl", metric="rising.csv", **bound).plan
        assert plan.layer_count == 210, bound


def test_compare_takes_a_metric():
    slicegraph.run("compare", model="pawn.stl", metric="ra.csv", layers=220, out="out")
    best, *others = csv.DictReader(open("out/compare.csv"))
    alone = slicegraph.run("optimal", model="pawn.stl", metric="ra.csv", layers=220).plan
    assert float(best["mean_ra_error_um"]) == pytest.approx(alone.errors["mean_ra_um"])
    equals = [float(row["mean_ra_error_um"]) for row in others if row["layers"] == "220"]
    assert len(equals) > 3 and min(equals) > float(best["mean_ra_error_um"])


def test_a_profile_by_angle_is_not_taken_for_one_by_height():
    Path("ra_angle.csv").write_text("angle_deg,ra_um\n0,1\n90,2\n")
    with pytest.raises(slicegraph.InputError, match="'angle_deg' is no height"):
        slicegraph.run("profile", model="pawn.stl", metric="csv", profile="ra_angle.csv")


def test_help_knows_the_parameters_of_metrics(command):
    assert "metric=formula" in command("optimal", "pawn.stl", "unit=um", status=2)
    command("describe", "density")


def test_a_numpy_metric_finds_the_poses_of_the_built_in_one():
    job = dict(model="pawn.stl", directions=8, tolerance=0.15, report=False)
    own = slicegraph.run("orient", metric=lambda faces: abs(faces.normal[:, 2]), **job).poses
    built_in = slicegraph.run("orient", **job).poses
    np.testing.assert_array_equal(own.layers, built_in.layers)
    np.testing.assert_allclose(own.error, built_in.error, 1e-4)
