"""What a metric, a solver and a contour rule are called with. All lengths are in mm."""
import json
from functools import cached_property
from typing import Any, Sequence

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Floats, numbers, read_only
from ._channel import Ask
from ._errors import Error, InputError


_unturned_normals: dict[float, Floats] = {}  # Of the last mesh that was turned many ways.


class Faces:
    """The triangles of the placed part. Each array has a row for each, and is made when read."""

    def __init__(self, ask: Ask) -> None:
        self._ask = ask
        about = ask("count").arrays[0]
        self._count, self._mesh, self._turn = int(about[0]), about[1:2], about[2:].reshape(-1, 3)

    def __len__(self) -> int:
        return self._count

    @cached_property
    def normal(self) -> Floats:
        """Unit vectors that point outwards, of shape (n, 3)."""
        if not self._mesh.size:
            return self._ask("normal").arrays[0].reshape(3, -1).T
        unturned = _unturned_normals.get(self._mesh[0])
        if unturned is None:
            _unturned_normals.clear()
            unturned = self._ask("unturned").arrays[0].reshape(3, -1)
            _unturned_normals[self._mesh[0]] = unturned
        # Unlike a product of matrices, this starts no threads of its own.
        return read_only(np.einsum("ij,jk->ik", self._turn, unturned)).T

    @cached_property
    def centre(self) -> Floats:
        """The means of the corners, of shape (n, 3)."""
        return self._ask("centre").arrays[0].reshape(3, -1).T

    @cached_property
    def area(self) -> Floats:
        """In mm²."""
        return self._ask("area").arrays[0]

    @cached_property
    def bottom(self) -> Floats:
        """The height of each face's lowest corner."""
        return self._ask("bottom").arrays[0]

    @cached_property
    def top(self) -> Floats:
        """The height of each face's highest corner."""
        return self._ask("top").arrays[0]


class Slices:
    """Every slice that the limits allow. Each array has a value for each."""

    def __init__(self, ask: Ask) -> None:
        self._ask = ask
        self.bottom, self.top = ask("slices").arrays

    @property
    def thickness(self) -> Floats:
        return self.top - self.bottom

    @cached_property
    def _shapes(self) -> Sequence[Floats]:
        return self._ask("shapes").arrays

    @property
    def area(self) -> Floats:
        """The mean of its sections, in mm²."""
        return self._shapes[0]

    @property
    def perimeter(self) -> Floats:
        """The mean length of their outlines, holes included."""
        return self._shapes[1]


class Cost:
    """The error of every slice. It is infinite for a slice that no plan may use."""

    def __init__(self, ask: Ask) -> None:
        self._ask = ask
        info = json.loads(ask("cost").text)
        step = self._step = info["z_step"]
        self._first_layer: float = info["first_layer"] * step
        self._first_error: float | None = None  # Only a pickled cost has it.
        self.name: str = info["name"]
        self.unit: str = info["unit"]
        self.kind: str = info["kind"]
        """A plan's total sums each "amount", and weights each "extent" by its thickness."""
        self.tolerance: float | None = info["tolerance"]
        self.bottoms: Floats = _heights(np.arange(info["lowest"], info["top"]), step)
        """Every height at which a slice can start."""
        self.thicknesses: Floats = _heights(np.array(info["thicknesses"]), step)

    @cached_property
    def table(self) -> Floats:
        """The errors, with a row for each of `bottoms` and a column for each of `thicknesses`."""
        return self._ask("table").arrays[0].reshape(len(self.bottoms), -1)

    @cached_property
    def profile(self) -> Floats:
        """The error per mm of height in each Z step from the bed, as in profile.csv."""
        return self._ask("profile").arrays[0]

    def __call__(self, bottom: ArrayLike, top: ArrayLike) -> Any:
        """The error of one slice, or of arrays of them."""
        bottoms, tops = np.broadcast_arrays(numbers(bottom, "bottom"), numbers(top, "top"))
        if self._first_error is not None:
            return self._from_table(bottoms, tops)[()]
        errors = self._ask("errors", bottoms.ravel(), tops.ravel()).arrays[0]
        return errors.reshape(bottoms.shape)[()]

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "table": self.table, "profile": self.profile, "_ask": None,
                "_first_error": self(0, self._first_layer)}

    def _from_table(self, bottoms: Floats, tops: Floats) -> Any:
        heights = np.stack([bottoms, tops]) / self._step
        if not (abs(heights - heights.round()) <= 0.01).all():
            raise InputError(f"the cost was asked for a height that is no multiple of {self._step}")
        start, end = heights.round().astype(int)
        steps = (self.thicknesses / self._step).round()
        row = start - round(self.bottoms[0] / self._step)
        column = np.searchsorted(steps, end - start).clip(max=len(steps) - 1)
        exists = (row >= 0) & (row < len(self.bottoms)) & (steps[column] == end - start)
        errors = np.where(exists, self.table[np.where(exists, row, 0), column], np.inf)
        is_first = (start == 0) & (end == round(self._first_layer / self._step))
        return np.where(is_first, np.array(self._first_error), errors)


