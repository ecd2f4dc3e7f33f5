"""Plans the layers of 3D prints: runs pipelines, with your own functions as any stage.

    run = slicegraph.run("optimal", model="part.stl", layers=200)
    run.plan.z, run.plan.errors["volume_mm3"]
"""
from . import pipelines
from ._arguments import Cost, Faces, Layer, Limits, Slices
from ._data import Columns, Mesh, Surface
from ._errors import Error, Infeasible, InputError, PipelineError, RunWarning
from ._layers import Contours, Masks, Toolpath, Toolpaths
from ._plan import Plan
from ._results import Curve, Outcome, PlateOutcome, Poses, Run, Volume
from ._running import run
from ._sweeping import sweep

__all__ = ["Columns", "Contours", "Cost", "Curve", "Error", "Faces", "Infeasible", "InputError",
           "Layer", "Limits", "Masks", "Mesh", "Outcome", "PipelineError", "Plan", "PlateOutcome",
           "Poses", "Run", "RunWarning", "Slices", "Surface", "Toolpath", "Toolpaths", "Volume",
           "pipelines", "run", "sweep"]


def __getattr__(name: str) -> str:
    # The compiled module is loaded only when it is needed, since .py files do without it.
    if name == "__version__":
        from ._engine import version
        return version
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
