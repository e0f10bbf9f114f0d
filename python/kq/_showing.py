"""The queries that show the automaton, and its pictures."""

import os
from typing import Unpack

from ._answers import Merged, Step, Trace
from ._arguments import Letters, spelt
from ._handle import Handle
from ._limits import Limits


class Showing(Handle):
    def states(self, **limits: Unpack[Limits]) -> int:
        """The number of states that `info` has."""
        return self._with(limits).states()

    def deterministic(self, **limits: Unpack[Limits]) -> bool:
        """Whether the automaton has one start, no ε-move and no choice, as `info` says."""
        return self._with(limits).deterministic()

    def show(self, **limits: Unpack[Limits]) -> str:
        """The transition table, which `kq.load` reads back.

        >>> print(kq.regex("a*b").show())
            state  a   b
        ->  q0     q0  q1
        *   q1     -   -
        """
        return self._with(limits).show()

    def trace(self, word: Letters, *, of: Letters | None = None, **limits: Unpack[Limits]) -> Trace:
        """Whether the word is accepted, with the states before any letter and after each.

        >>> kq.regex("a*b").trace("ab").steps[-1]
        Step(letter='b', states=('q1',), arches=1)
        """
        accepted, steps = self._with(limits, of).trace(spelt(word, limits))
        return Trace(accepted, tuple(Step(it, tuple(names), arches) for it, names, arches in steps))

    def merged(self, **limits: Unpack[Limits]) -> Merged:
        """What `minimal` does to the states of a written or loaded DFA.

        >>> kq.automaton([("p", "a", "q"), ("p", "b", "r")], start="p", accept=["q", "r"]).merged()
        Merged(groups=(('q', 'r'),), dead=(), unreachable=())
        """
        groups, dead, unreachable = self._with(limits).merged()
        return Merged(tuple(map(tuple, groups)), tuple(dead), tuple(unreachable))

    def draw(self, path: str | os.PathLike[str], **limits: Unpack[Limits]) -> None:
        """Writes the picture of the automaton to an `.svg` or `.tex` file."""
        self._with(limits).draw(os.path.expanduser(path))

    def svg(self, **limits: Unpack[Limits]) -> str:
        """The picture that `draw` writes as SVG."""
        return self._with(limits).svg()

    def tikz(self, **limits: Unpack[Limits]) -> str:
        """The picture that `draw` writes for LaTeX, with TikZ's library `automata`."""
        return self._with(limits).tikz()
