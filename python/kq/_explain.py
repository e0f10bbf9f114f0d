"""Which methods the queries of a block took."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Rival:
    """A method that was weighed and did not run: its `estimate`, or else the `reason`."""

    method: str
    estimate: float | None
    reason: str | None


@dataclass(frozen=True)
class Stage:
    """One choice of a query: the `method` that ran, and its `rivals`.

    An `estimate` is in steps of about a nanosecond. The methods and the wording may change from one
    release to the next.
    """

    name: str
    method: str
    detail: str
    estimate: float | None
    rivals: tuple[Rival, ...]
    _text: str = field(repr=False, compare=False)

    def __str__(self) -> str:
        return self._text


listener: ContextVar[Callable[..., None] | None] = ContextVar("kq.explain", default=None)


@contextmanager
def explain() -> Iterator[list[Stage]]:
    """Collects the stages of each query in a `with` block, also of one that reaches a limit.

    >>> with kq.explain() as stages:
    ...     kq.regex("[ab]*").count(4, k=2)
    4
    >>> print(stages[0])
    automaton  dfa: 1 state, 1 arc, 2 letters in 1 class
    """
    stages: list[Stage] = []
    outer = listener.get()

    def hear(
        name: str,
        method: str,
        detail: str,
        estimate: float | None,
        rivals: list[tuple[str, float | None, str | None]],
        text: str,
    ) -> None:
        weighed = tuple(Rival(*rival) for rival in rivals)
        stages.append(Stage(name, method, detail, estimate, weighed, text))
        if outer is not None:
            outer(name, method, detail, estimate, rivals, text)

    token = listener.set(hear)
    try:
        yield stages
    finally:
        listener.reset(token)
