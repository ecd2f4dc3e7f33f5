"""Models, plans and weights that are given as arrays.

They reach the engine as temporary files, and so are read, mended and cached like any other.
"""
import os
import shutil
import tempfile
import threading
import weakref
from pathlib import Path
from typing import Any

import numpy as np

from ._arrays import numbers, require_rows
from ._errors import InputError

_REMEMBERED = 8  # As many as the engine remembers runs.
_recent: dict[tuple[str, str], "TemporaryInput"] = {}
_lock = threading.Lock()


class TemporaryInput:
    """A file that lasts as long as this does."""

    def __init__(self, name: str, content: bytes) -> None:
        self.path = Path(tempfile.mkdtemp(prefix="slicegraph-"), name)
        weakref.finalize(self, _remove, self.path.parent, os.getpid())
        self.path.write_bytes(content)


def _remove(folder: Path, owner: int) -> None:
    if os.getpid() == owner:  # A forked copy leaves it to its parent.
        shutil.rmtree(folder, ignore_errors=True)


def _file_with(name: str, content: bytes) -> TemporaryInput:
    """The same content gets the same path again, which is part of the cache's key."""
    from ._engine import digest
    key = (name, digest(content))
    with _lock:
        file = _recent.pop(key, None)
        if file is None or not file.path.exists():
            file = TemporaryInput(name, content)
        _recent[key] = file
        if len(_recent) > _REMEMBERED:
            del _recent[next(iter(_recent))]
        return file


def is_mesh(value: Any) -> bool:
    return hasattr(value, "vertices") and hasattr(value, "faces")


def is_pair_of_arrays(value: Any) -> bool:
    """As opposed to two models. Whatever is no path and no mesh is taken for an array."""
    def is_array(item: Any) -> bool:
        is_pair = isinstance(item, tuple) and len(item) == 2 and getattr(item[0], "ndim", 0) == 2
        is_named = isinstance(item, (str, bytes, os.PathLike, dict))
        return not (is_named or is_mesh(item) or is_pair)

    return isinstance(value, (tuple, list)) and len(value) == 2 and all(map(is_array, value))


def model_file(given_vertices: Any, given_faces: Any) -> TemporaryInput:
    vertices = numbers(given_vertices, "the model's vertices", "iuf")
    require_rows(vertices, 3, "the model's vertices")
    faces = numbers(given_faces, "the model's faces", "iu")
    require_rows(faces, 3, "the model's faces")
    if len(faces) == 0:
        raise InputError("the model has no faces")
    if not np.isfinite(vertices).all():
        row = np.argwhere(~np.isfinite(vertices))[0][0]
        raise InputError(f"the model's vertex at index {row} is NaN or infinite: {vertices[row]}")
    if faces.min() < 0 or faces.max() >= len(vertices):
        row, column = np.argwhere((faces < 0) | (faces >= len(vertices)))[0]
        raise InputError(f"the model's face at index {row} has the vertex index "
                         f"{faces[row, column]}, which is out of range: "
                         f"there are {len(vertices)} vertices")

    # Binary PLY keeps all the digits, and the order of vertices and faces.
    header = ["ply", "format binary_little_endian 1.0", f"element vertex {len(vertices)}",
              *(f"property double {axis}" for axis in "xyz"), f"element face {len(faces)}",
              "property list uint uint vertex_indices", "end_header\n"]
    lists = np.full((len(faces), 4), 3, "<u4")
    lists[:, 1:] = faces
    return _file_with("model.ply", b"".join(
        ["\n".join(header).encode(), np.ascontiguousarray(vertices, "<f8").data, lists.data]))


def plan_file(given: Any) -> TemporaryInput:
    heights = numbers(given, "the plan's heights", "iuf")
    if heights.ndim != 1:
        raise InputError(f"the plan's heights must have the shape (n,), not {heights.shape}")
    if not np.isfinite(heights).all():
        raise InputError("one of the plan's heights is NaN or infinite")
    return _file_with("plan.txt", "".join(f"{z!r}\n" for z in heights.tolist()).encode())


def weights_file(given: Any) -> TemporaryInput:
    weights = numbers(given, "the weights").astype(float)
    if not np.isfinite(weights).all():
        index = np.argmin(np.isfinite(weights))
        raise InputError(f"the weight at index {index} is NaN or infinite")
    return _file_with("weights.csv", "".join(f"{each!r}\n" for each in weights.tolist()).encode())
