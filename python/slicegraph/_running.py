"""Runs one pipeline."""
import operator
import os
import sys
import tempfile
import warnings
from contextlib import nullcontext
from pathlib import Path
from typing import Any, ContextManager

from ._errors import Error, PipelineError, RunWarning
from ._installation import engine
from ._results import Run
from ._values import File, Typist

_MOST_THREADS = 1024


def run(pipeline: File, /, *, out: File | None = None, threads: int | None = None,
        cache: bool = True, allow_programs: bool = False, **values: Any) -> Run:
    """Runs a pipeline, as `slicegraph run` does, and returns its results as arrays.

    pipeline: The name of a shipped one, or a file.
    out: A folder for the pipeline's files. Without it, none is kept.
    threads: By default, one for each core.
    cache: Whether to share work with earlier runs, in memory and on disk.
    allow_programs: Whether .py files and outside programs may be started.
    values: The pipeline's parameters, which `help(slicegraph.pipelines.NAME)` lists. None leaves
        a default. A model is a path, a pair of vertices and faces, or an object that has both.
        Those that name a stage, such as `metric` and `writer`, also take functions.

    Raises PipelineError, InputError, Infeasible, or what one of your functions raises.
    """
    from ._engine import Cancellation
    typist = Typist()
    texts = {name: os.fsencode(typist.spell(name, value))
             for name, value in values.items() if value is not None}
    named = os.fsencode(typist.spell("pipeline", pipeline))
    count, cancellation, shared = thread_count(threads), Cancellation(), engine()
    with output_folder(out) as folder:
        try:
            raw = typist.functions.serve_during(
                lambda: shared.run(named, texts, os.fsencode(folder), count,
                                   bool(cache), bool(allow_programs), cancellation),
                cancellation.request)
        except Error as error:
            error.args = tuple(typist.shown(str(part)) for part in error.args)
            raise
        page = Path(folder, "report.html")
        report = page.read_text("utf-8", "replace") if page.name in raw["files"] else None
    raw["warnings"] = [typist.shown(line) for line in raw["warnings"]]
    for line in raw["warnings"]:
        warn(line)
    return Run(raw, None if out is None else Path(out), report)


def thread_count(threads: int | None) -> int:
    """0 stands for one on each core."""
    if threads is None:
        return 0
    if not hasattr(threads, "__index__") or not 0 <= threads <= _MOST_THREADS:
        raise PipelineError(f"threads must be a count up to {_MOST_THREADS}, not {threads!r}")
    return operator.index(threads)


def output_folder(out: File | None) -> ContextManager[str]:
    if out is None:
        return tempfile.TemporaryDirectory(prefix="slicegraph-")
    return nullcontext(Typist().spell("out", Path(out)))


def warn(line: str) -> None:
    """Lays the warning at the first line outside this package."""
    level = 1
    while sys._getframe(level - 1).f_globals.get("__package__") == __package__:
        level += 1
    warnings.warn(line, RunWarning, stacklevel=level)
