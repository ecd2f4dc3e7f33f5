"""One call of a user's function by a node: its arguments, and the shape of its result."""
import ast
import inspect
import json
import os
import socket
import threading
import weakref
from functools import cached_property, partial
from typing import Any, Callable, Mapping, NamedTuple

import numpy as np

from ._arguments import Cost, Faces, Layer, Limits, Slices
from ._arrays import Floats, numbers
from ._channel import Message, receive, send
from ._data import READERS, read
from ._errors import Error, Infeasible, InputError
from ._layers import Toolpaths, contours_message, rings_in, toolpaths_message

Function = Callable[..., Any]


class Call(NamedTuple):
    kind: str
    name: str
    """Empty for a script's usual function."""
    keywords: dict[str, Any]

    @staticmethod
    def of(message: Message) -> "Call":
        name, _, keywords = message.text.partition("\n")
        return Call(message.verb, name, json.loads(keywords))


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

    def write(self, name: bytes, content: bytes) -> None:
        send(self._link, Message("ask"), b"\0%b\0%b" % (name, content))
        receive(self._link)


def answer(link: socket.socket, call: Call, function: Function, who: str) -> Message:
    """Serves a node's call. What the function raises is left to the caller, but for Infeasible."""
    ask = _Questions(link)
    try:
        return _KINDS[call.kind](_with_keywords(function, call.keywords), ask, who)
    except Infeasible as refusal:
        return Message("infeasible", f"{who}: {refusal}")
    finally:
        ask.is_open = False


def parameters_of(function: Function) -> list[inspect.Parameter]:
    try:
        return list(inspect.signature(function).parameters.values())
    except ValueError:  # Some built-in functions have no signature.
        return []


def _required_parameters(function: Function) -> list[str]:
    return [each.name for each in parameters_of(function) if each.default is each.empty
            and each.kind in (each.POSITIONAL_ONLY, each.POSITIONAL_OR_KEYWORD)]


def _with_keywords(function: Function, keywords: dict[str, Any]) -> Function:
    if not keywords:
        return function
    defaults = {each.name: each.default for each in parameters_of(function)}
    return partial(function, **{name: _like(defaults.get(name), value)
                                for name, value in keywords.items()})


def _like(default: Any, value: Any) -> Any:
    """Numbers come as floats. Where the default is no literal, such as None, all comes as text."""
    if isinstance(value, float):
        return int(value) if isinstance(default, int) and value.is_integer() else value
    if not isinstance(value, str) or isinstance(default, str):
        return value
    try:
        return ast.literal_eval({"true": "True", "false": "False"}.get(value, value))
    except (ValueError, SyntaxError):
        return value


def _one_each(result: Any, count: int, item: str, who: str) -> Floats:
    values = numbers(result, f"the result of {who}")
    if values.shape != (count,):
        raise InputError(f"the result of {who} has the shape {values.shape}, but must have "
                         f"the shape ({count},): a value for each {item}")
    return values


def _metric(function: Function, ask: _Questions, who: str) -> Message:
    names = _required_parameters(function)
    if len(names) == 2 and "bottom" not in names and {"faces", "thickness"} & set(names):
        return Message("thickness")
    if len(names) == 2 or names == ["slices"]:
        return Message("slices")
    result = _call_with(function, lambda: Faces(ask))
    densities = _one_each(result, int(ask("count").arrays[0][0]), "face", who)
    # Slices have a bottom and a top too, so this mistake would pass unnoticed.
    is_in_doubt = ask.asked == {"count", "bottom", "top"} and names != ["faces"]
    doubt = (f"{who} was given faces, but read only their bottom and top; name its argument "
             "faces if that is meant, or else slices")
    return Message("faces", doubt if is_in_doubt else "", [densities])


