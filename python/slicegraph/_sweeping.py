"""Runs an experiment by the program, whose workers hold the limits on time and memory."""
import glob
import json
import os
import re
import signal
import subprocess
import tempfile
from pathlib import Path
from typing import Any, Mapping, Sequence

from ._errors import InputError, PipelineError
from ._inputs import is_pair_of_arrays
from ._installation import environment, program
from ._running import output_folder, thread_count, warn
from ._values import File, Quantity, Typist

Row = dict[str, Any]

_WRONG_COMMAND = 2
_OWN_COLUMNS = ("run", "status", "message", "warnings", "folder")


def sweep(experiment: File | Mapping[str, Any], /, *, out: File | None = None,
          threads: int | None = None, cache: bool = True, allow_programs: bool = False,
          memory: str | None = None, time_limit: Quantity | None = None, retry: bool = False,
          **values: Any) -> list[Row]:
    """Makes the runs of an experiment, as `slicegraph sweep` does, and returns a dict for each.

    experiment: A file, the name of a shipped one, or a dict with a file's keys: `pipeline`,
        `with`, `vary` and the others. Its values may be all that `run` takes.
    out: A folder for the table, the report and each run's files. A later sweep resumes from it.
    values: Each replaces the list of a name under `vary`, or else holds for every run.

    A row has the columns of results.csv. A run that fails has a `status` other than "ok".
    """
    here = os.path.join(os.getcwd(), ".", "")
    typist = Typist(lambda text: here + text if _is_relative_file(text) else text)
    options = [f"--threads={threads}"] if thread_count(threads) else []
    options += [f"--{name}={typist.spell(name, value)}" for name, value in
                (("memory", memory), ("time-limit", time_limit)) if value is not None]
    options += [f"--{name}" for name, is_on in (("no-cache", not cache), ("retry", retry),
                                                ("allow-programs", allow_programs)) if is_on]
    words = [f"{name}={typist.spell(name, value)}"
             for name, value in values.items() if value is not None]

    with tempfile.TemporaryDirectory(prefix="slicegraph-") as scratch, output_folder(out) as folder:
        written = Path(scratch, "experiment.yaml")
        if isinstance(experiment, Mapping):
            # JSON is YAML.
            written.write_text(json.dumps(_document(experiment, typist), ensure_ascii=False),
                               "utf-8", "surrogateescape")
            experiment = written

        def shown(text: str) -> str:
            text = re.sub(re.escape(str(written)) + r"(:\d+)*", "experiment", text)
            return typist.shown(text).replace(here, "")

        table = Path(folder, "results.jsonl")
        before = table.stat().st_ino if table.exists() else None
        status, said = _run_program(["sweep", *options, "-o", folder, "--", experiment, *words],
                                    typist)
        if status == _WRONG_COMMAND:
            raise PipelineError(shown(said))
        if not table.exists() or table.stat().st_ino == before:
            raise InputError(shown(said).removeprefix("error: "))
        lines = [json.loads(line) for line in table.read_bytes().splitlines()]

    for line in lines:
        line["parameters"] = {name: _parsed(shown(text))
                              for name, text in line["parameters"].items()}
        line["message"] = shown(line["message"])
        line["warnings"] = [shown(text) for text in line["warnings"]]
    rows = [_row(line, out) for line in lines]
    _warn_of(rows, shown(said))
    return rows


def _is_relative_file(text: str) -> bool:
    """Runs are made in their experiment's folder, so such a path has to be made absolute."""
    path = re.sub(r"(\.py):\w+$", r"\1", text)
    return (not os.path.isabs(path) and bool({".", "/"} & set(path))
            and (os.path.isfile(path) or any(map(os.path.isfile, glob.iglob(path)))))


def _document(experiment: Mapping[str, Any], typist: Typist) -> dict[str, Any]:
    def settings(given: Any) -> Any:
        if not isinstance(given, Mapping):
            return given  # The program says what is wrong with it.
        return {name: typist.spell(name, value)
                for name, value in given.items() if value is not None}

    def alternatives(name: str, given: Any) -> Any:
        if isinstance(given, Mapping) and "from" in given:
            return settings(given)
        if isinstance(given, Mapping) and "label" in given:
            return {key: typist.spell(name if key == "value" else key, value)
                    for key, value in given.items()}
        if isinstance(given, (str, Mapping)) or not hasattr(given, "__iter__") or (
                name == "model" and is_pair_of_arrays(given)):
            return "" if given is None else typist.spell(name, given)
        return [alternatives(name, item) if item is None or isinstance(item, Mapping)
                else typist.spell(name, item) for item in given]

    document: dict[str, Any] = {"slicegraph": 1, **experiment}
    for key, value in experiment.items():
        if key in ("pipeline", "time_limit"):
            document[key] = typist.spell(key, value)
        elif key == "with":
            document[key] = settings(value)
        elif key == "cases" and isinstance(value, Sequence):
            document[key] = [settings(case) for case in value]
        elif key == "vary" and isinstance(value, Mapping):
            document[key] = {name: alternatives(name, given) for name, given in value.items()}
    return document


def _run_program(words: Sequence[File], typist: Typist) -> tuple[int, str]:
    """Its status and its standard error."""
    with subprocess.Popen([program(), *words], stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL,
                          stderr=subprocess.PIPE, env=environment()) as process:
        said = typist.functions.serve_during(lambda: process.communicate()[1],
                                             lambda: process.send_signal(signal.SIGTERM))
    return process.returncode, said.decode(errors="replace").strip()


def _parsed(text: str) -> Any:
    if re.fullmatch(r"-?(0|[1-9]\d*)(\.\d+)?(e[-+]?\d+)?|true|false", text):
        return json.loads(text)
    return text


def _row(line: Row, out: File | None) -> Row:
    parameters = {"param_" + name if name in _OWN_COLUMNS else name: value
                  for name, value in line["parameters"].items()}
    folder = {} if out is None else {"folder": os.path.join(out, line["folder"])}
    return {"run": line["run"], **parameters, "status": line["status"], **line["figures"],
            "warnings": "\n".join(line["warnings"]), "message": line["message"], **folder}


def _warn_of(rows: list[Row], said: str) -> None:
    for line in said.splitlines():
        if line.startswith("warning: "):
            warn(line.removeprefix("warning: "))
    if bad := [row for row in rows if row["status"] != "ok"]:
        warn(f"{len(bad)} of {len(rows)} runs went wrong; run {bad[0]['run']} "
             f"{bad[0]['status']}: {bad[0]['message']}")
    if odd := [row for row in rows if row["warnings"]]:
        warn(f"{len(odd)} of {len(rows)} runs have warnings; run {odd[0]['run']}: "
             + odd[0]["warnings"])
