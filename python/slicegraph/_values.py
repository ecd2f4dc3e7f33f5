"""From Python's values to the text that the command line would have."""
import datetime
import numbers
import os
from typing import Any, Callable, Mapping, Protocol, Sequence, Union

import numpy as np
from numpy.typing import ArrayLike

from ._errors import PipelineError
from ._inputs import (TemporaryInput, is_mesh, is_pair_of_arrays, model_file, plan_file,
                      weights_file)
from ._plan import Plan
from ._serving import Functions


class MeshLike(Protocol):
    """Anything with vertices of shape (n, 3) and triangles of shape (m, 3), such as trimesh's."""

    @property
    def vertices(self) -> Any: ...

    @property
    def faces(self) -> Any: ...


File = Union[str, "os.PathLike[str]"]
Quantity = Union[float, str, datetime.timedelta]
Model = Union[File, MeshLike, tuple[ArrayLike, ArrayLike]]
Part = Union[File, Callable[..., Any]]

_NUMBER = (numbers.Real, np.bool_)


class Typist:
    """Spells the values of one run or sweep, and holds on to the functions and arrays in them."""

    def __init__(self, spell_text: Callable[[str], str] = str) -> None:
        self.functions = Functions()
        self._spell_text = spell_text
        self._files: dict[str, tuple[TemporaryInput, str]] = {}

    def spell(self, name: str, value: Any) -> str:
        if isinstance(value, (str, bytes, os.PathLike)):
            if "\0" in os.fsdecode(value):
                raise PipelineError(f"{name} cannot hold a null character")
            return self._spell_text(os.fsdecode(value))
        if isinstance(value, (bool, np.bool_)):
            return "true" if value else "false"
        if isinstance(value, datetime.timedelta):
            return f"{value.total_seconds()!r}s"
        if isinstance(value, numbers.Real):
            # NumPy prints a 32-bit 0.1 as 0.1, which is what was meant.
            return str(value if isinstance(value, (int, np.number)) else float(value))
        if is_mesh(value):
            return self._hold(model_file(value.vertices, value.faces), "model")
        if name == "model" and is_pair_of_arrays(value):
            return self._hold(model_file(*value), "model")
        if isinstance(value, Plan):
            return self._hold(plan_file(value.z), "plan")
        if callable(value):
            return self.functions.add(value)
        if isinstance(value, Mapping):
            return ",".join(f"{key}:{self._item(name, item)}" for key, item in value.items())
        if isinstance(value, Sequence) or hasattr(value, "__array__"):
            return self._list(name, value)
        raise PipelineError(f"{name} cannot be of type {type(value).__name__}")

    def shown(self, text: str) -> str:
        """A message or a value, with names in place of temporary files and addresses."""
        for path, (_, name) in self._files.items():
            text = text.replace(path, name)
        return self.functions.shown(text)

    def _list(self, name: str, value: Any) -> str:
        if name == "plan":
            return self._hold(plan_file(value), "plan")
        is_weights = name in ("weights", "pose_weights")
        if is_weights and len(value) and isinstance(next(iter(value)), _NUMBER):
            return self._hold(weights_file(value), name)
        if not isinstance(value, Sequence):
            if name == "model":
                raise PipelineError(f"{name} needs a pair of arrays: vertices and faces")
            value = np.asarray(value)
            if value.ndim > 1:
                raise PipelineError(f"{name} cannot be an array of shape {value.shape}")
            value = value.reshape(-1)
        return ",".join(self._item(name, item) for item in value)

    def _item(self, name: str, item: Any) -> str:
        if name == "ranges" and isinstance(item, (tuple, list)) and len(item) in (3, 4):
            span = [self.spell(name, number) for number in item]
            return f"{span[0]}..{span[1]}:{'..'.join(span[2:])}"
        text = self.spell(name, item)
        if "," in text:
            raise PipelineError(f"an item of {name} cannot be a list, or hold a comma: {text}")
        return text

    def _hold(self, file: TemporaryInput, kind: str) -> str:
        count = sum(name.startswith(f"<{kind}") for _, name in self._files.values())
        name = f"<{kind} {count + 1}>" if count else f"<{kind}>"
        self._files.setdefault(str(file.path), (file, name))
        return str(file.path)
