"""Scripts, run from Python."""

from collections.abc import Iterator, MutableMapping
from typing import Any, Unpack

from . import _core
from ._language import Language
from ._limits import Limits, resolved
from ._values import given


class Session(MutableMapping[str, Any]):
    """Runs kq scripts, and maps the names that they know to their values.

    A number is an `int`, a `Fraction` or `math.inf`, and a word a `str` or a tuple of letters.
    Truths, lists and `None` are Python's own. A word that a script wrote out is a `Language`.
    Functions stay in the session, and are no part of the mapping.

    A script can read and write files, with paths that start from the working directory.

    >>> session = kq.Session(Even=kq.regex("([ab][ab])*"))
    >>> session.run("let L = Even - /a*/; count 4")
    '15\\n'
    >>> "aa" in session["L"]
    False
    """

    def __init__(self, /, **values: object) -> None:
        self._core = _core.Session()
        self.update(values)

    def run(self, script: str, *, json: bool = False, **limits: Unpack[Limits]) -> str:
        """The answers as `kq` prints them to a pipe, or with a line of JSON for each.

        An error or a failed assertion is raised, and the session is then as it was before.
        """
        return self._core.run(script, bool(json), resolved(limits))

    def evaluate(self, expression: str, **limits: Unpack[Limits]) -> Any:
        """The value of an expression or a query.

        >>> kq.Session(lengths=range(3, 6)).evaluate("[count n 1 in /[ab]*/ for n in lengths]")
        [6, 14, 30]
        """
        return self._core.evaluate(expression, resolved(limits))

    @property
    def current(self) -> Language | None:
        """The language that a query without `in` would be about."""
        core = self._core.current(resolved({}))
        return None if core is None else Language(core)

    def __getitem__(self, name: str) -> Any:
        if not isinstance(name, str):
            raise KeyError(name)
        return self._core.get(name, resolved({}))

    def __setitem__(self, name: str, value: object) -> None:
        self._core.define(name, given(value), resolved({}))

    def __delitem__(self, name: str) -> None:
        if name not in self:
            raise KeyError(name)
        self._core.remove(name)

    def __contains__(self, name: object) -> bool:
        return name in self._core.names()

    def __iter__(self) -> Iterator[str]:
        return iter(self._core.names())

    def __len__(self) -> int:
        return len(self._core.names())

    def __repr__(self) -> str:
        return f"<kq.Session with the names {list(self)}>"
