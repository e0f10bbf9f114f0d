r"""A compiled `re.Pattern`, as a regex of kq with the same words.

Dialects differ in many small ways: what `\w` and IGNORECASE take, what `.` and `$` do at a line
break, which signs are special. So no flag is passed on. Python parses the pattern, and each class
becomes the ranges that `re` itself matches: `re.compile("k", re.I)` is `[Kk\u{212a}]`.
"""

import re
from collections.abc import Iterable
from functools import lru_cache
from importlib import import_module
from typing import Any

from ._arguments import named_alphabet
from ._errors import InputError, LimitError

# Python has no public parser of patterns.
_parser = import_module("re._parser")

_CATEGORIES = {"DIGIT": r"\d", "SPACE": r"\s", "WORD": r"\w"}
_CATEGORIES |= {f"NOT_{name}": sign.upper() for name, sign in _CATEGORIES.items()}
_UNSUPPORTED = {
    "ATOMIC_GROUP": "an atomic group",
    "GROUPREF_EXISTS": "a conditional group",
    "POSSESSIVE_REPEAT": "possessive repetition",
}
_CLASS_FLAGS = re.IGNORECASE | re.DOTALL | re.ASCII | re.UNICODE
_KINDS_OF_CLASS = re.ASCII | re.UNICODE | re.LOCALE


def translated(pattern: re.Pattern[str] | re.Pattern[bytes], is_whole: bool) -> str:
    """The words of `fullmatch`, or else those of `search`."""
    translator = _Translator(isinstance(pattern.pattern, bytes))
    try:
        tree = _parser.parse(pattern.pattern, pattern.flags & ~re.DEBUG)
        text = translator.sequence(tree, pattern.flags, is_at_end=is_whole)
    except RecursionError:
        raise LimitError("kq::too_large", "the pattern nests too deep", "simplify it") from None
    anything = "" if is_whole else translator.letters(".", re.DOTALL) + "*"
    return anything + text + anything


