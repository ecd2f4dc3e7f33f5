"""What a run gives. Arrays are read-only, lengths are in mm, and all outlive the run."""
import html
import operator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Iterator, Mapping

import numpy as np
from numpy.typing import NDArray

from ._arguments import Cost, Limits
from ._arrays import Floats, read_only
from ._channel import Message

if TYPE_CHECKING:
    from ._engine import Value

Rings = tuple[Floats, ...]


@dataclass(frozen=True, eq=False, repr=False)
class Plan:
    """Where the boundaries between layers fall."""

    z: Floats
    """Every boundary, bottom first."""
    thickness: Floats
    errors: dict[str, float]
    """As in plan.json, such as "volume_mm3" and "max_cusp_mm"."""
    layer_errors: dict[str, Floats]
    """A value for each layer, such as of "volume_mm3", "cusp_mm" and "time_s"."""
    time_s: float | None
    method: str
    tolerance: float | None
    lower_bound: float | None
    """As in plan.json: a total for an amount, and a mean for an extent."""
    limits: Limits

    @property
    def layer_count(self) -> int:
        return len(self.thickness)

    def __repr__(self) -> str:
        return f"<Plan of {self.layer_count} layers by {self.method}, with {self.errors}>"

    def _repr_html_(self) -> str:
        times = {} if self.time_s is None else {"time_s": self.time_s}
        return _table({"layer_count": self.layer_count, **self.errors, **times})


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
class Mesh:
    """The part as it was mended, turned, scaled and set on the bed."""

    vertices: Floats
    faces: NDArray[np.uint32]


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


def _plan_from(fields: dict[str, Any]) -> Plan:
    return Plan(limits=Limits(fields.pop("limits")), **fields)


class Masks:
    """A resin printer's pictures, by layer. Each is drawn when it is read, as all would not fit."""

    def __init__(self, value: "Value", count: int, rows: int, columns: int, pixel: float) -> None:
        self.shape = (count, rows, columns)
        self.pixel = pixel
        self._value = value
        self._batch: dict[int, NDArray[np.int32]] = {}

    def __len__(self) -> int:
        return self.shape[0]

    def __iter__(self) -> Iterator[NDArray[np.uint8]]:
        return (self[layer] for layer in range(len(self)))

    def __getitem__(self, layer: int) -> NDArray[np.uint8]:
        """The whole screen, with row 0 at the top and 255 for a pixel that is wholly lit."""
        from ._engine import mask_runs
        layer = range(len(self))[operator.index(layer)]
        batch = self._batch
        if layer not in batch:
            batch = self._batch = dict(enumerate(mask_runs(self._value, layer), layer))
        picture = np.zeros(self.shape[1:], np.uint8)
        for row, begin, end, value in batch[layer].tolist():
            picture[row, begin:end] = value
        return read_only(picture)


class Run:
    """The results of a pipeline. A value that it did not make is None."""

    def __init__(self, raw: Mapping[str, Any], out: Path | None, report: str | None) -> None:
        self._values: dict[str, "Value"] = raw["outputs"]
        self.summary: list[str] = raw["summary"]
        """The lines that the command would print."""
        self.warnings: list[str] = raw["warnings"]
        self.figures: dict[str, float] = raw["figures"]
        """As in run.json, and in a sweep's table."""
        self.files: list[Path] = [out / name for name in raw["files"]] if out else []
        self.report = report
        """The text of report.html."""

    def output(self, name: str) -> Any:
        """One of the pipeline's `outputs` by its name, or one of the values below."""
        from ._engine import fields_of
        value = self._values.get(name)
        if value is None:
            return None
        if value.type == "SliceCost":
            return self._cost_from(value)
        fields = fields_of(value)
        match value.type:
            case "Plan":
                return _plan_from(fields)
            case "Outcome":
                plates = (PlateOutcome(name, _plan_from(before), _plan_from(after), why)
                          for name, before, after, why in fields.pop("plates"))
                return Outcome(tuple(plates), **fields)
            case "Limits":
                return Limits(fields["json"])
            case "Curve" | "PlanFamily":
                return Curve(**fields)
            case "Mesh":
                return Mesh(**fields)
            case "Layers":
                return fields["regions"]
            case "ScreenMasks":
                return Masks(value, **fields)
            case "Poses":
                return Poses(**fields)
        raise TypeError(f"the output {name} is of the type {value.type}, which has no Python form")

    @cached_property
    def plan(self) -> Plan:
        return self.output("plan")  # type: ignore[no-any-return]

    @cached_property
    def outcome(self) -> Outcome:
        """Before and after, for each plate of a pipeline that prints."""
        return self.output("outcome")  # type: ignore[no-any-return]

    @cached_property
    def curve(self) -> Curve:
        """Only where curve.csv would be written."""
        return self.output("curve")  # type: ignore[no-any-return]

    @cached_property
    def cost(self) -> Cost:
        """What the plan was solved for, with the slices forbidden that break a bound."""
        return self.output("cost")  # type: ignore[no-any-return]

    @property
    def profile(self) -> Floats:
        """The cost's error per mm of height, in each Z step from the bed."""
        return self.cost and self.cost.profile  # type: ignore[return-value]

    @cached_property
    def limits(self) -> Limits:
        return self.output("limits")  # type: ignore[no-any-return]

    @cached_property
    def mesh(self) -> Mesh:
        return self.output("mesh")  # type: ignore[no-any-return]

    @cached_property
    def contours(self) -> tuple[Rings, ...]:
        """Each layer's rings, of shape (n, 2). Outlines run counter-clockwise, holes clockwise."""
        return self.output("layers")  # type: ignore[no-any-return]

    @cached_property
    def masks(self) -> Masks:
        return self.output("masks")  # type: ignore[no-any-return]

    @cached_property
    def poses(self) -> Poses:
        return self.output("poses")  # type: ignore[no-any-return]

    def _cost_from(self, cost: "Value") -> Cost:
        from ._engine import ask_cost
        limits = self._values["limits"]

        def ask(question: str, *arrays: Floats) -> Message:
            return Message("", *ask_cost(cost, limits, question, arrays))

        return Cost(ask)

    def __repr__(self) -> str:
        return "\n".join(self.summary) or "<Run>"

    def _repr_html_(self) -> str:
        if self.report is None:
            return _table(self.figures)
        # A frame keeps the report's styles and the notebook's apart.
        return (_table(self.figures) + '<iframe sandbox style="width: 100%; height: 45em; '
                f'border: 0" srcdoc="{html.escape(self.report)}"></iframe>')


def _table(figures: Mapping[str, float]) -> str:
    rows = (f"<tr><th>{html.escape(name)}</th><td>{value:.6g}</td></tr>"
            for name, value in figures.items())
    return f"<table>{''.join(rows)}</table>"
