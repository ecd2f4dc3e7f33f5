"""A layer plan, with its errors."""
import html
import json
from dataclasses import dataclass
from typing import Mapping

from ._arguments import Limits
from ._arrays import Floats
from ._channel import Message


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
        return html_table({"layer_count": self.layer_count, **self.errors, **times})


def plan_from(message: Message) -> Plan:
    fields = json.loads(message.text)
    z, thickness, *errors = message.arrays
    fields.update(limits=Limits(fields["limits"]),
                  layer_errors=dict(zip(fields["layer_errors"], errors)))
    return Plan(z, thickness, **fields)


def html_table(figures: Mapping[str, float]) -> str:
    rows = (f"<tr><th>{html.escape(name)}</th><td>{value:.6g}</td></tr>"
            for name, value in figures.items())
    return f"<table>{''.join(rows)}</table>"