def _by_thickness(function: Function, ask: _Questions, who: str) -> Message:
    def for_each(faces: Faces) -> list[Floats]:
        results = (function(faces, each) for each in ask("thicknesses").arrays[0].tolist())
        # A copy, since the function may fill one array again and again.
        return [np.full(len(faces), numbers(result, f"the result of {who}"), float)
                if np.ndim(result) == 0 else _one_each(result, len(faces), "face", who).copy()
                for result in results]

    return Message("errors", arrays=_call_with(for_each, lambda: Faces(ask)))


def _weights(function: Function, ask: _Questions, who: str) -> Message:
    result = _call_with(function, lambda: Faces(ask))
    return Message("weights", arrays=[_one_each(result, len(Faces(ask)), "face", who)])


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
    slices, names = Slices(ask), _required_parameters(function)
    if len(names) == 2:
        second = slices.thickness if names[1] == "thickness" else slices.top
        result = function(slices.bottom, second)
    else:
        result = function(slices)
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
    return Message("rings", arrays=rings_in(function(layer), layer.index, who))


def _inputs_for(function: Function, ask: _Questions, who: str) -> list[Any]:
    """The node's inputs that the function's arguments name. A lone one may have any name."""
    types = {name: kind for name, kind in json.loads(ask("inputs").text).items() if kind in READERS}
    names = ["layers" if name == "contours" else name for name in _required_parameters(function)]
    if len(names) == 1 and names[0] not in _INPUTS and types:
        names = [next(iter(types))]
    if missing := [name for name in names if name not in types]:
        raise InputError(f"{who} asks for {missing[0]}, but here it can have "
                         + (", ".join(types) or "nothing"))
    return [read(name, types[name], ask) for name in names]


def _contour_filter(function: Function, ask: _Questions, who: str) -> Message:
    return contours_message(function(*_inputs_for(function, ask, who)), who)


def _path_filter(function: Function, ask: _Questions, who: str) -> Message:
    inputs = _inputs_for(function, ask, who)
    given = next((each for each in inputs if isinstance(each, Toolpaths)), None)
    if given is None:
        raise InputError(f"{who} must have the argument toolpaths")
    return toolpaths_message(function(*inputs), given, who)


def _named(result: Any, values: str, who: str) -> Mapping[Any, Any]:
    if not isinstance(result, Mapping):
        raise InputError(f"{who} must give a dict of {values}, not {type(result).__name__}")
    return result


def _write(function: Function, ask: _Questions, who: str) -> Message:
    files = _named(function(*_inputs_for(function, ask, who)), "files", who)
    for name, content in files.items():
        if not isinstance(name, (str, os.PathLike)) or b"\0" in os.fsencode(name):
            raise InputError(f"{who} gives {name!r}, which is no name for a file")
        if not isinstance(content, (str, bytes, bytearray, memoryview)):
            raise InputError(f"{who} must give text or bytes for {name}, "
                             f"not {type(content).__name__}")
        data = content.encode() if isinstance(content, str) else bytes(content)
        ask.write(os.fsencode(name), data)
    return Message("written")


def _figures(function: Function, ask: _Questions, who: str) -> Message:
    figures = _named(function(*_inputs_for(function, ask, who)), "numbers", who)
    for name, value in figures.items():
        if not isinstance(name, str) or not name.isprintable() or not name:
            raise InputError(f"{who} gives {name!r}, which is no name for a figure")
        number = numbers(value, f"the figure {name} of {who}")
        if number.shape != () or not np.isfinite(number):
            raise InputError(f"the figure {name} of {who} must be one finite number, not {value}")
    return Message("figures", json.dumps(list(figures)), [np.array(list(figures.values()), float)])


def _program(function: Function, ask: _Questions, who: str) -> Message:
    return Message("csv", function(ask("csv").text))


_INPUTS = ("toolpaths", "masks", "layers", "columns", "surface", "plan", "mesh", "weights")
_KINDS = {"metric": _metric, "thickness": _by_thickness, "slices": _slices, "time": _slices,
          "weights": _weights, "solver": _solver, "contour": _contour, "program": _program,
          "contour_filter": _contour_filter, "path_filter": _path_filter, "write": _write,
          "figures": _figures}
