"""What a run gives. Arrays are read-only, lengths are in mm, and all outlive the run."""
import html
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, Generic, Mapping, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from ._arguments import Cost, Limits
from ._arrays import Floats
from ._channel import Message
from ._data import READERS, Columns, Mesh, Surface, read
from ._errors import Error
from ._layers import Contours, Masks, Toolpaths
from ._plan import Plan, html_table, plan_from

if TYPE_CHECKING:
    from ._engine import Value

T = TypeVar("T")

# These can take gigabytes, so they are pickled only if they have been read.
_LARGE_TYPES = ("Columns", "Surface", "Volume")


@dataclass(frozen=True, eq=False)
class Curve:
    """The best plan's totals for every feasible number of layers, as in curve.csv."""

    layers: NDArray[np.int32]
    totals: dict[str, Floats]
    """Such as "volume_mm3" and "time_s". An extent has its mean, such as "mean_cusp_mm"."""

    @property
    def error(self) -> Floats:
        """The first of the totals."""
        return next(iter(self.totals.values()))


@dataclass(frozen=True, eq=False)
class Poses:
    """The build directions that were tried, a row for each. Those without a plan have NaN."""

    up: Floats
    score: Floats
    layers: Floats
    error: Floats
    height: Floats
    overhang_area: Floats
    support_volume: Floats
    contact_area: Floats
    best: NDArray[np.uint64]
    """The rows of the best that differ from each other, best first."""


@dataclass(frozen=True, eq=False)
class Volume:
    """Signed distances to the surface, negative inside. Past a few voxels they stay the same."""

    distance: NDArray[np.float32]
    """`distance[i, j, k]` is that of the point `origin + voxel * (i, j, k)`."""
    origin: Floats
    voxel: float


@dataclass(frozen=True, eq=False)
class PlateOutcome:
    name: str
    """Empty for a model that is no project."""
    before: Plan
    after: Plan
    left_alone: str
    """Why its layers must stay; empty if they need not."""


@dataclass(frozen=True, eq=False)
class Outcome:
    plates: tuple[PlateOutcome, ...]
    changes: list[str]
    """The settings that had to follow the layers."""
    next_step: str


def _outcome(plates: list[Any], changes: list[str], next_step: str) -> Outcome:
    return Outcome(tuple(PlateOutcome(name, plan_from(Message("", *before)),
                                      plan_from(Message("", *after)), why)
                         for name, before, after, why in plates), changes, next_step)


_BY_FIELDS: dict[str, Any] = {"Outcome": _outcome, "Curve": Curve, "PlanFamily": Curve,
                              "Poses": Poses, "Volume": Volume}


class _Output(Generic[T]):
    """An attribute of a run that is one of its outputs."""

    def __init__(self, name: str) -> None:
        self._name = name

    def __get__(self, run: "Run | None", owner: type) -> T:
        return cast(T, self if run is None else run.output(self._name))


class Run:
    """The results of a pipeline. A value that it did not make is None."""

    plan = _Output[Plan]("plan")
    outcome = _Output[Outcome]("outcome")
    """Before and after, for each plate of a pipeline that prints."""
    curve = _Output[Curve]("curve")
    """Only where curve.csv would be written."""
    cost = _Output[Cost]("cost")
    """What the plan was solved for, with the slices forbidden that break a bound."""
    limits = _Output[Limits]("limits")
    mesh = _Output[Mesh]("mesh")
    weights = _Output[Floats]("weights")
    """At the centre of each face of `mesh`."""
    contours = _Output[Contours]("layers")
    toolpaths = _Output[Toolpaths]("toolpaths")
    masks = _Output[Masks]("masks")
    poses = _Output[Poses]("poses")
    columns = _Output[Columns]("columns")
    surface = _Output[Surface]("surface")
    volume = _Output[Volume]("volume")

    def __init__(self, raw: Mapping[str, Any], out: Path | None, report: str | None) -> None:
        self._values: dict[str, "Value"] = raw["outputs"]
        self._types = {name: value.type for name, value in self._values.items()}
        self._read: dict[str, Any] = {}
        self.summary: list[str] = raw["summary"]
        """The lines that the command would print."""
        self.warnings: list[str] = raw["warnings"]
        self.figures: dict[str, float] = raw["figures"]
        """As in run.json, and in a sweep's table."""
        self.files: list[Path] = [out / name for name in raw["files"]] if out else []
        self.report = report
        """The text of report.html."""

    def output(self, name: str) -> Any:
        """One of the pipeline's `outputs` by its name, or one of the values above."""
        if name in self._types and name not in self._read:
            self._read[name] = self._convert(name)
        return self._read.get(name)

    @property
    def profile(self) -> Floats:
        """The cost's error per mm of height, in each Z step from the bed."""
        return self.cost and self.cost.profile  # type: ignore[return-value]

    def _convert(self, name: str) -> Any:
        from . import _engine
        type_name, values = self._types[name], self._values
        if type_name not in READERS and type_name not in _BY_FIELDS:
            raise TypeError(f"the output {name} is of the type {type_name}, "
                            "which has no Python form")
        if name not in values:
            raise Error(f"{name} is large, and must be read before its run is pickled")
        if type_name in _BY_FIELDS:
            return _BY_FIELDS[type_name](**_engine.fields_of(values[name]))

        def ask(question: str, *arrays: Floats) -> Message:
            return Message("", *_engine.ask(values, question, arrays))

        return read(name, type_name, ask)

    def __getstate__(self) -> dict[str, Any]:
        for name, type_name in self._types.items():
            if type_name in {*READERS, *_BY_FIELDS} and type_name not in _LARGE_TYPES:
                self.output(name)
        return {**vars(self), "_values": {}}

    def __repr__(self) -> str:
        return "\n".join(self.summary) or "<Run>"

    def _repr_html_(self) -> str:
        if self.report is None:
            return html_table(self.figures)
        # A frame keeps the report's styles and the notebook's apart.
        return (html_table(self.figures) + '<iframe sandbox style="width: 100%; height: 45em; '
                f'border: 0" srcdoc="{html.escape(self.report)}"></iframe>')
