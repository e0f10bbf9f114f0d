"""A script's values, to and from Python. The compiled half calls `fraction`, `growth`,
`estimate` and `Language`."""

import math
from decimal import Decimal
from fractions import Fraction
from numbers import Rational, Real

from ._answers import estimate, growth, reduced
from ._arguments import spelt
from ._errors import InputError, LimitError
from ._language import Language
from ._limits import gathered

__all__ = ["Language", "estimate", "fraction", "given", "growth"]

# The compiled half recurses on the caller's stack.
_DEEPEST = 100
_ITEM_BYTES = 200


def fraction(numerator: int, denominator: int) -> Fraction:
    return Fraction(reduced((numerator, denominator)))


def given(value: object, depth: int = 0) -> object:
    """A value as the compiled half takes it."""
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, Language):
        return value._core
    if isinstance(value, Real | Decimal):
        return _number(value)
    if isinstance(value, tuple) and "" in value:
        raise InputError("kq::empty_letter", "a letter cannot be empty", "leave it out of the word")
    if isinstance(value, str | bytes | tuple):
        return {"word": spelt(value, {})}
    if not isinstance(value, list | range):
        raise TypeError(f"a script has no value like a {type(value).__name__}")
    if depth == _DEEPEST:
        raise LimitError("kq::too_large", f"lists nest deeper than {_DEEPEST} levels")
    return gathered((given(item, depth + 1) for item in value), lambda _: _ITEM_BYTES, {})


def _number(number: object) -> tuple[bool, int, int]:
    if number == math.inf:
        return False, 1, 0
    try:
        # A float means the decimal that it prints as, so that 0.7 is 7/10.
        exact = number if isinstance(number, Rational) else Fraction(str(number))
    except ValueError:
        raise InputError("kq::bad_number", f"a script has no number like {number}") from None
    return int(exact.numerator) < 0, abs(int(exact.numerator)), int(exact.denominator)
