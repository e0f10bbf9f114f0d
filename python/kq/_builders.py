"""The ways to get a first language."""

import operator
import os
import re
from collections.abc import Callable, Hashable, Iterable, Iterator
from decimal import Decimal
from fractions import Fraction
from typing import SupportsIndex, TypeAlias, TypeVar, Unpack

from . import _core
from ._arguments import Letters, Word, alphabet, exact, letter, natural, spelt
from ._errors import InputError, Warning, warn
from ._language import Language
from ._limits import Limits, gathered, resolved
from ._pattern import translated

Pattern: TypeAlias = str | re.Pattern[str] | re.Pattern[bytes]
Flags: TypeAlias = str | re.RegexFlag

State = TypeVar("State", bound=Hashable)

_FLAG_SIGNS = {re.I: "i", re.M: "m", re.S: "s", re.X: "x", re.A: "a"}
_HAS_SHORTHAND = re.compile(r"\\[bdsw]", re.IGNORECASE)

# What an item of the input takes until its automaton is built.
_ITEM_BYTES = 400
_LETTER_BYTES = 32


def regex(
    pattern: Pattern, over: Letters | None = None, *, flags: Flags = "", **limits: Unpack[Limits]
) -> Language:
    r"""The words that a regex matches whole.

    A `str` is in kq's dialect, and `flags` are those after a script's slash, as "im" or as
    `re.I | re.M`. There "u" is JavaScript's, and changes nothing; `re.U` stands for `(?u)`. A
    compiled `re.Pattern` has exactly the words of its `fullmatch`.

    `over` declares the alphabet and its order: a `str` of letters, an iterable of their names, or
    one of "ascii", "bytes" and "unicode". Otherwise it is the letters that the words use.

    >>> kq.regex(r"\d").count(), kq.regex(".*GA.*", over="ACGT").count(3)
    (10, 8)
    >>> kq.regex("ok", flags="i").list()
    ['OK', 'Ok', 'oK', 'ok']
    >>> kq.regex(re.compile(r"\d", re.ASCII)).count(), "٣" in kq.regex(re.compile(r"\d"))
    (10, True)
    """
    return _compiled(pattern, "regex", flags, over, limits)


def containing(
    pattern: Pattern, over: Letters | None = None, *, flags: Flags = "", **limits: Unpack[Limits]
) -> Language:
    """The words in which a regex matches somewhere, as `re.search` has it.

    >>> kq.containing("ab", over="ab").count(3)
    4
    """
    return _compiled(pattern, "containing", flags, over, limits)


def textbook(expression: str, over: Letters | None = None, **limits: Unpack[Limits]) -> Language:
    """An expression as courses write it: `+` is union, `ε` the empty word and `∅` no word.

    >>> kq.textbook("(0 + 1)1 + ε").list()
    ['', '01', '11']
    """
    if not isinstance(expression, str):
        raise TypeError(f"expected a str, not {type(expression).__name__}")
    return _compiled(expression, "textbook", "", over, limits)


def words(
    words: Iterable[Letters], over: Letters | None = None, **limits: Unpack[Limits]
) -> Language:
    """The language of these words, each a `str` or a tuple of named letters.

    >>> kq.words([("open", "close"), ()]).list()
    [(), ('open', 'close')]
    """
    if isinstance(words, str | bytes):
        raise TypeError("expected an iterable of words; for one word, write `kq.words([word])`")
    each = (_member(word, limits) for word in words)
    given = gathered(each, lambda word: _ITEM_BYTES + _LETTER_BYTES * len(word), limits)
    language = Language(_core.words(given, resolved(limits)))
    return language if over is None else language.over(over, **limits)


def simon(
    word: Letters, k: SupportsIndex, over: Letters | None = None, **limits: Unpack[Limits]
) -> Language:
    """The words with the same subsequences of up to k letters as `word`.

    >>> kq.simon("bbbaaabab", 2).shortest()
    'abab'
    """
    word, letters = _member(word, limits), _declared(over, limits)
    return Language(_core.simon(word, natural(k, "k"), letters, resolved(limits)))


def automaton(
    edges: Iterable[
        tuple[Hashable, str | None, Hashable]
        | tuple[Hashable, str | None, Hashable, float | Fraction | Decimal]
    ],
    start: Hashable | list[Hashable] | set[Hashable],
    accept: Hashable | list[Hashable] | set[Hashable],
    over: Letters | None = None,
    **limits: Unpack[Limits],
) -> Language:
    """The language of an automaton, which may be nondeterministic.

    An edge is `(source, letter, target)`, and the letter None or "" is an ε-move. A state is any
    hashable value. `start` and `accept` are a state, or a list, a set or a range of states. A
    fourth item is the edge's weight, for when the automaton is the `source` of random letters.

    >>> door = kq.automaton([(0, "open", 1), (1, "close", 0)], start=0, accept=[0])
    >>> door.shortest(1)
    ('open', 'close')
    """
    names = _StateNames()

    def checked(
        source: Hashable, label: str | None, target: Hashable, *weights: object
    ) -> tuple[str, str | None, str, tuple[int, int] | None]:
        if len(weights) > 1:
            raise ValueError("an edge is (source, letter, target), and perhaps a weight")
        weight = exact(weights[0]).as_integer_ratio() if weights else None
        return (
            names[source],
            None if label is None else letter(label) or None,
            names[target],
            weight,
        )

    named = (checked(*edge) for edge in edges)
    given = gathered(named, lambda edge: _ITEM_BYTES + len(edge[1] or ""), limits)
    starts, accepting = (
        gathered((names[state] for state in names.among(states)), lambda _: _ITEM_BYTES, limits)
        for states in (start, accept)
    )
    letters = _declared(over, limits)
    return Language(_core.automaton(given, starts, accepting, letters, resolved(limits)))


