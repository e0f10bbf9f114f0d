"""The time, memory and threads that a call may use."""

import operator
import re
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from fractions import Fraction
from typing import TypedDict, TypeVar, Unpack

from . import _core
from ._errors import InputError, out_of_memory, out_of_time

Item = TypeVar("Item")

_SIZE = re.compile(r"(\d{1,30}(?:\.\d{1,30})?) ?(?:([KMGT])i?)?B?", re.IGNORECASE)


class Limits(TypedDict, total=False):
    """The keywords that bound a call.

    `timeout` is in seconds, and none by default. `memory` is in bytes, or a text such as `"500M"`,
    and is 4G by default, or less if the system grants less. `threads` is all cores by default, and
    no answer depends on it.
    """

    timeout: float | None
    memory: int | str | None
    threads: int | None


ambient: ContextVar[Limits | None] = ContextVar("kq.limits", default=None)


@contextmanager
def limits(**limits: Unpack[Limits]) -> Iterator[None]:
    """Bounds each call in a `with` block, operators among them. A call's own keywords win.

    >>> with kq.limits(memory="1M"):
    ...     kq.regex("[ab]*").list(20)
    Traceback (most recent call last):
    kq.LimitError: the list of words would not fit in the memory budget [kq::memory]
    help: ask for less, or allow more memory with `memory=`
    """
    resolved(limits)
    token = ambient.set(_merged(limits))
    try:
        yield
    finally:
        ambient.reset(token)


def resolved(given: Limits) -> _core.Limits:
    """A call's own limits, checked, over those of the `with` blocks round it."""
    if unknown := given.keys() - Limits.__optional_keys__:
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    given = _merged(given)
    timeout, memory, threads = given.get("timeout"), given.get("memory"), given.get("threads")
    if timeout is not None and not timeout >= 0:
        raise InputError("kq::bad_number", "`timeout` must be a number of seconds from 0 up")
    if threads is not None and operator.index(threads) < 1:
        raise InputError("kq::bad_number", "`threads` must be 1 or more")
    return _core.Limits(
        timeout and min(timeout, sys.maxsize),
        None if memory is None else _bytes(memory),
        threads and min(threads, sys.maxsize),
    )


def gathered(items: Iterable[Item], size: Callable[[Item], int], given: Limits) -> list[Item]:
    """A list of the items, which may be endless, if their sizes fit in the limits."""
    room, timeout = resolved(given).memory, _merged(given).get("timeout")
    started, kept = time.monotonic(), []
    for item in items:
        room -= size(item)
        if room < 0:
            raise out_of_memory("the input")
        if timeout is not None and time.monotonic() - started > timeout:
            raise out_of_time(timeout)
        kept.append(item)
    return kept


def _merged(given: Limits) -> Limits:
    outer = ambient.get()
    return {**outer, **given} if outer else given


def _bytes(size: int | str) -> int:
    if isinstance(size, str):
        parts = _SIZE.fullmatch(size.strip())
        unit = 1024 ** " KMGT".index((parts and parts[2] or " ").upper())
        size = int(Fraction(parts[1]) * unit) if parts else 0
    if operator.index(size) < 1:
        help = 'give a number of bytes, or a size such as `"500M"` or `"8G"`'
        raise InputError("kq::bad_number", "`memory` must be a size above 0", help)
    return min(operator.index(size), sys.maxsize)
