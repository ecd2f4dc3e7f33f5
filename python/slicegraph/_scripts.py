"""Serves the functions of a .py file to the nodes of another process."""
import ast
import inspect
import os
import select
import socket
import sys
import threading
import traceback
from pathlib import Path
from types import ModuleType

from ._calls import Function, Program, answer
from ._channel import Message, NodeGone, receive, send
from ._errors import InputError

_USUAL_NAMES = {"metric", "solver", "contour", "time"}


def serve(link: socket.socket, script: Path) -> None:
    """Answers calls until the other end closes."""
    threading.Thread(target=_end_with, args=(link,), daemon=True).start()
    sys.argv = [str(script)]
    sys.path.insert(0, str(script.parent))
    loaded: ModuleType | Program | None = None
    while True:
        call = receive(link)
        who = script.name + (":" + call.text if call.text else "")
        try:
            loaded = loaded or _load(script)
            answer(link, call.verb, _find(loaded, call, script), who)
        except NodeGone:
            raise
        except InputError as error:
            send(link, Message("error", str(error)))
        except (Exception, SystemExit) as error:
            send(link, Message("error", f"{who} raised an exception:\n{_trace(error)}"))


def _end_with(link: socket.socket) -> None:
    """A function that never returns must not outlive a run that was killed."""
    watch = select.poll()
    watch.register(link, select.POLLHUP)
    watch.poll()
    os._exit(1)


def _load(script: Path) -> ModuleType | Program:
    source = script.read_bytes()
    tree = ast.parse(source, str(script))
    names = {getattr(node, field, None) for node in ast.walk(tree) for field in ("attr", "id")}
    functions = {node.name for node in tree.body if isinstance(node, ast.FunctionDef)}
    if names & {"stdin", "fileinput"} and not functions & _USUAL_NAMES:
        return Program(script)
    # Compiled here, since a .pyc would miss an edit that keeps the file's size and second.
    module = ModuleType(script.stem if script.stem not in sys.modules else "_" + script.stem)
    module.__file__ = str(script)
    sys.modules[module.__name__] = module
    exec(compile(tree, str(script), "exec"), vars(module))
    return module


def _find(loaded: ModuleType | Program, call: Message, script: Path) -> Function | Program:
    if isinstance(loaded, Program):
        if call.verb != "metric":
            raise InputError(f"{script.name} has no function {call.verb}")
        return loaded
    name = call.text or ("metric" if call.verb == "slices" else call.verb)
    found: Function | None = getattr(loaded, name, None)
    if callable(found):
        return found
    own = {key: value for key, value in vars(loaded).items() if inspect.isfunction(value)
           and value.__module__ == loaded.__name__ and not key.startswith("_")}
    if len(own) == 1 and not call.text and not own.keys() & _USUAL_NAMES:
        return own.popitem()[1]
    advice = f"; it has {', '.join(own)}, which {script.name}:NAME chooses from" if own else ""
    raise InputError(f"{script.name} has no function {name}{advice}")


def _trace(error: BaseException) -> str:
    """The traceback from the user's first frame on."""
    frames = error.__traceback__
    while frames and frames.tb_frame.f_globals.get("__package__") == __package__:
        frames = frames.tb_next
    return "".join(traceback.format_exception(type(error), error, frames)).rstrip()
