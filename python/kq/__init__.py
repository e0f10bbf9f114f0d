"""Exact questions about regular languages.

A word is k-universal if every word of k letters over the alphabet is a subsequence of it. A
`Language` decides whether some or all of its words are, and counts, ranks and samples those that
are. With k = 0, which is the default, that is every word.

>>> import kq
>>> L = kq.regex("(a|b)*ca(b|c)*")
>>> L.count(6, k=2), L.unrank(2, 6, k=2)
(4, 'bacabc')

A language comes from `regex`, `containing`, `textbook`, `words`, `automaton`, `machine`, `simon`,
`load` or a `Session`. In IPython, `%load_ext kq` adds the cell magic `%%kq`.
"""

from typing import Any

from ._answers import (
    Arches,
    Estimate,
    GeneratingFunction,
    Growth,
    Info,
    LoopedWord,
    Merged,
    Obstacle,
    Step,
    Trace,
    Univ,
    Verdict,
    Wait,
    Witnessed,
)
from ._arguments import Word
from ._builders import automaton, containing, load, machine, regex, simon, textbook, words
from ._core import VERSION as _VERSION
from ._errors import Error, FailedAssertion, InputError, LimitError, Warning
from ._explain import Rival, Stage, explain
from ._language import Language
from ._limits import Limits, limits
from ._session import Session
from ._slice import Slice
from ._tables import Histogram, Table

__version__: str = _VERSION

__all__ = [
    "Arches",
    "Error",
    "Estimate",
    "FailedAssertion",
    "GeneratingFunction",
    "Growth",
    "Histogram",
    "Info",
    "InputError",
    "Language",
    "LimitError",
    "Limits",
    "LoopedWord",
    "Merged",
    "Obstacle",
    "Rival",
    "Session",
    "Slice",
    "Stage",
    "Step",
    "Table",
    "Trace",
    "Univ",
    "Verdict",
    "Wait",
    "Warning",
    "Witnessed",
    "Word",
    "automaton",
    "containing",
    "explain",
    "limits",
    "load",
    "machine",
    "regex",
    "simon",
    "textbook",
    "words",
]

# Tracebacks and pickles then use the public names, which later releases keep.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__


def load_ipython_extension(shell: Any) -> None:
    """What `%load_ext kq` calls."""
    from ._notebook import CellMagic

    shell.register_magic_function(CellMagic(shell).run, "cell", "kq")
