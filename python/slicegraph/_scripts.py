"""Serves the functions of a .py file to the nodes of another process."""
import ast
import inspect
import io
import os
import select
import socket
import sys
import threading
import traceback
from contextlib import redirect_stderr, redirect_stdout
from functools import partial
from pathlib import Path
from types import CodeType, ModuleType

from ._calls import Call, Function, answer
from ._channel import Message, NodeGone, receive, send
from ._errors import InputError
from ._reads import Reads

_NAME_FOR = {"slices": "metric", "thickness": "metric", "contour_filter": "filter",
             "path_filter": "filter"}
_USUAL_NAMES = {"metric", "solver", "contour", "time", "weights", "filter", "write", "figures"}


def serve(link: socket.socket, script: Path) -> None:
    """Answers calls until the other end closes."""
    threading.Thread(target=_end_with, args=(link,), daemon=True).start()
    sys.argv = [str(script)]
    sys.path.insert(0, str(script.parent))
    reads = Reads(str(script))
    loaded: ModuleType | CodeType | None = None
    while True:
        call = Call.of(receive(link))
        who = script.name + (":" + call.name if call.name else "")
        reply = Message("outdated")
        try:
            if not reads.changed():
                loaded = loaded or _load(script)
                if isinstance(loaded, CodeType) and call.kind == "metric":
                    call = call._replace(kind="program")
                reply = answer(link, call, _find(loaded, call, script), who)
        except NodeGone:
            raise
        except InputError as error:
            reply = Message("error", str(error))
        except (Exception, SystemExit) as error:
            if isinstance(error, ModuleNotFoundError):
                reads.note(str(script.parent / f"{error.name}.py"))
            reply = Message("error", f"{who} raised an exception:\n{_trace(error)}")
        if changed := reads.changed():
            reply = Message("outdated", f"{changed[0]} changed while {who} ran")
        else:
            for path in set(reads.files()) - {str(script)}:
                send(link, Message("read"), os.fsencode(path))
        send(link, reply)


def _end_with(link: socket.socket) -> None:
    """A function that never returns must not outlive a run that was killed."""
    watch = select.poll()
    watch.register(link, select.POLLHUP)
    watch.poll()
    os._exit(1)


def _load(script: Path) -> ModuleType | CodeType:
    """A script that was written for metric.program is not run yet."""
    source = script.read_bytes()
    tree = ast.parse(source, str(script))
    names = {getattr(node, field, None) for node in ast.walk(tree) for field in ("attr", "id")}
    functions = {node.name for node in tree.body if isinstance(node, ast.FunctionDef)}
    # Compiled here, since a .pyc would miss an edit that keeps the file's size and second.
    code: CodeType = compile(tree, str(script), "exec")
    if names & {"stdin", "fileinput"} and not functions & {"metric", "solver", "contour", "time"}:
        return code
    module = ModuleType(script.stem if script.stem not in sys.modules else "_" + script.stem)
    module.__file__ = str(script)
    sys.modules[module.__name__] = module
    exec(code, vars(module))
    return module


def _run_program(code: CodeType, script: Path, faces: str) -> str:
    """It reads CSV and prints densities. It runs in this process, so that its files are known."""
    printed, said = io.TextIOWrapper(io.BytesIO(), write_through=True), io.StringIO()
    sys.stdin = io.TextIOWrapper(io.BytesIO(faces.encode()))
    try:
        with redirect_stdout(printed), redirect_stderr(said):
            exec(code, {"__name__": "__main__", "__file__": str(script)})
    except SystemExit as end:
        if end.code:
            status, more = (end.code, "") if isinstance(end.code, int) else (1, str(end.code))
            raise InputError(f"{script.name} ended with status {status}:\n"
                             + (said.getvalue() + more).strip()) from None
    printed.seek(0)
    return printed.read()


def _find(loaded: ModuleType | CodeType, call: Call, script: Path) -> Function:
    name = call.name or _NAME_FOR.get(call.kind, call.kind)
    if isinstance(loaded, CodeType):
        if call.kind != "program":
            raise InputError(f"{script.name} has no function {name}")
        return partial(_run_program, loaded, script)
    found: Function | None = getattr(loaded, name, None)
    if callable(found):
        return found
    own = {key: value for key, value in vars(loaded).items() if inspect.isfunction(value)
           and value.__module__ == loaded.__name__ and not key.startswith("_")}
    if len(own) == 1 and not call.name and not own.keys() & _USUAL_NAMES:
        return own.popitem()[1]
    advice = f"; it has {', '.join(own)}, which {script.name}:NAME chooses from" if own else ""
    raise InputError(f"{script.name} has no function {name}{advice}")


def _trace(error: BaseException) -> str:
    """The traceback from the user's first frame on."""
    frames = error.__traceback__
    while frames and frames.tb_frame.f_globals.get("__package__") == __package__:
        frames = frames.tb_next
    return "".join(traceback.format_exception(type(error), error, frames)).rstrip()
