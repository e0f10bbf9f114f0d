"""The queries about a slice: the k-universal words of some lengths."""

import builtins
import sys
from collections.abc import Iterator
from enum import Enum
from typing import SupportsIndex, Unpack, overload

from ._answers import GeneratingFunction
from ._arguments import Length, Letters, Weights, Word, bounded, criteria, ends, natural, spelt
from ._chance import drawn
from ._handle import Handle
from ._limits import Limits
from ._slice import Slice, streamed
from ._tables import Histogram, Table


class _Default(Enum):
    """Marks a length that was left out, since None is any length."""

    OWN = "own"

    def __repr__(self) -> str:
        return "<the word's own>"


class Counting(Handle):
    def count(
        self,
        length: Length = None,
        k: SupportsIndex = 0,
        *,
        perfect: bool = False,
        paths: bool = False,
        mod: SupportsIndex | None = None,
        of: Letters | None = None,
        **limits: Unpack[Limits],
    ) -> int | float:
        """The number of k-universal words of that length, or `math.inf`.

        >>> L = kq.regex("[ab]*")
        >>> L.count(4, k=2), L.count(range(3)), L.count(), L.count(10**18, mod=1000)
        (4, 7, inf, 376)
        """
        return self._with(limits, of).count(criteria(length, k, perfect, paths, mod=mod))

    def rank(
        self,
        word: Letters,
        length: Length | _Default = _Default.OWN,
        k: SupportsIndex | None = None,
        *,
        perfect: bool = False,
        paths: bool = False,
        shortlex: bool = False,
        of: Letters | None = None,
        **limits: Unpack[Limits],
    ) -> int | float:
        """How many words of the slice come before `word`, which need not be in it.

        Without a length, the slice has the word's own, and k defaults to the word's index. With a
        length, k defaults to 0, so that this undoes `unrank`.

        >>> L = kq.regex("[ab]*")
        >>> L.rank("baab", 4), L.rank("baab"), L.rank("baab", None)
        (9, 2, inf)
        """
        core, word = self._with(limits, of), spelt(word, limits)
        if length is _Default.OWN:
            length = len(word)
            if k is None and word and not core.is_empty():
                k = len(core.arches(word)[0])
        return core.rank(word, criteria(length, 0 if k is None else k, perfect, paths, shortlex))

    def unrank(
        self,
        rank: SupportsIndex,
        length: Length,
        k: SupportsIndex = 0,
        *,
        perfect: bool = False,
        shortlex: bool = False,
        of: Letters | None = None,
        **limits: Unpack[Limits],
    ) -> Word:
        """The word of that rank in the slice, from 0. Calls on one slice share their table.

        >>> kq.regex("[a-z]*").unrank(10**6, 5)
        'cexho'
        """
        chosen = criteria(length, k, perfect, False, shortlex)
        return self._with(limits, of).unrank(natural(rank, "rank"), chosen)

    def words(
        self,
        length: Length = None,
        k: SupportsIndex = 0,
        *,
        perfect: bool = False,
        shortlex: bool = False,
        of: Letters | None = None,
        **limits: Unpack[Limits],
    ) -> Iterator[Word]:
        """The slice in order, spelt as it is read. A timeout is for each step.

        >>> next(kq.regex("[abc]*").words(12, k=2))
        'aaaaaaabcabc'
        """
        return streamed(self._with(limits, of), criteria(length, k, perfect, shortlex=shortlex))

    def list(
        self,
        length: Length = None,
        k: SupportsIndex = 0,
        *,
        take: SupportsIndex | None = None,
        perfect: bool = False,
        shortlex: bool = False,
        of: Letters | None = None,
        **limits: Unpack[Limits],
    ) -> builtins.list[Word]:
        """The slice in order, or at most `take` words of it, as a list.

        >>> kq.regex("a*b").list(take=3, shortlex=True)
        ['b', 'ab', 'aab']
        """
        most = None if take is None else bounded(take, "take", sys.maxsize)
        return self._with(limits, of).list(criteria(length, k, perfect, shortlex=shortlex), most)

    @overload
    def sample(
        self,
        length: Length = None,
        k: SupportsIndex = 0,
        *,
        take: None = None,
        seed: SupportsIndex | None = None,
        perfect: bool = False,
        weights: Weights | None = None,
        source: Handle | None = None,
        of: Letters | None = None,
        **limits: Unpack[Limits],
    ) -> Word: ...

    @overload
    def sample(
        self,
        length: Length = None,
        k: SupportsIndex = 0,
        *,
        take: SupportsIndex,
        seed: SupportsIndex | None = None,
        distinct: bool = False,
        perfect: bool = False,
        weights: Weights | None = None,
        source: Handle | None = None,
        of: Letters | None = None,
        **limits: Unpack[Limits],
    ) -> builtins.list[Word]: ...

    def sample(
        self,
        length: Length = None,
        k: SupportsIndex = 0,
        *,
        take: SupportsIndex | None = None,
        seed: SupportsIndex | None = None,
        distinct: bool = False,
        perfect: bool = False,
        weights: Weights | None = None,
        source: Handle | None = None,
        of: Letters | None = None,
        **limits: Unpack[Limits],
    ) -> Word | builtins.list[Word]:
        """An exactly uniform word of a finite slice, or a list of `take` of them.

        They are independent, unless they are to be `distinct`. A seed gives the same words as in a
        script, on every machine. With `weights` or `source`, a word is as likely as the random
        letters of `chance` are to begin with it.

        >>> kq.regex("[abc]*").sample(8, k=2, take=2, seed=1)
        ['acbbaaca', 'bcaabcca']
        """
        words = self._with(limits, of).sample(
            criteria(length, k, perfect),
            1 if take is None else bounded(take, "take", sys.maxsize),
            None if seed is None else natural(seed, "seed"),
            bool(distinct),
            drawn(weights, source),
        )
        return words[0] if take is None else words

    def slice(
        self,
        length: Length = None,
        k: SupportsIndex = 0,
        *,
        perfect: bool = False,
        shortlex: bool = False,
        of: Letters | None = None,
    ) -> Slice:
        """The slice as a numbered sequence of words, which fte takes as a format."""
        return Slice(self, criteria(length, k, perfect, shortlex=shortlex), of)

    def histogram(
        self,
        length: SupportsIndex,
        *,
        paths: bool = False,
        of: Letters | None = None,
        **limits: Unpack[Limits],
    ) -> Histogram:
        """How many words of that length have the index 0, 1, 2 and so on.

        >>> kq.regex("[ab]*").histogram(6)
        [2, 18, 36, 8]
        """
        chosen = criteria(natural(length, "length"), 0, paths=paths)
        return Histogram(self._with(limits, of).histogram(chosen), chosen)

    def table(
        self,
        length: SupportsIndex | range,
        k: SupportsIndex | range = 0,
        *,
        perfect: bool = False,
        paths: bool = False,
        mod: SupportsIndex | None = None,
        of: Letters | None = None,
        **limits: Unpack[Limits],
    ) -> Table:
        """A row for each length, with the count for each k.

        >>> kq.regex("[ab]*").table(range(3, 5), range(1, 3))
        [[6, 0], [14, 4]]
        """
        (first, last), (first_k, last_k) = ends(length, "length"), ends(k, "k")
        chosen = criteria(range(first, last + 1), first_k, perfect, paths, mod=mod)
        return Table(self._with(limits, of).table(chosen, last_k), chosen)

    def genfun(
        self,
        k: SupportsIndex = 0,
        *,
        perfect: bool = False,
        paths: bool = False,
        of: Letters | None = None,
        **limits: Unpack[Limits],
    ) -> GeneratingFunction:
        """The generating function of `count(m, k)`.

        >>> kq.regex("(a|bb)*").genfun()
        (1)/(1 - z - z^2)
        """
        above, below, formula = self._with(limits, of).genfun(criteria(None, k, perfect, paths))
        return GeneratingFunction(tuple(above), tuple(below), formula)
