"""One call of a user's function by a node: its arguments, and the shape of its result."""
import inspect
import socket
import subprocess
import sys
import threading
import weakref
from functools import cached_property
from pathlib import Path
from typing import Any, Callable, NamedTuple

import numpy as np

from ._arguments import Cost, Faces, Layer, Limits, Slices
from ._arrays import Floats, numbers, require_rows
from ._channel import Message, receive, send
from ._errors import Error, Infeasible, InputError

Function = Callable[..., Any]


class Program(NamedTuple):
    """A script that was written for metric.program: it reads CSV and prints densities."""

    path: Path


class _Questions:
    """The way back to the node, which is open for as long as the call lasts."""

    def __init__(self, link: socket.socket) -> None:
        self._link = link
        self._lock = threading.Lock()
        self.is_open = True
        self.asked: set[str] = set()

    def __call__(self, question: str, *arrays: Floats) -> Message:
        with self._lock:
            if not self.is_open:
                raise Error("this can only be read while the function that was given it runs")
            self.asked.add(question)
            send(self._link, Message("ask", question, arrays))
            return receive(self._link)


def answer(link: socket.socket, kind: str, function: Function | Program, who: str) -> None:
    """Serves a node's call. What the function raises is left to the caller, but for Infeasible."""
    ask = _Questions(link)
    try:
        if isinstance(function, Program):
            reply = _run_program(function, ask)
        else:
            reply = _KINDS[kind](function, ask, who)
    except Infeasible as refusal:
        reply = Message("infeasible", f"{who}: {refusal}")
    finally:
        ask.is_open = False
    send(link, reply)


def _required_parameters(function: Function) -> list[str]:
    try:
        parameters = inspect.signature(function).parameters.values()
    except ValueError:  # Some built-in functions have no signature.
        return []
    return [each.name for each in parameters if each.default is each.empty
            and each.kind in (each.POSITIONAL_ONLY, each.POSITIONAL_OR_KEYWORD)]


def _one_each(result: Any, count: int, item: str, who: str) -> Floats:
    values = numbers(result, f"the result of {who}")
    if values.shape != (count,):
        raise InputError(f"the result of {who} has the shape {values.shape}, but must have "
                         f"the shape ({count},): a value for each {item}")
    return values


def _metric(function: Function, ask: _Questions, who: str) -> Message:
    names = _required_parameters(function)
    if len(names) == 2 or names == ["slices"]:
        return Message("slices")
    result = _call_with(function, lambda: Faces(ask))
    densities = _one_each(result, int(ask("count").arrays[0][0]), "face", who)
    # Slices have a bottom and a top too, so this mistake would pass unnoticed.
    is_in_doubt = ask.asked == {"count", "bottom", "top"} and names != ["faces"]
    doubt = (f"{who} was given faces, but read only their bottom and top; name its argument "
             "faces if that is meant, or else slices")
    return Message("faces", doubt if is_in_doubt else "", [densities])


def _call_with(function: Function, make: Callable[[], Faces | Cost], *more: Any) -> Any:
    """An argument that outlives the call, as in a debugger, gets all its arrays while it can."""
    argument = make()
    watched = weakref.ref(argument)
    try:
        result = function(argument, *more)
    except Exception:
        _complete(argument)
        raise
    del argument
    _complete(watched())
    return result


def _complete(kept: Faces | Cost | None) -> None:
    for name, member in vars(type(kept)).items():
        if isinstance(member, cached_property):
            getattr(kept, name)


def _slices(function: Function, ask: _Questions, who: str) -> Message:
    slices = Slices(*ask("slices").arrays)
    result = function(*slices) if len(_required_parameters(function)) == 2 else function(slices)
    return Message("errors", arrays=[_one_each(result, len(slices.top), "slice", who)])


def _solver(function: Function, ask: _Questions, who: str) -> Message:
    heights = numbers(_call_with(function, lambda: Cost(ask), Limits(ask("limits").text, ask)),
                      f"the result of {who}", "iuf")
    if heights.ndim != 1:
        raise InputError(f"the result of {who} has the shape {heights.shape}, but must have "
                         "the shape (n,): every boundary, bottom first")
    return Message("heights", arrays=[heights])


def _contour(function: Function, ask: _Questions, who: str) -> Message:
    layer = Layer(ask)
    result = function(layer)
    what = f"each ring that {who} gives for the layer at index {layer.index}"
    if hasattr(result, "__geo_interface__"):
        return Message("rings", arrays=_rings_in(result.__geo_interface__))
    if not hasattr(result, "__iter__"):
        raise InputError(f"{who} must give a list of rings, not {type(result).__name__}")
    rings = [numbers(ring, what, "iuf") for ring in result]
    for ring in rings:
        require_rows(ring, 2, what)
    return Message("rings", arrays=rings)


def _rings_in(shape: dict[str, Any]) -> list[Floats]:
    """The rings of a GeoJSON geometry, such as Shapely's, which may run either way round."""
    if shape["type"] == "GeometryCollection":
        return [ring for part in shape["geometries"] for ring in _rings_in(part)]
    polygons = {"Polygon": [shape["coordinates"]], "MultiPolygon": shape["coordinates"]}
    rings = []
    for polygon in polygons.get(shape["type"], []):  # Points and lines have no area.
        for index, points in enumerate(polygon):
            ring = np.array(points, float)[:-1, :2]
            x, y = (ring - ring[0]).T
            is_counter_clockwise = x @ np.roll(y, -1) > y @ np.roll(x, -1)
            rings.append(ring if is_counter_clockwise == (index == 0) else ring[::-1])
    return rings


def _run_program(program: Program, ask: _Questions) -> Message:
    done = subprocess.run([sys.executable, program.path], input=ask("csv").text.encode(),
                          capture_output=True)
    if done.returncode != 0:
        raise InputError(f"{program.path.name} ended with status {done.returncode}:\n"
                         + done.stderr.decode(errors="replace").strip())
    return Message("csv", done.stdout.decode(errors="replace"))


_KINDS = {"metric": _metric, "slices": _slices, "time": _slices, "solver": _solver,
          "contour": _contour}