class _Translator:
    def __init__(self, is_bytes: bool) -> None:
        self.alphabet = "bytes" if is_bytes else "unicode"
        # Every class so far, in Python's notation and with its flags; and those of each group.
        self.classes: list[tuple[str, int]] = []
        self.groups: dict[int, list[tuple[str, int]]] = {}
        # How many loops are open whose round may read nothing, and the groups that one can set.
        self.idle_loops = 0
        self.looks = 0
        self.set_when_idle: set[int] = set()

    def sequence(self, nodes: Any, flags: int, is_at_end: bool = False) -> str:
        """`is_at_end` if the word ends where this does."""
        if flags & re.LOCALE:
            raise _unsupported("re.LOCALE", "leave the flag out")
        parts = []
        for place, (operator, operand) in enumerate(nodes, 1):
            parts.append(
                self.node(operator.name, operand, flags, is_at_end and place == len(nodes))
            )
        return "".join(parts)

    def node(self, operator: str, operand: Any, flags: int, is_at_end: bool) -> str:
        match operator:
            case "LITERAL":
                return self.members([(_parser.LITERAL, operand)], flags)
            case "NOT_LITERAL":
                return self.letters(f"[^{_escaped(operand)}]", flags)
            case "IN":
                return self.members(operand, flags)
            case "ANY":
                return self.letters(".", flags)
            case "BRANCH":
                return (
                    f"(?:{'|'.join([self.sequence(way, flags, is_at_end) for way in operand[1]])})"
                )
            case "MAX_REPEAT" | "MIN_REPEAT":
                least, most, body = operand
                may_idle = most > max(least, 1) and body.getwidth()[0] == 0
                self.idle_loops += may_idle
                text = self.sequence(body, flags)
                self.idle_loops -= may_idle
                return f"(?:{text}){{{least},{'' if most == _parser.MAXREPEAT else most}}}"
            case "SUBPATTERN":
                number, added, removed, body = operand
                outer = flags & ~int(_KINDS_OF_CLASS) if added & _KINDS_OF_CLASS else flags
                first = len(self.classes)
                text = self.sequence(body, (outer | added) & ~removed, is_at_end)
                self.groups[number] = self.classes[first:]
                if self.idle_loops and (self.looks or body.getwidth()[0] == 0):
                    self.set_when_idle.add(number)
                return f"(?:{text})" if number is None else f"(?P<g{number}>{text})"
            case "ASSERT" | "ASSERT_NOT":
                sign = ("<" if operand[0] < 0 else "") + ("=" if operator == "ASSERT" else "!")
                self.looks += 1
                text = self.sequence(operand[1], flags)
                self.looks -= 1
                return f"(?{sign}{text})"
            case "AT":
                return self.anchor(operand.name, flags, is_at_end)
            case "GROUPREF":
                return self.reference(operand, flags)
            case "FAILURE":
                return "∅"
        raise _unsupported(_UNSUPPORTED.get(operator, operator), "write it with plain groups")

    def members(self, members: Any, flags: int) -> str:
        """A class, or one letter."""
        signs, ranges = [], []
        for operator, operand in members:
            if operator.name in ("LITERAL", "RANGE"):
                first, last = operand if operator.name == "RANGE" else (operand, operand)
                signs.append(f"{_escaped(first)}-{_escaped(last)}")
                ranges.append((first, last))
            elif operator.name == "NEGATE":
                signs.append("^")
            else:
                signs.append(_CATEGORIES[operand.name.removeprefix("CATEGORY_")])
        source = f"[{''.join(signs)}]"
        if len(ranges) < len(signs) or (flags & re.IGNORECASE and not _is_caseless(ranges)):
            return self.letters(source, flags)
        # This spares the common classes a pass over all of Unicode.
        self.classes.append((source, flags))
        return _written(ranges)

    def letters(self, source: str, flags: int) -> str:
        self.classes.append((source, flags))
        return _matched(source, self.class_flags(flags), self.alphabet)

    def class_flags(self, flags: int) -> int:
        return flags & _CLASS_FLAGS | (re.ASCII if self.alphabet == "bytes" else 0)

    def anchor(self, name: str, flags: int, is_at_end: bool) -> str:
        # In a class, the line break is no error under an alphabet that lacks it.
        match name:
            case "AT_BEGINNING" if flags & re.MULTILINE:
                return "(?m:^)"
            case "AT_BEGINNING" | "AT_BEGINNING_STRING":
                return r"\A"
            case "AT_END" if flags & re.MULTILINE:
                return "(?m:$)"
            case "AT_END" if not is_at_end:
                return r"(?=[\n]?\z)"
            case "AT_END" | "AT_END_STRING":
                return r"\z"
        word = _matched(r"\w", self.class_flags(flags & ~int(re.IGNORECASE)), self.alphabet)
        boundary = f"(?<={word})(?!{word})|(?<!{word})(?={word})"
        if name == "AT_BOUNDARY":
            return f"(?:{boundary})"
        # Before Python 3.14, `\B` does not hold in the empty word.
        return f"(?!{boundary})" if re.fullmatch(r"\B", "") else rf"(?!{boundary}|\A\z)"

    def reference(self, number: int, flags: int) -> str:
        # `re` leaves a loop after a round that reads nothing, so no later round sees what it set.
        if number in self.set_when_idle:
            what = "a back-reference to a group that a loop can set without reading a letter"
            raise _unsupported(what, "move the group out of the loop, or make it read a letter")
        classes = self.groups[number]
        self.classes.extend(classes)
        if not flags & re.IGNORECASE:
            return f"(?P=g{number})"
        # Python compares lower cases here and kq folds them, which is the same only in ASCII.
        if self.class_flags(flags) & re.UNICODE and any(
            not _is_caseless(_ranges(source, self.class_flags(own), self.alphabet))
            for source, own in classes
        ):
            raise _unsupported("a back-reference that ignores Unicode's case", "add `re.ASCII`")
        return f"(?i:(?P=g{number}))"


def _unsupported(what: str, help: str) -> InputError:
    return InputError("kq::unsupported_regex", f"{what} is not supported", help)


def _is_caseless(ranges: Iterable[tuple[int, int]]) -> bool:
    texts = ("".join(map(chr, range(first, last + 1))) for first, last in ranges)
    return all(text.lower() == text == text.upper() for text in texts)


def _ranges(source: str, flags: int, alphabet: str) -> list[tuple[int, int]]:
    """The first and last code points of each run of letters that a class of Python's matches."""
    letters = named_alphabet(alphabet)
    runs = re.finditer(f"{source}+", letters, flags)
    return [(ord(letters[run.start()]), ord(letters[run.end() - 1])) for run in runs]


@lru_cache(maxsize=1024)
def _matched(source: str, flags: int, alphabet: str) -> str:
    return _written(_ranges(source, flags, alphabet))


def _written(ranges: list[tuple[int, int]]) -> str:
    """A class of kq's, or one letter. Surrogates are no letters."""
    ranges = [
        (0xE000 if 0xD800 <= first < 0xE000 else first, 0xD7FF if 0xD800 <= last < 0xE000 else last)
        for first, last in ranges
    ]
    parts = [
        _sign(first) if first == last else f"{_sign(first)}-{_sign(last)}"
        for first, last in ranges
        if first <= last
    ]
    if len(parts) == 1 and "-" not in parts[0]:
        return parts[0]
    return f"[{''.join(parts)}]" if parts else "∅"


def _sign(point: int) -> str:
    return chr(point) if point < 128 and chr(point).isalnum() else f"\\u{{{point:x}}}"


def _escaped(point: int) -> str:
    return f"\\U{point:08x}"
