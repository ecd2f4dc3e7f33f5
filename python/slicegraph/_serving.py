"""Runs the engine on another thread, while this one serves the functions that it was given.

So those run one at a time on their caller's thread, where Ctrl-C and a debugger reach them, and
no thread of the engine ever waits for the interpreter's lock.
"""
import os
import re
import select
import socket
import struct
import threading
from numbers import Real
from typing import Callable, TypeVar
from urllib.parse import quote

from ._calls import Call, Function, answer, parameters_of
from ._channel import NodeGone, receive, send

T = TypeVar("T")

_CREDENTIALS = struct.Struct("3i")  # The process, the user and the group.
_POLL_MILLISECONDS = 100  # A signal that another thread takes does not end a wait.


def _keywords_of(function: Function) -> str:
    """As its `def` would have them. Only those with a plain default can be parameters."""
    return ",".join(f"{each.name}={each.default!r}" if isinstance(each.default, str)
                    else f"{each.name}={each.default}" for each in parameters_of(function)
                    if isinstance(each.default, (Real, str, type(None))))


class Functions:
    """The functions among the values of one run or sweep."""

    def __init__(self) -> None:
        self._address = os.urandom(8).hex()
        self._by_name: dict[str, Function] = {}

    def add(self, function: Function) -> str:
        """Returns the value by which a pipeline uses it."""
        name = next((key for key, known in self._by_name.items() if known is function), "")
        if not name:
            own = getattr(getattr(function, "func", function), "__name__", type(function).__name__)
            name = stem = re.sub(r"\W", "", own, flags=re.ASCII) or "function"
            count = 1
            while name in self._by_name:
                count += 1
                name = f"{stem}_{count}"
            self._by_name[name] = function
        return f"python.callable:{name}@{self._address}+{quote(_keywords_of(function), safe='')}"

    def shown(self, text: str) -> str:
        """The text with those values replaced by the functions' names."""
        return re.sub(rf"python\.callable:(\w+)@{self._address}(\+[\w%.~-]*)?", r"\1", text)

    def serve_during(self, work: Callable[[], T], cancel: Callable[[], None]) -> T:
        """Returns what `work` does. If a function raises, or on Ctrl-C, that is cancelled first."""
        results: list[T] = []
        errors: list[BaseException] = []
        done, tell = os.pipe()
        ended = threading.Event()

        def work_and_tell() -> None:
            try:
                results.append(work())
            except BaseException as error:
                errors.append(error)
            os.write(tell, b".")
            os.close(tell)
            ended.set()

        with socket.socket(socket.AF_UNIX) as listener:
            watch = select.poll()
            watch.register(done, select.POLLIN)
            if self._by_name:
                listener.bind(f"\0slicegraph-{self._address}")
                listener.listen(socket.SOMAXCONN)
                watch.register(listener, select.POLLIN)
            threading.Thread(target=work_and_tell, name="slicegraph").start()
            try:
                while done not in (ready := dict(watch.poll(_POLL_MILLISECONDS))):
                    if ready:
                        self._serve_one(listener)
            except BaseException:
                cancel()
                raise
            finally:
                listener.close()
                ended.wait()
                os.close(done)
        if errors:
            raise errors.pop()
        return results.pop()

    def _serve_one(self, listener: socket.socket) -> None:
        with listener.accept()[0] as link:
            link.setblocking(True)
            peer = link.getsockopt(socket.SOL_SOCKET, socket.SO_PEERCRED, _CREDENTIALS.size)
            if _CREDENTIALS.unpack(peer)[1] != os.geteuid():
                return
            try:
                call = Call.of(receive(link))
                function = self._by_name[call.name]
                send(link, answer(link, call, function, f"the function {call.name}"))
            except NodeGone:
                pass  # The run itself says why.
