"""The queries about indices and subsequences."""

from typing import SupportsIndex, Unpack

from ._answers import (
    Arches,
    LoopedWord,
    Obstacle,
    Univ,
    Verdict,
    Witnessed,
)
from ._arguments import Letters, Word, natural, spelt
from ._handle import Handle
from ._limits import Limits


class Deciding(Handle):
    def accepts(self, word: Letters, **limits: Unpack[Limits]) -> bool:
        """Whether the word is in the language, as `word in L` says."""
        try:
            return self._with(limits).accepts(spelt(word, limits))
        except UnicodeEncodeError:
            # A lone surrogate is a letter of no alphabet.
            return False

    def arches(
        self, word: Letters, *, of: Letters | None = None, **limits: Unpack[Limits]
    ) -> Arches:
        """Any word over the alphabet, cut each time that it has shown every letter.

        >>> kq.regex("[abc]*").arches("bacabcca")
        Arches(index=2, arches=('bac', 'abc'), rest='ca', absent='ccb')
        """
        arches, rest, absent = self._with(limits, of).arches(spelt(word, limits))
        return Arches(len(arches), tuple(arches), rest, absent)

    def univ(self, *, of: Letters | None = None, **limits: Unpack[Limits]) -> Univ:
        """The least and the greatest index of a word.

        >>> kq.regex("(ab)+").univ()
        Univ(min=1, max=inf, min_word='ab', max_word=None)
        """
        core = self._with(limits, of)
        (least, min_word), (greatest, max_word) = core.extreme(False), core.extreme(True)
        return Univ(None if least is None else int(least), greatest, min_word, max_word)

    def univ_min(self, *, of: Letters | None = None, **limits: Unpack[Limits]) -> Witnessed | None:
        """The least index alone, which is always quick, or None if there is no word."""
        index, word = self._with(limits, of).extreme(False)
        return None if index is None or word is None else Witnessed(int(index), word)

    def univ_max(
        self, *, of: Letters | None = None, **limits: Unpack[Limits]
    ) -> Witnessed | float | None:
        """The greatest index alone, or `math.inf`, or None if there is no word."""
        index, word = self._with(limits, of).extreme(True)
        return index if index is None or word is None else Witnessed(int(index), word)

    def esu(
        self, k: SupportsIndex, *, of: Letters | None = None, **limits: Unpack[Limits]
    ) -> Verdict:
        """Whether some word is k-universal. A very long witness is a `LoopedWord`.

        >>> kq.regex("(a|b)*ca(b|c)*").esu(2)
        Verdict(True, witness='abcabc')
        """
        found = self._with(limits, of).esu(natural(k, "k"))
        if found is None:
            return Verdict(False)
        words, times = found
        witness = words[0] if times is None else LoopedWord(words[0], words[1], times, words[2])
        return Verdict(True, witness)

    def asu(
        self, k: SupportsIndex, *, of: Letters | None = None, **limits: Unpack[Limits]
    ) -> Verdict:
        """Whether every word is k-universal.

        >>> kq.regex("(ab)+").asu(2)
        Verdict(False, witness='ab', absent='ba')
        """
        found = self._with(limits, of).asu(natural(k, "k"))
        return Verdict(True) if found is None else Verdict(False, *found)

    def shortest(
        self, k: SupportsIndex = 0, *, of: Letters | None = None, **limits: Unpack[Limits]
    ) -> Word | None:
        """The first of the shortest k-universal words, or None."""
        return self._with(limits, of).shortest(natural(k, "k"))

    def unused_letters(
        self, *, of: Letters | None = None, **limits: Unpack[Limits]
    ) -> tuple[str, ...]:
        """The letters that an arch needs and no word has. Any one of them makes every index 0."""
        return tuple(self._with(limits, of).unused_letters())

    def distance(
        self,
        word: Letters,
        k: SupportsIndex = 0,
        *,
        of: Letters | None = None,
        **limits: Unpack[Limits],
    ) -> Witnessed | None:
        """The fewest edits that turn `word` into a k-universal word of the language, or None.

        >>> kq.regex("(ab)*").distance("abba", k=3)
        Witnessed(2, witness='ababab')
        """
        found = self._with(limits, of).distance(spelt(word, limits), natural(k, "k"))
        return None if found is None else Witnessed(*found)

    def classes(self, k: SupportsIndex, **limits: Unpack[Limits]) -> int:
        """How many different sets of subsequences of up to k letters the words have."""
        return self._with(limits).classes(natural(k, "k"))

    def piecewise(self, **limits: Unpack[Limits]) -> int | None:
        """The least k for which a word's subsequences of up to k letters decide if it is accepted.

        It is None if there is no such k, and `piecewise_obstacle` then says why.
        """
        return self._with(limits).piecewise()[0]

    def piecewise_obstacle(self, **limits: Unpack[Limits]) -> Obstacle | None:
        """Why `piecewise` is None, if it is.

        >>> kq.regex("c(ab)*").piecewise_obstacle()
        Obstacle(reason='cycle', after='c', letters='ab')
        """
        height, reason, words = self._with(limits).piecewise()
        return Obstacle(reason, *words) if height is None else None
