"""The answers that are more than a number or a word. Those with a value act as that value."""

import numbers
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal, InvalidOperation
from fractions import Fraction
from typing import Any, Literal, Self, cast

from ._arguments import Word
from ._errors import LimitError


@dataclass(frozen=True)
class LoopedWord:
    """A word too long to write out: `prefix + loop * times + suffix`."""

    prefix: Word
    loop: Word
    times: int
    suffix: Word


class Verdict(int):
    """True or false as a bool is, with the evidence.

    `witness` is a word that shows it, or None. After a false `asu`, `absent` is a subsequence that
    the witness lacks. After a comparison, `side` is the language that has the witness.
    """

    witness: Word | LoopedWord | None
    absent: Word | None
    side: Literal["left", "right"] | None

    def __new__(
        cls,
        value: bool,
        witness: Word | LoopedWord | None = None,
        absent: Word | None = None,
        side: Literal["left", "right"] | None = None,
    ) -> Self:
        self = super().__new__(cls, value)
        self.witness, self.absent, self.side = witness, absent, side
        return self

    def __str__(self) -> str:
        return str(bool(self))

    def __repr__(self) -> str:
        words = {"witness": self.witness, "absent": self.absent}
        evidence = [f"{name}={word!r}" for name, word in words.items() if word is not None]
        return f"Verdict({self}, {', '.join(evidence)})" if evidence else str(self)


def mirrored(verdict: Verdict) -> Verdict:
    """The verdict of a comparison whose sides have changed places."""
    if verdict.side is None:
        return verdict
    side: Literal["left", "right"] = "right" if verdict.side == "left" else "left"
    return Verdict(bool(verdict), verdict.witness, side=side)


@dataclass(frozen=True)
class Step:
    """The names of the `states` after a `letter`, and how many `arches` the word has so far."""

    letter: str | None
    states: tuple[str, ...]
    arches: int


class Trace(int):
    """Whether a word is accepted, with its `steps`: one with no letter, then one for each."""

    steps: tuple[Step, ...]

    def __new__(cls, value: bool, steps: tuple[Step, ...] = ()) -> Self:
        self = super().__new__(cls, value)
        self.steps = steps
        return self

    def __str__(self) -> str:
        return str(bool(self))

    def __repr__(self) -> str:
        return f"Trace({self}, steps={self.steps!r})"


@dataclass(frozen=True)
class Merged:
    """The `groups` of states that became one, and the states that were left out."""

    groups: tuple[tuple[str, ...], ...]
    dead: tuple[str, ...]
    unreachable: tuple[str, ...]


class Witnessed(int):
    """A number, with a `witness`: a word that has it."""

    witness: Word

    def __new__(cls, value: int, witness: Word = "") -> Self:
        self = super().__new__(cls, value)
        self.witness = witness
        return self

    def __str__(self) -> str:
        return str(int(self))

    def __repr__(self) -> str:
        return f"Witnessed({self}, witness={self.witness!r})"


@dataclass(frozen=True)
class Univ:
    """The least and the greatest index, with words that have them.

    `max` is `math.inf` if there is no bound. In a language with no word, all four are None.
    """

    min: int | None
    max: int | float | None
    min_word: Word | None
    max_word: Word | None


@dataclass(frozen=True)
class Arches:
    """A word's `index` and `arches`, the `rest` after them, and a shortest `absent` subsequence."""

    index: int
    arches: tuple[Word, ...]
    rest: Word
    absent: Word


@dataclass(frozen=True)
class Info:
    """An automaton. Its sizes are stable only for written, loaded and minimal ones."""

    alphabet: tuple[str, ...] = field(repr=False)
    states: int
    transitions: int
    deterministic: bool
    finite: bool


@dataclass(frozen=True)
class Obstacle:
    """Why a language is not piecewise testable, at the state of the minimal DFA `after` a word.

    For a cycle, `letters` leads away and back. For a fork, its two letters lead to states that no
    word of them joins.
    """

    reason: Literal["cycle", "fork"]
    after: Word
    letters: Word


@dataclass(frozen=True, repr=False)
class GeneratingFunction:
    """A fraction of polynomials in z, in lowest terms. The coefficients start at z^0.

    As a `str` it is a formula that SymPy, Sage and PARI read. `sympy.sympify` takes it as it is.
    """

    numerator: tuple[int, ...]
    denominator: tuple[int, ...]
    _formula: str = field(compare=False)

    def __repr__(self) -> str:
        return self._formula

    def _sympy_(self) -> Any:
        import sympy

        z = sympy.Symbol("z")
        parts = (self.numerator, self.denominator)
        above, below = (sympy.Poly(part[::-1], z).as_expr() for part in parts)
        return above / below

    def _repr_latex_(self) -> str | None:
        if len(self._formula) > 400:
            return None
        above, below = self._formula.replace("*", "")[1:-1].split(")/(")
        above, below = (" ".join(map(_braced, part.split())) for part in (above, below))
        return rf"$\displaystyle \frac{{{above}}}{{{below}}}$"


def _braced(term: str) -> str:
    return term.replace("^", "^{") + "}" if "^" in term else term


class Wait(Fraction):
    """The mean of a number of random letters, with its `variance`."""

    variance: Fraction

    def __repr__(self) -> str:
        return f"Wait({self}, variance={self.variance})"

    def __reduce__(self) -> Any:
        return Wait, (self.numerator, self.denominator), {"variance": self.variance}

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, memo: object) -> Self:
        return self


class Growth(float):
    """A growth rate. It is proven to lie from `lower` to `upper`, which are less than 10^-12 apart.

    `capacity` is its logarithm in bits a letter.
    """

    lower: Fraction
    upper: Fraction
    capacity: float


class Estimate(Decimal):
    """A chance or an entropy, rounded. It is proven to lie from `lower` to `upper`."""

    lower: Decimal
    upper: Decimal

    def __repr__(self) -> str:
        return f"Estimate('{self}')"

    def __reduce__(self) -> Any:
        return Estimate, (str(self),), {"lower": self.lower, "upper": self.upper}


@dataclass
class _LowestTerms:
    """`Fraction` copies a `Rational` as it is. Two long ints would cost it minutes on a gcd."""

    numerator: int
    denominator: int


numbers.Rational.register(_LowestTerms)


def reduced(parts: tuple[int, int]) -> numbers.Rational:
    """What to make a `Fraction` from, for a numerator and a denominator with no common factor."""
    return cast(numbers.Rational, _LowestTerms(*parts))


def growth(parts: tuple[tuple[int, int], tuple[int, int], float]) -> Growth:
    """From the two bounds and the capacity."""
    lower, upper = Fraction(reduced(parts[0])), Fraction(reduced(parts[1]))
    rate = Growth((lower + upper) / 2)
    rate.lower, rate.upper, rate.capacity = lower, upper, parts[2]
    return rate


def estimate(decimals: Sequence[str]) -> Estimate:
    """From the digits and the two bounds."""
    try:
        near, lower, upper = (Decimal(text.replace("infinite", "inf")) for text in decimals)
    except InvalidOperation:
        raise LimitError("kq::too_large", f"{decimals[0]} is too small for a Decimal") from None
    value = Estimate(near)
    value.lower, value.upper = lower, upper
    return value
