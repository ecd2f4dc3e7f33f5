"""Running pipelines, and their results."""
import gc
import inspect
import io
import json
import os
import subprocess
import sys
import zipfile
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from PIL import Image

import slicegraph


def read_json(path):
    return json.loads(Path(path).read_text())


def test_the_outcome_has_the_layers_before_and_after():
    run = slicegraph.run("improve", model="pawn.stl")
    (plate,) = run.outcome.plates
    assert np.array_equal(plate.after.z, run.plan.z)
    assert np.allclose(plate.before.thickness, 0.2)
    assert plate.after.errors["built_volume_mm3"] < plate.before.errors["built_volume_mm3"]
    assert run.summary[-1] == "Next: " + run.outcome.next_step


def test_gives_what_the_command_writes(command):
    command("run", "optimal", "model=pawn.stl", "layers=200", "machine=filament")
    written = read_json("out/plan.json")
    run = slicegraph.run("optimal", model="pawn.stl", layers=200, machine="filament")
    assert run.plan.z.tolist() == written["z"]
    assert (run.plan.errors, run.plan.time_s) == (written["errors"], written["time_s"])
    assert run.plan.layer_errors["volume_mm3"] == pytest.approx(written["per_layer"]["volume_mm3"])
    curve = np.genfromtxt("out/curve.csv", delimiter=",", skip_header=1)
    assert run.curve.layers.tolist() == curve[:, 0].tolist()
    assert run.curve.error == pytest.approx(curve[:, 1])


def test_an_extent_has_means_in_its_curve_and_its_bound():
    run = slicegraph.run("optimal", model="pawn.stl", metric="cusp", layers=200)
    means = dict(zip(run.curve.layers, run.curve.totals["mean_cusp_mm"]))
    assert means[200] == pytest.approx(run.plan.errors["mean_cusp_mm"])
    plan = slicegraph.run("optimal", model="pawn.stl", metric="cusp", machine="filament",
                          max_time="40min").plan
    assert plan.lower_bound == pytest.approx(plan.errors["mean_cusp_mm"], rel=0.01)


def test_writes_only_where_out_is_given(folder):
    assert slicegraph.run("optimal", model="pawn.stl").files == []
    assert os.listdir() == ["pawn.stl"]
    run = slicegraph.run("optimal", model=folder / "pawn.stl", out="here")
    assert sorted(run.files) == sorted(Path("here").iterdir())


def test_every_form_of_a_model_gives_one_plan(pyramid):
    vertices, faces = pyramid
    Path("p.obj").write_text("".join("v %g %g %g\n" % tuple(v) for v in vertices)
                             + "".join("f %d %d %d\n" % tuple(f + 1) for f in faces))
    expected = slicegraph.run("optimal", model="p.obj", layers=20).plan.z
    soup = vertices[faces].reshape(-1, 3), np.arange(18).reshape(-1, 3)
    for model in (pyramid, soup, SimpleNamespace(vertices=vertices, faces=faces),
                  (vertices.tolist(), faces.tolist()),
                  (np.asfortranarray(vertices, ">f4"), faces.astype(np.uint8))):
        assert np.array_equal(slicegraph.run("optimal", model=model, layers=20).plan.z, expected)
    assert len(slicegraph.run("optimal", model=[pyramid, "p.obj"]).mesh.faces) == 12


def test_repeated_runs_share_work_but_see_a_changed_array(pyramid):
    def is_read_again():
        slicegraph.run("optimal", model=pyramid, out="out")
        return not read_json("out/run.json")["nodes"]["mesh/read"]["cached"]

    is_read_again()
    assert not is_read_again()
    pyramid[0][4, 2] = 5
    assert is_read_again()
    assert read_json("out/plan.json")["z"][-1] >= 5


def test_a_pipeline_file_is_that_of_the_working_directory(folder):
    for layers in (200, 210):
        os.mkdir(folder / str(layers))
        os.chdir(folder / str(layers))
        Path("mine.yaml").write_text(
            "slicegraph: 1\noutputs: {best: all.plan}\nnodes:\n"
            f"  all: {{use: optimal, with: {{model: ../pawn.stl, layers: {layers}}}}}\n")
        assert slicegraph.run("mine.yaml").output("best").layer_count == layers


def test_values_are_spelled_as_python_has_them():
    plan = slicegraph.run("optimal", model="pawn.stl", pins=np.array([3.33, 7.77]), report=False,
                          ranges=[(10, 12, 0.1)], max_layer=np.float32(0.25), layers=None).plan
    assert {3.33, 7.77} <= set(plan.z)
    assert set(plan.thickness[(plan.z[:-1] >= 10) & (plan.z[1:] <= 12)]) == {0.1}
    assert plan.limits.max_layer == 0.25
    for given in (plan, plan.z):
        again = slicegraph.run("evaluate", model="pawn.stl", plan=given).plan
        assert again.errors["volume_mm3"] == pytest.approx(plan.errors["volume_mm3"])


def test_arrays_are_read_only_and_outlive_their_run():
    run = slicegraph.run("optimal", model="pawn.stl", layers=200, cache=False)
    arrays = [run.plan.z, run.plan.layer_errors["volume_mm3"], run.curve.error, run.mesh.faces,
              run.cost.table, run.profile]
    copies = [array.copy() for array in arrays]
    del run
    gc.collect()
    slicegraph.run("optimal", model="pawn.stl", layers=210, cache=False)
    for array, copy in zip(arrays, copies):
        assert np.array_equal(array, copy)
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 0


