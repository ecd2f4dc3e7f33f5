"""Learns which files a script reads: its modules and its data, but not Python's own."""
import os
import site
import stat
import sys
import sysconfig
from functools import wraps
from pathlib import Path
from typing import Any, Callable

Stamp = tuple[int, int, int] | None

_SYSTEM = ["/dev", "/etc", "/proc", "/sys", "/usr/lib", "/usr/share"]


def _stamp(path: str) -> Stamp:
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return None
    if not stat.S_ISREG(status.st_mode):
        return None
    return status.st_ino, status.st_size, status.st_mtime_ns


class Reads:
    """It hears of every `open` in this process from now on, but not of those within C libraries."""

    def __init__(self, script: str) -> None:
        home = os.path.expanduser("~")
        installed = [*_SYSTEM, *site.getsitepackages(), site.getusersitepackages(),
                     sysconfig.get_path("stdlib"), os.path.dirname(__file__),
                     os.environ.get("XDG_CACHE_HOME") or os.path.join(home, ".cache")]
        # A script's neighbours count wherever it lies.
        self._installed = tuple(os.path.join(folder, "") for folder in installed
                                if not script.startswith(os.path.join(folder, "")))
        self._stamps: dict[str, Stamp] = {}
        self._written: set[str] = set()
        self._modules = set(sys.modules)
        sys.addaudithook(self._hear)
        # Some readers, such as NumPy's, first ask whether a file is there, which raises no event.
        for owner, name in ((os.path, "exists"), (os.path, "isfile"), (Path, "exists"),
                            (Path, "is_file")):
            setattr(owner, name, self._noting_misses(getattr(owner, name)))

    def files(self) -> list[str]:
        # A module may have come from its compiled copy, and then its source was never opened.
        for name in sys.modules.keys() - self._modules:
            self._modules.add(name)
            source = getattr(sys.modules[name], "__dict__", {}).get("__file__")
            if isinstance(source, str):
                self.note(os.path.abspath(source))
        return [path for path in self._stamps if path not in self._written]

    def changed(self) -> list[str]:
        """Those that are no longer as they were read."""
        return [path for path in self.files() if _stamp(path) != self._stamps[path]]

    def _hear(self, event: str, arguments: tuple[Any, ...]) -> None:
        if event == "open" and isinstance(arguments[0], (str, bytes, os.PathLike)):
            path = os.path.abspath(os.fsdecode(arguments[0]))
            if arguments[2] & (os.O_WRONLY | os.O_CREAT | os.O_TRUNC):
                self._written.add(path)
            elif not path.endswith(".pyc"):
                self.note(path)
        elif event == "os.rename":
            self._written.add(os.path.abspath(os.fsdecode(arguments[1])))

    def _noting_misses(self, test: Callable[..., bool]) -> Callable[..., bool]:
        @wraps(test)
        def noting(path: Any, **options: Any) -> bool:
            is_there = test(path, **options)
            if not is_there and isinstance(path, (str, os.PathLike)):
                self.note(os.path.abspath(path))
            return is_there

        return noting

    def note(self, path: str) -> None:
        if not (path.startswith(self._installed) or path in self._stamps or os.path.isdir(path)):
            self._stamps[path] = _stamp(path)
