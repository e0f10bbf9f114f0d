"""Checks the arguments of queries, and puts them in the forms that the compiled half takes."""

import operator
import re
from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from functools import cache, lru_cache
from numbers import Real
from typing import Any, NamedTuple, SupportsIndex, TypeAlias

from ._errors import InputError, Warning, warn
from ._limits import Limits, gathered

Word: TypeAlias = str | tuple[str, ...]
"""A `str`, or a tuple of letters if the alphabet has a letter with a longer name."""

Letters: TypeAlias = str | bytes | Iterable[str]
Length: TypeAlias = SupportsIndex | range | None
Weights: TypeAlias = Mapping[Any, float | Fraction | Decimal]

# Past every fixed limit, so that the crate refuses it in its own words.
GREATEST = 2**64 - 1

_ALPHABETS = {
    "ascii": [range(0x20, 0x7F)],
    "bytes": [range(0x100)],
    "unicode": [range(0xD800), range(0xE000, 0x110000)],
}
_LIKE_A_CLASS = re.compile(r"\[.*\w.*\]|(\w-\w)+")


class Criteria(NamedTuple):
    """Which words a query is about, and how they are counted and ordered."""

    lengths: tuple[int, int] | None
    k: int
    perfect: bool = False
    paths: bool = False
    shortlex: bool = False
    mod: int | None = None


def criteria(
    length: Length,
    k: SupportsIndex,
    perfect: bool = False,
    paths: bool = False,
    shortlex: bool = False,
    mod: SupportsIndex | None = None,
) -> Criteria:
    if type(length) is int and type(k) is int and mod is None:
        return _remembered(length, k, bool(perfect), bool(paths), bool(shortlex), None)
    return _checked(length, k, bool(perfect), bool(paths), bool(shortlex), mod)


def _checked(
    length: Length,
    k: SupportsIndex,
    perfect: bool,
    paths: bool,
    shortlex: bool,
    mod: SupportsIndex | None,
) -> Criteria:
    k, lengths = natural(k, "k"), None
    if isinstance(length, range) and not length:
        # No word is both empty and 1-universal.
        lengths, k = (0, 0), 1
    elif length is not None:
        first, last = ends(length, "length")
        lengths = min(first, GREATEST), min(last, GREATEST)
    modulus = None if mod is None else bounded(mod, "mod")
    return Criteria(lengths, k, perfect, paths, shortlex, modulus)


# A loop asks about one slice again and again, and the checks cost as much as a short word.
_remembered = lru_cache(maxsize=64)(_checked)


def natural(number: SupportsIndex, name: str) -> int:
    try:
        number = operator.index(number)
    except TypeError:
        raise TypeError(f"`{name}` must be an int, not {type(number).__name__}") from None
    if number < 0:
        raise InputError("kq::bad_number", f"`{name}` must be a whole number from 0 up")
    return number


def bounded(number: SupportsIndex, name: str, most: int = GREATEST) -> int:
    """For a number whose fixed limit is below `most`."""
    return min(natural(number, name), most)


def ends(numbers: SupportsIndex | range, name: str) -> tuple[int, int]:
    """The first and the last of a range, or one number twice."""
    if not isinstance(numbers, range):
        number = natural(numbers, name)
        return number, number
    if numbers.step != 1 or not numbers:
        message = f"the range for `{name}` must have a number, and a step of 1"
        raise InputError("kq::bad_number", message, "ask for each of its numbers in a loop")
    return natural(numbers.start, name), numbers.stop - 1


def spelt(letters: Letters, limits: Limits) -> Word:
    """A word or an alphabet. Bytes are the letters U+0000 to U+00FF."""
    if isinstance(letters, str):
        return letters
    if isinstance(letters, bytes | bytearray):
        return letters.decode("latin-1")
    if not isinstance(letters, Iterable):
        raise TypeError(f"expected a str or a tuple of letters, not {type(letters).__name__}")
    if not isinstance(letters, tuple | list):
        letters = gathered(letters, lambda _: 256, limits)
    return tuple(map(letter, letters))


def letter(name: object) -> str:
    if not isinstance(name, str):
        raise TypeError(f"a letter must be a str, not {type(name).__name__}")
    return name


def alphabet(letters: Letters, limits: Limits) -> Word:
    """The letters in their order. A set has none, so it is sorted."""
    if isinstance(letters, str) and letters in _ALPHABETS:
        return named_alphabet(letters)
    if isinstance(letters, str) and _LIKE_A_CLASS.fullmatch(letters):
        message = f"each character of {letters[:40]!r} is a letter, though it looks like a class"
        help = "list the letters, as `string.ascii_lowercase` does; a tuple gets no warning"
        warn(Warning("kq::class_in_alphabet", message, help))
    return spelt(sorted(letters) if isinstance(letters, set | frozenset) else letters, limits)


@cache
def named_alphabet(name: str) -> str:
    return "".join("".join(map(chr, points)) for points in _ALPHABETS[name])


def weighted(weights: Weights | None) -> list[tuple[Word, int, int]] | None:
    """A key is a letter, or a tuple of letters that each get the weight."""
    if weights is None:
        return None
    if not isinstance(weights, Mapping):
        raise TypeError(f"`weights` must map letters to numbers, not be {type(weights).__name__}")
    return [
        ((key,) if isinstance(key, str) else spelt(key, {}), *exact(weight).as_integer_ratio())
        for key, weight in weights.items()
    ]


def exact(number: object, name: str = "a weight", code: str = "kq::bad_weights") -> Fraction:
    if not isinstance(number, Real | Decimal):
        raise TypeError(f"{name} must be a number, not {type(number).__name__}")
    try:
        # A float means the decimal that it prints as, so that 0.7 is 7/10.
        weight = Fraction(number if isinstance(number, int | Fraction) else str(number))
        if weight >= 0:
            return weight
    except ValueError:
        pass
    raise InputError(code, f"{name} must be a finite number from 0 up")
