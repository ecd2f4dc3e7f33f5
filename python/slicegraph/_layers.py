"""What is built, layer by layer: contours, tool paths and masks, and their way back from a filter.

exchange/wire_values.cpp is the other end.
"""
import json
import operator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, Generic, Iterable, Iterator, Sequence, TypeVar

import numpy as np
from numpy.typing import NDArray

from ._arrays import Floats, numbers, read_only, require_rows
from ._channel import Ask, Message
from ._errors import InputError
from ._plan import Plan

T = TypeVar("T")


class LayerOf(list[T]):
    """The rings or the paths of one layer, with its `bottom`, `top` and `thickness`."""

    bottom: float
    top: float
    thickness: float
    wait: float = 0
    """The seconds that a filament printer waits after it, to let it cool."""


class _Stack(Generic[T]):
    def __init__(self, plan: Plan, items: list[T], ends: Floats) -> None:
        self.plan = plan
        self.layers = [LayerOf(items[span]) for span in _spans(ends)]
        for layer, (bottom, top), thickness in zip(self.layers, pairwise(plan.z.tolist()),
                                                   plan.thickness.tolist()):
            layer.bottom, layer.top, layer.thickness = bottom, top, thickness

    def __len__(self) -> int:
        return len(self.layers)

    def __iter__(self) -> Iterator[LayerOf[T]]:
        return iter(self.layers)

    def __getitem__(self, index: Any) -> Any:
        return self.layers[index]


class Contours(_Stack[Floats]):
    """Each layer's rings, of shape (n, 2). Outlines run counter-clockwise, and holes clockwise."""

    def __init__(self, plan: Plan, message: Message) -> None:
        points, ring_ends, layer_ends = message.arrays
        rows = points.reshape(-1, 2)
        super().__init__(plan, [rows[span] for span in _spans(ring_ends)], layer_ends)


@dataclass(eq=False)
class Toolpath:
    """A line of filament, in the machine's coordinates. Each array has a row for each point."""

    role: str
    """As G-code viewers know it, such as "External perimeter"."""
    points: Floats
    """Of the nozzle, of shape (n, 3)."""
    width: Floats
    """Of the line to each point. With 0, as at the first, the nozzle only moves there."""
    speed: Floats
    """Of the move to each point in mm/s, within the limits on flow and cooling."""
    thickness: float
    """At the height of its layer's top."""
    over_air: bool = False
    """Whether the way to its start leaves the part."""


class Toolpaths(_Stack[Toolpath]):
    """Each layer's paths, in the order of printing."""

    def __init__(self, plan: Plan, message: Message) -> None:
        about = json.loads(message.text)
        points, paths, layer_ends, waits = message.arrays
        rows, paths = points.reshape(-1, 5), paths.reshape(-1, 4)
        self.roles: list[str] = about["roles"]
        self.flow: float = about["flow"]
        self.bed: list[float] = about["bed"]
        """Its least x and y, and then its most."""
        super().__init__(plan, [
            Toolpath(self.roles[int(role)], rows[span, :3], rows[span, 3], rows[span, 4], thickness,
                     over_air != 0)
            for span, (_, role, thickness, over_air) in zip(_spans(paths[:, 0]), paths.tolist())
        ], layer_ends)
        for layer, wait in zip(self.layers, waits.tolist()):
            layer.wait = wait

    def volumes(self, layer: LayerOf[Toolpath], path: Toolpath) -> Floats:
        """The mm³ to extrude on the way to each point of one of a layer's paths."""
        x, y, z = path.points.T
        thickness = path.thickness + (z[:-1] + z[1:]) / 2 - layer.top
        lines = np.hypot(np.diff(x), np.diff(y)) * path.width[1:] * thickness * self.flow
        return np.concatenate([[0.0], lines])


class Masks:
    """A resin printer's pictures, by layer. Each is drawn when it is read, as all would not fit."""

    def __init__(self, plan: Plan, ask: Ask) -> None:
        screen = json.loads(ask("screen").text)
        self.plan = plan
        self.shape: tuple[int, int, int] = (plan.layer_count, screen["rows"], screen["columns"])
        self.pixel: float = screen["pixel"]
        self._ask = ask
        self._runs: dict[int, NDArray[np.int32]] = {}

    @property
    def layers(self) -> "Masks":
        return self

    def __len__(self) -> int:
        return self.shape[0]

    def __iter__(self) -> Iterator[NDArray[np.uint8]]:
        return (self[layer] for layer in range(len(self)))

    def __getitem__(self, layer: int) -> NDArray[np.uint8]:
        """The whole screen, with row 0 at the top and 255 for a pixel that is wholly lit."""
        picture = np.zeros(self.shape[1:], np.uint8)
        runs = self._runs_of(range(len(self))[operator.index(layer)])
        for row, begin, end, value in runs.tolist():
            picture[row, begin:end] = value
        return read_only(picture)

    def __getstate__(self) -> dict[str, Any]:
        runs = {layer: self._runs_of(layer) for layer in range(len(self))}
        return {**vars(self), "_ask": None, "_runs": runs}

    def _runs_of(self, layer: int) -> NDArray[np.int32]:
        batch = self._runs
        if layer not in batch:
            arrays = self._ask("runs", np.array([layer], float)).arrays
            batch = self._runs = {index: runs.astype(np.int32).reshape(-1, 4)
                                  for index, runs in enumerate(arrays, layer)}
        return batch[layer]


