"""Messages to and from a node. exchange/message.hpp is the other end, and has the format."""
import socket
import struct
from typing import Any, NamedTuple, Protocol, Sequence

import numpy as np

from ._arrays import Floats, read_only

_SIZES = struct.Struct("=3Q")
_LENGTH = struct.Struct("=Q")


class Message(NamedTuple):
    verb: str
    text: str = ""
    arrays: Sequence[Floats] = ()


class Ask(Protocol):
    """Fetches a value from the engine."""

    def __call__(self, question: str, *arrays: Floats) -> Message: ...


class NodeGone(BaseException):
    """The node no longer listens. A user's `except Exception` must not hold this up."""


def send(link: socket.socket, message: Message, more_text: bytes = b"") -> None:
    verb, text = message.verb.encode(), message.text.encode(errors="replace") + more_text
    try:
        link.sendall(_SIZES.pack(len(verb), len(text), len(message.arrays)) + verb + text,
                     socket.MSG_NOSIGNAL)
        for array in message.arrays:
            link.sendall(_LENGTH.pack(array.size), socket.MSG_NOSIGNAL)
            if array.size:
                link.sendall(np.ascontiguousarray(array, np.float64).data, socket.MSG_NOSIGNAL)
    except ConnectionError:
        raise NodeGone() from None


def receive(link: socket.socket) -> Message:
    verb_size, text_size, count = _SIZES.unpack(_fill(link, bytearray(_SIZES.size)))
    words = _fill(link, bytearray(verb_size + text_size))
    arrays = []
    for _ in range(count):
        (length,) = _LENGTH.unpack(_fill(link, bytearray(_LENGTH.size)))
        arrays.append(read_only(_fill(link, np.empty(length))))
    return Message(words[:verb_size].decode(), words[verb_size:].decode(errors="replace"), arrays)


def _fill(link: socket.socket, buffer: Any) -> Any:
    rest = memoryview(buffer).cast("B") if len(buffer) else memoryview(b"")
    while rest:
        try:
            count = link.recv_into(rest, 0, socket.MSG_WAITALL)
        except ConnectionError:
            count = 0
        if count == 0:
            raise NodeGone()
        rest = rest[count:]
    return buffer