def machine(
    start: State,
    step: Callable[[State, str], State | None],
    accept: Callable[[State], object],
    over: Letters,
    **limits: Unpack[Limits],
) -> Language:
    """The automaton of a rule. Only the states that are reached are built, and None is no edge.

    >>> threes = kq.machine(0, lambda r, bit: (2 * r + int(bit)) % 3, lambda r: r == 0, "01")
    >>> threes.list(3)
    ['000', '011', '110']
    """
    letters, reached, seen = alphabet(over, limits), [start], {start}

    def edges() -> Iterator[tuple[State, str, State | None]]:
        for source in reached:
            for label in letters:
                target = step(source, label)
                if target is not None and target not in seen:
                    seen.add(target)
                    reached.append(target)
                yield source, label, target

    found = gathered(edges(), lambda _: _ITEM_BYTES // 4, limits)
    accepting: list[Hashable] = [state for state in reached if accept(state)]
    kept = (edge for edge in found if edge[2] is not None)
    return automaton(kept, [start], accepting, tuple(letters), **limits)


def load(
    path: str | os.PathLike[str],
    format: str | None = None,
    epsilon: str | None = None,
    **limits: Unpack[Limits],
) -> Language:
    """Another tool's automaton, a list of words, or the last language of a script.

    The extension gives the format, and failing that the content, unless `format` names it.
    `epsilon` is one more label that is an ε-move.
    """
    return Language(_core.load(os.path.expanduser(path), format, epsilon, resolved(limits)))


def _compiled(
    pattern: Pattern, notation: str, flags: Flags, over: Letters | None, limits: Limits
) -> Language:
    letters, signs = _declared(over, limits), _flag_signs(flags)
    if isinstance(pattern, re.Pattern):
        if flags:
            raise TypeError("a compiled pattern has its own flags; give them to `re.compile`")
        text = translated(pattern, is_whole=notation == "regex")
        return Language(_core.regex(text, "regex", "", letters, True, resolved(limits)))
    if not isinstance(pattern, str):
        raise TypeError(f"expected a str or a re.Pattern, not {type(pattern).__name__}")
    if not isinstance(flags, str) and flags & re.UNICODE:
        pattern = f"(?u){pattern}"
    elif "u" in signs and ("i" in signs or _HAS_SHORTHAND.search(pattern)):
        message = 'the flag "u" is JavaScript\'s, so cases and shorthands still follow ASCII'
        help = "for Unicode's rules pass `re.U`, or start with `(?u)`; for ASCII, leave it out"
        warn(Warning("kq::dialects_differ", message, help))
    core = _core.regex(pattern, notation, signs, letters, False, resolved(limits))
    return Language(core, pattern if notation == "regex" and not signs else None)


def _flag_signs(flags: Flags) -> str:
    if isinstance(flags, str):
        return flags
    chosen = re.RegexFlag(operator.index(flags))
    if others := chosen & ~sum(_FLAG_SIGNS) & ~re.UNICODE:
        help = "for Python's own meaning of a pattern, pass `re.compile(pattern, flags)`"
        raise InputError("kq::unsupported_regex", f"{others!r} is no flag of kq's dialect", help)
    return "".join(sign for flag, sign in _FLAG_SIGNS.items() if flag in chosen)


def _member(word: Letters, limits: Limits) -> Word:
    """A word whose letters join the alphabet."""
    letters = spelt(word, limits)
    if isinstance(letters, tuple) and "" in letters:
        raise InputError("kq::empty_letter", "a letter cannot be empty", "leave it out of the word")
    return letters


def _declared(over: Letters | None, limits: Limits) -> Word | None:
    return None if over is None else alphabet(over, limits)


class _StateNames(dict[Hashable, str]):
    """A different name for each state, though two may print alike, as 1 and "1" do."""

    def __init__(self) -> None:
        self._uses: dict[str, int] = {}

    def __missing__(self, state: Hashable) -> str:
        name = text = str(state)
        while name in self._uses:
            self._uses[text] += 1
            name = f"{text} ({self._uses[text]})"
        self._uses[name] = 1
        self[state] = name
        return name

    def among(self, states: object) -> Iterable[Hashable]:
        """A tuple or a frozenset is one state if an edge has it, and otherwise several."""
        if isinstance(states, str | bytes) or not isinstance(states, Iterable):
            return [states]
        return [states] if isinstance(states, tuple | frozenset) and states in self else states