def _spans(ends: Floats) -> list[slice]:
    return [slice(begin, end) for begin, end in pairwise([0, *ends.astype(int).tolist()])]


def _ends(groups: Sequence[Sequence[Any] | Floats]) -> Floats:
    return np.cumsum([len(group) for group in groups], dtype=float)


def _listed(result: Any, items: str, who: str) -> list[Any]:
    if not isinstance(result, Iterable):
        raise InputError(f"{who} must give a list of {items}, not {type(result).__name__}")
    return list(result)


def rings_in(result: Any, layer: int, who: str) -> list[Floats]:
    """What a function gives for one layer: rings, or a shape such as Shapely's."""
    if hasattr(result, "__geo_interface__"):
        return _rings_of_shape(result.__geo_interface__)
    what = f"each ring that {who} gives for the layer at index {layer}"
    rings = [numbers(ring, what, "iuf") for ring in _listed(result, "rings", who)]
    for ring in rings:
        require_rows(ring, 2, what)
    return rings


def _rings_of_shape(shape: dict[str, Any]) -> list[Floats]:
    """Those of a GeoJSON geometry may run either way round."""
    if shape["type"] == "GeometryCollection":
        return [ring for part in shape["geometries"] for ring in _rings_of_shape(part)]
    polygons = {"Polygon": [shape["coordinates"]], "MultiPolygon": shape["coordinates"]}
    rings = []
    for polygon in polygons.get(shape["type"], []):  # Points and lines have no area.
        for index, points in enumerate(polygon):
            ring = np.array(points, float)[:-1, :2]
            x, y = (ring - ring[0]).T
            is_counter_clockwise = x @ np.roll(y, -1) > y @ np.roll(x, -1)
            rings.append(ring if is_counter_clockwise == (index == 0) else ring[::-1])
    return rings


def contours_message(result: Any, who: str) -> Message:
    layers = [rings_in(layer, index, who)
              for index, layer in enumerate(_listed(result, "layers", who))]
    rings = [ring for layer in layers for ring in layer]
    return Message("layers", arrays=[np.concatenate([np.empty((0, 2)), *rings]), _ends(rings),
                                     _ends(layers)])


def toolpaths_message(result: Any, given: Toolpaths, who: str) -> Message:
    layers = [_listed(layer, "paths", who) for layer in _listed(result, "layers", who)]
    if len(layers) != len(given):
        raise InputError(f"{who} gives paths for {len(layers)} layers, not {len(given)}")
    rows: list[Floats] = []
    paths = []
    for index, layer in enumerate(layers):
        what = f"each path that {who} gives for the layer at index {index}"
        for path in layer:
            if not isinstance(path, Toolpath) or path.role not in given.roles:
                raise InputError(f"{what} must be a Toolpath with one of the roles {given.roles}")
            rows.append(_rows_of(path, given.plan.z[index + 1], what))
            paths.append((given.roles.index(path.role), path.thickness, path.over_air))
    about = np.column_stack([_ends(rows), np.array(paths, float).reshape(-1, 3)])
    return Message("toolpaths", arrays=[np.concatenate([np.empty((0, 5)), *rows]), about,
                                        _ends(layers)])


def _rows_of(path: Toolpath, top: float, what: str) -> Floats:
    """Points may lack their height, and one width or speed may stand for all."""
    points = numbers(path.points, f"the points of {what}")
    if points.ndim != 2 or points.shape[1] != 2:
        require_rows(points, 3, f"the points of {what}")
    rows = np.full((len(points), 5), top)
    rows[:, :points.shape[1]] = points
    for column, name in ((3, "width"), (4, "speed")):
        values = numbers(getattr(path, name), f"the {name} of {what}")
        if values.shape not in ((), (len(points),)):
            raise InputError(f"the {name} of {what} must be a number, or one for each point")
        rows[:, column] = values
    rows[:1, 3] = 0
    return rows