class Limits:
    """What a plan must hold. Every boundary is a multiple of `z_step`."""

    def __init__(self, text: str, ask: Ask | None = None) -> None:
        self._ask = ask
        values = json.loads(text)
        self.z_step: float = values["z_step"]
        self.thicknesses: Floats = read_only(np.array(values["thicknesses"], float))
        """Those that a layer may have, ascending."""
        self.min_layer: float = values["thicknesses"][0]
        self.max_layer: float = values["thicknesses"][-1]
        self.first_layer: float = values["first_layer"]
        """0 leaves it free. A fixed one is exempt from all limits on thickness and error."""
        self.start_below: bool = values["start_below"]
        self.top: float = values["top"]
        """The height of the part."""
        self.top_rule: str = values["top_rule"]
        """A plan ends at the top if this is "exact", and at or above it if it is "cover"."""
        self.pins: Floats = read_only(np.array(values["pins"], float))
        """Heights that must be boundaries."""
        self.ranges: Floats = read_only(np.array(values["ranges"], float).reshape(-1, 4))
        """Rows of from, to, thinnest and thickest."""
        self.max_change: float | None = values["max_change"]
        self.max_layer_error: float | None = values["max_layer_error"]

    def next_heights(self, heights: Sequence[float] | Floats) -> Floats:
        """For a solver: where the boundary after these may lie, ascending.

        From each, the plan can be completed within all limits, so there are none only once it is.
        """
        if self._ask is None:
            raise Error("next_heights is for the limits that a solver is called with")
        return self._ask("next", numbers(heights, "heights").ravel()).arrays[0]

    def __repr__(self) -> str:
        shown = (f"{name}={value!r}" for name, value in vars(self).items()
                 if name not in ("_ask", "thicknesses"))
        return f"Limits({', '.join(shown)})"


class Layer:
    """The piece of the part that lies in one layer."""

    def __init__(self, ask: Ask) -> None:
        self._ask = ask
        index, bottom, top = ask("layer").arrays[0]
        self.index = int(index)
        """Counted from 0."""
        self.bottom = float(bottom)
        self.top = float(top)

    def section(self, share: float = 0.5) -> list[Floats]:
        """The solid at a share of the thickness, from 0 at the bottom to 1 at the top.

        Each ring has the shape (n, 2). Outlines run counter-clockwise, and holes clockwise.
        """
        if not 0 <= share <= 1:
            raise InputError(f"section takes a share of the layer from 0 to 1, not {share}")
        return [ring.reshape(-1, 2) for ring in self._ask("section", np.array([share])).arrays]


def _heights(levels: Any, step: float) -> Floats:
    """Rounding makes 3 steps of 0.1 give 0.3."""
    return read_only(np.round(levels * step, 9))
