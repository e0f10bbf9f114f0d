"""The queries about random letters, and about how fast words multiply."""

import math
from decimal import Decimal
from fractions import Fraction
from typing import SupportsIndex, Unpack, overload

from . import _core
from ._answers import Estimate, Growth, Wait, estimate, growth, reduced
from ._arguments import Length, Letters, Weights, Word, bounded, criteria, exact, natural, weighted
from ._handle import Handle
from ._limits import Limits


def drawn(
    weights: Weights | None, source: Handle | None
) -> list[tuple[Word, int, int]] | _core.Language | None:
    """Where random letters come from, as the compiled half takes it."""
    if source is None:
        return weighted(weights)
    if weights is not None:
        raise TypeError("give `weights` or `source`, not both")
    if not isinstance(source, Handle):
        raise TypeError(f"`source` must be a Language, not {type(source).__name__}")
    return source._core


class Chance(Handle):
    @overload
    def chance(
        self,
        length: Length,
        k: SupportsIndex = 0,
        *,
        weights: Weights | None = None,
        source: Handle | None = None,
        digits: None = None,
        of: Letters | None = None,
        **limits: Unpack[Limits],
    ) -> Fraction: ...

    @overload
    def chance(
        self,
        length: Length,
        k: SupportsIndex = 0,
        *,
        weights: Weights | None = None,
        source: Handle | None = None,
        digits: SupportsIndex,
        of: Letters | None = None,
        **limits: Unpack[Limits],
    ) -> Estimate: ...

    def chance(
        self,
        length: Length,
        k: SupportsIndex = 0,
        *,
        weights: Weights | None = None,
        source: Handle | None = None,
        digits: SupportsIndex | None = None,
        of: Letters | None = None,
        **limits: Unpack[Limits],
    ) -> Fraction | Estimate:
        """The probability that so many random letters spell a k-universal word of the language.

        For a range of lengths, or None for all, it is that they do at one of those or more.
        `weights` maps each letter, or a tuple of letters, to a number. They are scaled to sum to 1.
        In their place, `source` is an automaton that is walked at random. With `digits` the answer
        is an `Estimate`, and lengths may reach 10^18.

        >>> kq.regex("a[abc]").chance(2, weights={"a": 0.7, ("b", "c"): 0.15})
        Fraction(7, 10)
        >>> kq.regex("(a|ba)*b?").chance(10**6, digits=5)
        Estimate('5.1651E-92043')
        """
        core, words, letters = self._with(limits, of), criteria(length, k), drawn(weights, source)
        if digits is None:
            return Fraction(reduced(core.chance(words, letters)))
        return estimate(core.chance_digits(words, bounded(digits, "digits", 2**32 - 1), letters))

    @overload
    def wait(
        self,
        k: SupportsIndex = 0,
        *,
        quantile: None = None,
        weights: Weights | None = None,
        source: Handle | None = None,
        of: Letters | None = None,
        **limits: Unpack[Limits],
    ) -> Wait | float: ...

    @overload
    def wait(
        self,
        k: SupportsIndex = 0,
        *,
        quantile: float | Fraction | Decimal,
        weights: Weights | None = None,
        source: Handle | None = None,
        of: Letters | None = None,
        **limits: Unpack[Limits],
    ) -> int | float: ...

    def wait(
        self,
        k: SupportsIndex = 0,
        *,
        quantile: float | Fraction | Decimal | None = None,
        weights: Weights | None = None,
        source: Handle | None = None,
        of: Letters | None = None,
        **limits: Unpack[Limits],
    ) -> Wait | int | float:
        """The mean number of random letters until they first spell a k-universal word of it.

        That is a `Fraction` with a `variance`, or `math.inf` if it may never happen. With
        `quantile` it is the fewest letters by which that has happened with so great a chance.

        >>> die = kq.regex("[1-6]*")
        >>> die.wait(1), die.wait(1, quantile=0.5)
        (Wait(147/10, variance=3899/100), 13)
        """
        core, k, letters = self._with(limits, of), natural(k, "k"), drawn(weights, source)
        if quantile is not None:
            level = exact(quantile, "a quantile", "kq::bad_number").as_integer_ratio()
            return core.wait_quantile(k, level, letters)
        moments = core.wait(k, letters)
        if moments is None:
            return math.inf
        wait = Wait(reduced(moments[0]))
        wait.variance = Fraction(reduced(moments[1]))
        return wait

    def entropy(
        self,
        length: Length = None,
        k: SupportsIndex = 0,
        *,
        perfect: bool = False,
        of: Letters | None = None,
        **limits: Unpack[Limits],
    ) -> Estimate:
        """The logarithm of the count, in bits and to twelve places. Lengths may reach 10^18.

        >>> kq.regex("[a-z]*").entropy(12)
        Estimate('56.405276617693')
        """
        return estimate(self._with(limits, of).entropy(criteria(length, k, perfect)))

    def growth(
        self, k: SupportsIndex = 0, *, of: Letters | None = None, **limits: Unpack[Limits]
    ) -> Growth:
        """The growth rate of the number of k-universal words, which is 0 for finitely many.

        >>> rate = kq.regex("(a|ba)*").growth()
        >>> round(rate, 9), round(rate.capacity, 3)
        (1.618033989, 0.694)
        """
        return growth(self._with(limits, of).growth(natural(k, "k")))