def test_the_cost_and_the_profile_of_a_pyramid_have_their_closed_form(pyramid):
    run = slicegraph.run("profile", model=pyramid, tolerance=0.2)
    slope = 5 / np.hypot(5, 4)
    assert run.profile == pytest.approx(np.full(400, slope))
    cost = run.cost
    assert cost.table[100] == pytest.approx(slope * cost.thicknesses)
    assert cost(run.plan.z[:-1], run.plan.z[1:]) == pytest.approx(run.plan.layer_errors["cusp_mm"])
    assert cost(1, 3) == cost(-5, -4.8) == np.inf


def test_contours_masks_and_poses(pyramid):
    run = slicegraph.run("contours", model=pyramid, contour="middle", layer=0.2)
    assert np.ptp(run.contours[4][0], axis=0) == pytest.approx([7.75, 7.75])
    assert run.masks is run.poses is None

    masks = slicegraph.run("resin", model=pyramid, layer=0.1, first_layer=0.1, format="sl1",
                           out="out").masks
    archive = zipfile.ZipFile(next(Path("out").glob("print.*")))
    names = sorted(name for name in archive.namelist() if name.endswith(".png") and "/" not in name)
    assert len(masks) == len(names)
    for layer in (7, 0, -1):
        assert np.array_equal(masks[layer], Image.open(io.BytesIO(archive.read(names[layer]))))

    poses = slicegraph.run("orient", model=pyramid, out="posed").poses
    best = read_json("posed/orient.json")["best"]
    assert poses.up[poses.best].tolist() == [pose["up"] for pose in best]


def test_a_notebook_shows_figures_and_pictures():
    page = slicegraph.run("optimal", model="pawn.stl", layers=200)._repr_html_()
    assert "<th>layer_count</th><td>200</td>" in page
    assert "&lt;svg" in page


@pytest.mark.parametrize("values, error, status", [
    ({"layrs": 3}, slicegraph.PipelineError, 2),
    ({"layers": 3}, slicegraph.Infeasible, 1),
    ({"model": "none.stl"}, slicegraph.InputError, 1)])
def test_errors_have_the_messages_of_the_command(command, values, error, status):
    values = {"model": "pawn.stl", **values}
    said = command("run", "optimal", *(f"{k}={v}" for k, v in values.items()), status=status)
    with pytest.raises(error) as raised:
        slicegraph.run("optimal", **values)
    assert said.removeprefix("error: ").strip() == str(raised.value)


@pytest.mark.parametrize("spoil, message", [
    (lambda v, f: (v[:, :2], f), r"vertices must have the shape \(n, 3\), not \(5, 2\)"),
    (lambda v, f: (v, f.ravel()), "faces must have the shape"),
    (lambda v, f: (v, f * 1.0), "integers, not of dtype float64"),
    (lambda v, f: (v.astype(str), f), "real numbers, not of dtype"),
    (lambda v, f: (v * [1, np.nan, 1], f), "vertex at index 0 is NaN"),
    (lambda v, f: (v, f + 1), "face at index 2 has the vertex index 5, which is out of range"),
    (lambda v, f: (v, f - 1), "vertex index -1"),
    (lambda v, f: (v, f[:0]), "no faces"),
    (lambda v, f: (v * [1, 1, 0], f), "<model>: ")])
def test_bad_arrays_are_named(pyramid, spoil, message):
    with pytest.raises(slicegraph.InputError, match=message):
        slicegraph.run("optimal", model=spoil(*pyramid))


def test_warnings_are_warnings_at_the_callers_line(pyramid):
    with pytest.warns(slicegraph.RunWarning, match="if that is wrong, set units") as caught:
        slicegraph.run("optimal", model=pyramid, scale=0.09)
    assert caught[0].filename == __file__


@pytest.mark.parametrize("work", [
    "slicegraph.run('optimal', model='pawn.stl', pixel=0.001, out='out')",
    "slicegraph.run('optimal', model='pawn.stl', metric=lambda faces: time.sleep(300), out='out')",
    "slicegraph.sweep({'pipeline': 'optimal', 'vary': {'pixel': [0.001]}}, model='pawn.stl')"])
def test_other_threads_go_on_and_ctrl_c_stops_a_run(work):
    script = f"""
import os, signal, threading, time, slicegraph
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    {work}
except KeyboardInterrupt:
    print(slicegraph.run('optimal', model='pawn.stl', layers=200).plan.layer_count)
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=60)
    assert done.stdout == b"200\n", done.stderr
    assert os.listdir() == ["pawn.stl"]


def test_help_and_stubs_come_from_the_declarations():
    optimal = slicegraph.pipelines.optimal
    assert optimal(model="pawn.stl", layers=200).plan.layer_count == 200
    assert "z_step (length" in optimal.__doc__
    assert "max_cusp" in inspect.signature(optimal).parameters
    for name in ("__init__.pyi", "pipelines.pyi"):
        stubs = (Path(slicegraph.__file__).parent / name).read_text()
        compile(stubs, name, "exec")
        assert "    layers: int | None = ...,\n" in stubs


def test_pip_gives_the_version_of_the_build():
    project = (Path(__file__).parents[2] / "pyproject.toml").read_text()
    assert f'\nversion = "{slicegraph.__version__}"\n' in project
