"""What the parts of `Language` share: the compiled language, and how a call gets at it."""

from . import _core
from ._arguments import Letters, Word, alphabet
from ._explain import listener
from ._limits import Limits, ambient, resolved

_DEFAULT = resolved({})


class Handle:
    def __init__(self, core: _core.Language) -> None:
        if not isinstance(core, _core.Language):
            raise TypeError("a Language comes from kq.regex, kq.words, kq.automaton or kq.load")
        self._core = core.within(_DEFAULT)
        # The last `of`, whose language keeps its table from one call to the next.
        self._last_of: tuple[Word, _core.Language] | None = None

    def _with(self, limits: Limits, of: Letters | None = None) -> _core.Language:
        """The compiled language for one call."""
        core = self._core if of is None else self._requiring(alphabet(of, limits), limits)
        core = core.within(resolved(limits)) if limits or ambient.get() else core
        hear = listener.get()
        return core if hear is None else core.explaining(hear)

    def _requiring(self, letters: Word, limits: Limits) -> _core.Language:
        last = self._last_of
        if last is None or last[0] != letters:
            last = self._last_of = letters, self._with(limits).requiring(letters).within(_DEFAULT)
        return last[1]
