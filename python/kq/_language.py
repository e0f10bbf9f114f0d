"""`Language`: its operators, its files and how it is shown."""

import base64
import html
import os
from collections.abc import Iterator, Mapping
from typing import Any, SupportsIndex, Unpack

from . import _core
from ._answers import Info, Verdict, mirrored
from ._arguments import Letters, Word, alphabet, bounded, letter, natural, spelt
from ._chance import Chance
from ._counting import Counting
from ._deciding import Deciding
from ._errors import LimitError
from ._limits import Limits, resolved
from ._showing import Showing

# A larger picture cannot be read in a notebook, and a slower one is not worth the wait.
_MOST_STATES_SHOWN = 40
_SECONDS_TO_DRAW = 2

_LONGEST_PATTERN_SHOWN = 60
_MOST_COPIES = 2**32 - 1


class Language(Counting, Deciding, Chance, Showing):
    """A regular language over an ordered alphabet. It never changes, and threads may share it.

    `|`, `&`, `-`, `^` and `~` are those of sets, `+` concatenates and `* n` repeats. `==`, `<=` and
    their kin compare the words, and give a `Verdict`. Iterating gives the shortest words first.

    The queries share their arguments:

    length
        A number, a `range`, or None for any length.
    k
        Only the k-universal words. Every word is 0-universal.
    of
        An arch needs only these letters. Others are read and ignored.
    perfect
        Only the words with exactly k arches and an empty rest.
    paths
        Accepting paths, in place of words.
    shortlex
        Shorter words come first. Otherwise the order is the dictionary's.
    timeout, memory, threads
        See `Limits`.
    """

    def __init__(self, core: _core.Language, pattern: str | None = None) -> None:
        super().__init__(core)
        self._pattern = pattern

    @property
    def alphabet(self) -> tuple[str, ...]:
        """The letters in order: those that were declared, or else those that the words use."""
        return self.info().alphabet

    def info(self, **limits: Unpack[Limits]) -> Info:
        """The alphabet and the automaton."""
        facts = self._with(limits).info()
        return Info(tuple(facts[0]), *facts[1:])

    def is_finite(self, **limits: Unpack[Limits]) -> bool:
        """Whether there are finitely many words."""
        return self._with(limits).is_finite()

    def regex(self, **limits: Unpack[Limits]) -> str:
        """The language as a script would write it: a regex in slashes, unless letters have names.

        >>> kq.regex("a|aa|aaa*").regex()
        '/a+/'
        """
        return self._with(limits).expression()

    def regex_textbook(self, **limits: Unpack[Limits]) -> str:
        """The language in the notation of courses, which `kq.textbook` reads back.

        >>> kq.regex("[ab]*c?").regex_textbook()
        '(a+b)*(c+ε)'
        """
        return self._with(limits).textbook_expression()

    def over(self, letters: Letters, **limits: Unpack[Limits]) -> "Language":
        """The same words over these letters in order, or over "ascii", "bytes" or "unicode"."""
        return Language(self._with(limits).over(alphabet(letters, limits)), self._pattern)

    def repeat(
        self, least: SupportsIndex = 0, most: SupportsIndex | None = None, **limits: Unpack[Limits]
    ) -> "Language":
        """From `least` to `most` words in a row. By default any number, which is Kleene's star."""
        most = None if most is None else bounded(most, "most", _MOST_COPIES)
        return Language(self._with(limits).repeat(bounded(least, "least", _MOST_COPIES), most))

    def universal(
        self, k: SupportsIndex, *, of: Letters | None = None, **limits: Unpack[Limits]
    ) -> "Language":
        """The k-universal words."""
        return Language(self._with(limits, of).universal(natural(k, "k")))

    def complement(self, **limits: Unpack[Limits]) -> "Language":
        """`~L`: all other words over the alphabet, which must be declared."""
        return self._unary("complement", limits)

    def reverse(self, **limits: Unpack[Limits]) -> "Language":
        """The words, backwards."""
        return self._unary("reverse", limits)

    def minimal(self, **limits: Unpack[Limits]) -> "Language":
        """The same words, with the minimal DFA as the automaton."""
        return self._unary("minimal", limits)

    def determinize(self, **limits: Unpack[Limits]) -> "Language":
        """The same words, with the subset construction. Its states have names such as `{p,q}`."""
        return self._unary("determinize", limits)

    def complete(self, **limits: Unpack[Limits]) -> "Language":
        """The same words, with a dead state if an edge for some letter is missing."""
        return self._unary("complete", limits)

    def subsequences(self, **limits: Unpack[Limits]) -> "Language":
        """What is left when letters are taken out of a word."""
        return self._unary("subsequences", limits)

    def supersequences(self, **limits: Unpack[Limits]) -> "Language":
        """The words that have one of these as a subsequence. The alphabet must be declared."""
        return self._unary("supersequences", limits)

    def basis(self, **limits: Unpack[Limits]) -> "Language":
        """The words that have no other word of the language as a subsequence."""
        return self._unary("basis", limits)

    def prefixes(self, **limits: Unpack[Limits]) -> "Language":
        """The words that start one of the language."""
        return self._unary("prefixes", limits)

    def suffixes(self, **limits: Unpack[Limits]) -> "Language":
        """The words that end one of the language."""
        return self._unary("suffixes", limits)

    def factors(self, **limits: Unpack[Limits]) -> "Language":
        """The words that stand unbroken in one of the language."""
        return self._unary("factors", limits)

    def conjugates(self, **limits: Unpack[Limits]) -> "Language":
        """The rotations of the words."""
        return self._unary("conjugates", limits)

    def containing(self, **limits: Unpack[Limits]) -> "Language":
        """The words that have one of these as a factor.

        Without a declared alphabet, the letters around it are its own and those of printable ASCII.
        """
        return self._unary("containing", limits)

    def near(self, distance: SupportsIndex, **limits: Unpack[Limits]) -> "Language":
        """The words over the alphabet within so many insertions, deletions and replacements."""
        return Language(self._with(limits).near(natural(distance, "distance"), False))

    def hamming(self, distance: SupportsIndex, **limits: Unpack[Limits]) -> "Language":
        """The words over the alphabet within so many replacements."""
        return Language(self._with(limits).near(natural(distance, "distance"), True))

    def substitute(
        self, images: Mapping[str, "Language | Letters"], **limits: Unpack[Limits]
    ) -> "Language":
        """With each letter replaced by a word, or by any word of a language. Other letters stay.

        >>> kq.regex("ab?c").substitute({"a": "xy", "b": kq.regex("[01]")}).list()
        ['xy0c', 'xy1c', 'xyc']
        """

        def core(image: "Language | Letters") -> _core.Language:
            if isinstance(image, Language):
                return image._core
            return _core.words([spelt(image, limits)], resolved(limits))

        pairs = [(letter(name), core(image)) for name, image in images.items()]
        return Language(self._with(limits).substitute(pairs))

    def left_quotient(self, prefixes: "Language", **limits: Unpack[Limits]) -> "Language":
        """What is left of a word without one of the prefixes."""
        return self._binary("left_quotient", prefixes, limits)

    def right_quotient(self, suffixes: "Language", **limits: Unpack[Limits]) -> "Language":
        """What is left of a word without one of the suffixes."""
        return self._binary("right_quotient", suffixes, limits)

    def union(self, other: "Language", *more: "Language", **limits: Unpack[Limits]) -> "Language":
        """`L | other | …`."""
        return self._joined("union", (other, *more), limits)

    def intersection(
        self, other: "Language", *more: "Language", **limits: Unpack[Limits]
    ) -> "Language":
        """`L & other & …`."""
        return self._joined("intersection", (other, *more), limits)

    def difference(self, other: "Language", **limits: Unpack[Limits]) -> "Language":
        """`L - other`."""
        return self._binary("difference", other, limits)

    def symmetric_difference(self, other: "Language", **limits: Unpack[Limits]) -> "Language":
        """`L ^ other`."""
        return self._binary("symmetric_difference", other, limits)

    def concatenation(
        self, other: "Language", *more: "Language", **limits: Unpack[Limits]
    ) -> "Language":
        """`L + other + …`."""
        return self._joined("concatenation", (other, *more), limits)

    def shuffle(self, other: "Language", **limits: Unpack[Limits]) -> "Language":
        """The words that interleave a word of each."""
        return self._binary("shuffle", other, limits)

    def save(self, path: str | os.PathLike[str], **limits: Unpack[Limits]) -> None:
        """Writes the automaton in the format that the extension names."""
        self._with(limits).save(os.path.expanduser(path))

    def _unary(self, name: str, limits: Limits) -> "Language":
        return Language(self._with(limits).unary(name))

    def _binary(self, name: str, other: "Language", limits: Limits) -> "Language":
        return Language(self._with(limits).binary(name, core_of(other)))

    def _joined(self, name: str, others: tuple["Language", ...], limits: Limits) -> "Language":
        return Language(self._with(limits).join(name, [core_of(other) for other in others]))

    def __or__(self, other: "Language") -> "Language":
        return self.union(other) if isinstance(other, Language) else NotImplemented

    def __and__(self, other: "Language") -> "Language":
        return self.intersection(other) if isinstance(other, Language) else NotImplemented

    def __sub__(self, other: "Language") -> "Language":
        return self.difference(other) if isinstance(other, Language) else NotImplemented

    def __xor__(self, other: "Language") -> "Language":
        return self.symmetric_difference(other) if isinstance(other, Language) else NotImplemented

    def __add__(self, other: "Language") -> "Language":
        return self.concatenation(other) if isinstance(other, Language) else NotImplemented

    def __mul__(self, times: SupportsIndex) -> "Language":
        return self.repeat(times, times) if isinstance(times, SupportsIndex) else NotImplemented

    __rmul__ = __mul__

    def __invert__(self) -> "Language":
        return self.complement()

    def __eq__(self, other: object) -> Verdict:  # type: ignore[override]
        return (
            self._compared(other, both_ways=True) if isinstance(other, Language) else NotImplemented
        )

    def __ne__(self, other: object) -> Verdict:  # type: ignore[override]
        if not isinstance(other, Language):
            return NotImplemented
        equal = self == other
        return Verdict(not equal, equal.witness, side=equal.side)

    def __le__(self, other: "Language") -> Verdict:
        return (
            self._compared(other, both_ways=False)
            if isinstance(other, Language)
            else NotImplemented
        )

    def __lt__(self, other: "Language") -> Verdict:
        return (self <= other and self != other) if isinstance(other, Language) else NotImplemented

    def __ge__(self, other: "Language") -> Verdict:
        return mirrored(other <= self) if isinstance(other, Language) else NotImplemented

    def __gt__(self, other: "Language") -> Verdict:
        return mirrored(other < self) if isinstance(other, Language) else NotImplemented

    def _compared(self, other: "Language", both_ways: bool) -> Verdict:
        found = self._with({}).counterexample(other._core, both_ways)
        if found is None:
            return Verdict(True)
        return Verdict(False, found[0], side="left" if found[1] else "right")

    def __hash__(self) -> int:
        # Equal languages may differ in their alphabets, and so in their first word.
        return hash((self.is_finite(), len(self.shortest() or "")))

    def __bool__(self) -> bool:
        return not self._core.is_empty()

    def __contains__(self, word: Letters) -> bool:
        return self.accepts(word)

    def __iter__(self) -> Iterator[Word]:
        return self.words(shortlex=True)

    def __getstate__(self) -> tuple[bytes, str | None]:
        return self._with({}).to_bytes(), self._pattern

    def __setstate__(self, state: tuple[bytes, str | None]) -> None:
        Language.__init__(self, _core.from_bytes(state[0], resolved({})), state[1])

    def __copy__(self) -> "Language":
        return self

    def __deepcopy__(self, memo: object) -> "Language":
        return self

    def __repr__(self) -> str:
        is_shown = self._pattern is not None and len(self._pattern) <= _LONGEST_PATTERN_SHOWN
        return f"<{self._core.summary()}{f': {self._pattern!r}' if is_shown else ''}>"

    def _repr_mimebundle_(self, include: Any = None, exclude: Any = None) -> dict[str, str]:
        core = self._core.within(resolved({"timeout": _SECONDS_TO_DRAW}))
        caption, picture = html.escape(self._core.summary()), ""
        try:
            if (states := core.drawn_states()) > _MOST_STATES_SHOWN:
                caption += f"; its automaton has {states:,} states, too many to show"
            else:
                # As an image, so that its ids and styles stay out of the page.
                data = base64.b64encode(core.svg().encode()).decode()
                picture = f'<img src="data:image/svg+xml;base64,{data}" alt="its automaton">'
        except LimitError:
            caption += "; its automaton is too large to show"
        return {"text/html": f"<div>{picture}<div>{caption}</div></div>"}


def core_of(language: object) -> _core.Language:
    if not isinstance(language, Language):
        raise TypeError(f"expected a kq.Language, not {type(language).__name__}")
    return language._core
