"""A locale with a decimal comma changes no file, in the program or in a script that adopts it."""
import locale
import shutil
import subprocess
from pathlib import Path

import pytest

import slicegraph
from conftest import BUILD

GERMAN = "de_DE.UTF-8"

JOBS = {
    "fdm": dict(model="pawn.stl", height="6.5", machine="m.yaml", weights="w.yaml"),
    "contours": dict(model="pawn.stl", height="2.5", layer="0.25"),
    "handoff": dict(model="pawn.stl", height="6.5", metric="formula", density="0.5 + abs(nz)"),
    "exact": dict(model="knob.step", tolerance="0.15"),
}


@pytest.fixture(scope="module")
def locales(tmp_path_factory):
    """A folder for LOCPATH, since few systems have this locale installed."""
    folder = tmp_path_factory.mktemp("locales")
    command = ["localedef", "-i", "de_DE", "-f", "UTF-8", folder / GERMAN]
    if not shutil.which("localedef") or subprocess.run(command).returncode != 0:
        pytest.skip("localedef cannot make the German locale")
    return folder


@pytest.fixture
def adopt_german(locales, monkeypatch):
    def adopt():
        monkeypatch.setenv("LOCPATH", str(locales))
        monkeypatch.setenv("LC_ALL", GERMAN)
        locale.setlocale(locale.LC_ALL, "")
        assert locale.str(0.5) == "0,5"
    before = locale.setlocale(locale.LC_ALL)
    yield adopt
    monkeypatch.undo()
    locale.setlocale(locale.LC_ALL, before)


def files_in(folder):
    """Without the record of the run, which tells how long it took."""
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()
            if path.is_file() and path.name != "run.json"}


@pytest.mark.parametrize("pipeline", JOBS)
def test_the_german_locale_changes_no_byte(pipeline, adopt_german, command, folder):
    shutil.copy(BUILD / "share/slicegraph/models/knob.step", folder)
    (folder / "m.yaml").write_text(
        "slicegraph: 1\nmax_layer: 2.5e-1\nbuild_volume: [200.5, 200.5, 100]\n")
    (folder / "w.yaml").write_text("slicegraph: 1\nweights: [{heights: [1.5, 2.5], weight: 4.5}]\n")
    values = JOBS[pipeline]
    words = ["run", pipeline, "--no-cache", *(f"{name}={value}" for name, value in values.items())]
    command(*words, "-o", "plain")
    assert "plan.json" in files_in("plain")

    adopt_german()
    command(*words, "-o", "program")
    assert files_in("program") == files_in("plain")
    slicegraph.run(pipeline, out="script", cache=False, **values)
    assert files_in("script") == files_in("plain")
