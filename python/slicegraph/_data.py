"""The values on wires, as a run gives them and as a writer gets them.

exchange/wire_values.cpp is the other end. Arrays are read-only, and lengths are in mm.
"""
from dataclasses import dataclass
from typing import Any, Callable

import numpy as np
from numpy.typing import NDArray

from ._arguments import Cost, Limits
from ._arrays import Floats, read_only
from ._channel import Ask, Message
from ._layers import Contours, Masks, Toolpaths
from ._plan import plan_from


@dataclass(frozen=True, eq=False)
class Mesh:
    """The part as it was mended, turned, scaled and set on the bed."""

    vertices: Floats
    faces: NDArray[np.uint32]


@dataclass(frozen=True, eq=False)
class Columns:
    """A solid as the stretches of vertical rays that lie within it."""

    pixel: float
    xy: Floats
    """Of each ray that meets the solid, of shape (n, 2)."""
    ray: NDArray[np.intp]
    """For each stretch, its row in `xy`."""
    bottom: Floats
    top: Floats


@dataclass(frozen=True, eq=False)
class Surface:
    """Small pieces of a surface, with a row for each."""

    centre: Floats
    normal: Floats
    area: Floats


def _mesh(ask: Ask) -> Mesh:
    vertices, faces = ask("all").arrays
    return Mesh(vertices.reshape(-1, 3), read_only(faces.astype(np.uint32)).reshape(-1, 3))


def _columns(ask: Ask) -> Columns:
    pixel, xy, stretches = ask("all").arrays
    ray, bottom, top = stretches.reshape(-1, 3).T
    return Columns(float(pixel[0]), xy.reshape(-1, 2), read_only(ray.astype(np.intp)), bottom, top)


def _surface(ask: Ask) -> Surface:
    rows = ask("all").arrays[0].reshape(-1, 7)
    return Surface(rows[:, :3], rows[:, 3:6], rows[:, 6])


READERS: dict[str, Callable[[Ask], Any]] = {
    "Plan": lambda ask: plan_from(ask("plan")),
    "Limits": lambda ask: Limits(ask("all").text),
    "SliceCost": Cost,
    "Mesh": _mesh,
    "Layers": lambda ask: Contours(plan_from(ask("plan")), ask("all")),
    "Toolpaths": lambda ask: Toolpaths(plan_from(ask("plan")), ask("all")),
    "ScreenMasks": lambda ask: Masks(plan_from(ask("plan")), ask),
    "Columns": _columns,
    "Surface": _surface,
    "Weights": lambda ask: ask("all").arrays[0],
}


def read(name: str, type_name: str, ask: Ask) -> Any:
    """One of the values that `ask` knows by their names."""
    def about_it(question: str, *arrays: Floats) -> Message:
        return ask(f"{name}/{question}", *arrays)

    return READERS[type_name](about_it)
