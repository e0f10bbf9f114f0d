"""Reads the SMT-LIB problems of regex-smt-benchmarks, and writes them for kq and for RE#."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

TOKEN = re.compile(r';[^\n]*|"(?:[^"]|"")*"|[()]|[^\s()]+')
ESCAPE = re.compile(r"\\u\{([0-9a-fA-F]+)\}")


@dataclass(frozen=True)
class Regex:
    operator: str
    operands: tuple["Regex", ...] = ()
    numbers: tuple[int, ...] = ()


@dataclass(frozen=True)
class Comparison:
    left: Regex
    right: Regex
    wants_equal: bool


NONE, ALL = Regex("none"), Regex("all")
CONSTANTS = {"re.none": NONE, "re.all": ALL, "re.allchar": Regex("allchar")}
JOINING = {
    "re.union": "union",
    "or": "union",
    "re.inter": "inter",
    "and": "inter",
    "re.++": "concat",
}
UNARY = {"re.comp": "comp", "not": "comp", "re.*": "star", "re.+": "plus"}


def commands(text: str) -> list[Any]:
    stack: list[list[Any]] = [[]]
    for token in TOKEN.findall(text):
        if token == "(":
            stack.append([])
        elif token == ")":
            done = stack.pop()
            stack[-1].append(done)
        elif not token.startswith(";"):
            stack[-1].append(token)
    return stack[0]


def joined(operator: str, operands: list[Regex]) -> Regex:
    """Flat, and with the classes of a union as one, as a person would write it."""
    flat = [x for it in operands for x in (it.operands if it.operator == operator else [it])]
    classes = [it for it in flat if it.operator == "class"]
    if operator == "union" and len(classes) > 1:
        merged = Regex("class", numbers=tuple(end for it in classes for end in it.numbers))
        flat = [merged, *(it for it in flat if it.operator != "class")]
    return flat[0] if len(flat) == 1 else Regex(operator, tuple(flat))


def value(term: Any, names: dict[str, Any]) -> Any:
    """A string, a regex or a comparison. A claim on the unknown is the regex of its solutions."""
    if isinstance(term, str):
        if term.startswith('"'):
            return ESCAPE.sub(lambda code: chr(int(code[1], 16)), term[1:-1].replace('""', '"'))
        return names.get(term)
    match term:
        case ["let", bindings, body]:
            return value(body, names | {name: value(it, names) for name, it in bindings})
        case ["_", "char", code]:
            return chr(int(code[2:], 16))
        case [["_", _, *ends], body]:
            return Regex("loop", (value(body, names),), (int(ends[0]), int(ends[-1])))
    match [term[0], *(value(it, names) for it in term[1:])]:
        case ["str.++", *parts]:
            return "".join(parts)
        case ["str.to_re", word]:
            return Regex("word", numbers=tuple(map(ord, word)))
        case ["re.range", first, last]:
            return Regex("class", numbers=(ord(first), ord(last)))
        case ["re.opt", body]:
            return Regex("loop", (body,), (0, 1))
        case ["re.diff", left, right]:
            return joined("inter", [left, Regex("comp", (right,))])
        case ["str.in_re", None, regex]:
            return regex
        case ["str.in_re", str(), _] | ["not", None]:
            # A problem also checks a solution that it knows, which is a question of membership.
            return None
        case ["=", Regex() as left, Regex() as right]:
            return Comparison(left, right, True)
        case ["not", Comparison(left, right, wants_equal)]:
            return Comparison(left, right, not wants_equal)
        case [operator, body] if operator in UNARY:
            return Regex(UNARY[operator], (body,))
        case [operator, *operands]:
            return joined(JOINING[operator], operands)


def problem(text: str) -> Comparison:
    """What holds just if the problem is satisfiable."""
    names: dict[str, Any] = dict(CONSTANTS)
    claims = []
    for command in commands(text):
        match command:
            case ["define-fun", name, _, _, body]:
                names[name] = value(body, names)
            case ["assert", ["=", str() as name, body]] if name not in names:
                names[name] = value(body, names)
            case ["assert", body]:
                claims.append(value(body, names))
    match [claim for claim in claims if claim is not None]:
        case [Comparison() as comparison]:
            return comparison
        case regexes:
            return Comparison(joined("inter", regexes), NONE, False)


def for_kq(comparison: Comparison) -> str:
    sign = "==" if comparison.wants_equal else "!="
    sides = [f"({expression(side)} over unicode)" for side in (comparison.left, comparison.right)]
    return f"{sides[0]} {sign} {sides[1]}\n"


def expression(regex: Regex) -> str:
    operands = [expression(operand) for operand in regex.operands]
    letters = [
        chr(code) if chr(code).isalnum() and code < 128 else f"\\u{{{code:x}}}"
        for code in (regex.numbers if regex.operator in ("word", "class") else ())
    ]
    match regex.operator:
        case "word":
            return f'"{"".join(letters)}"'
        case "class":
            ranges = zip(letters[::2], letters[1::2], strict=True)
            return f"/[{''.join(f'{first}-{last}' for first, last in ranges)}]/"
        case "union" | "inter" | "concat":
            sign = {"union": " | ", "inter": " & ", "concat": " "}[regex.operator]
            return f"({sign.join(operands)})"
        case "comp":
            return f"(~{operands[0]})"
        case "star" | "plus":
            return f"({operands[0]}{'*' if regex.operator == 'star' else '+'})"
        case "loop":
            return f"({operands[0]}{{{regex.numbers[0]},{regex.numbers[1]}}})"
    return {"none": "empty", "all": "/(?s).*/", "allchar": "/(?s)./"}[regex.operator]


def for_resharp(comparison: Comparison) -> str:
    """The words of just one side, in postfix form."""
    sides = [side for side in (comparison.left, comparison.right) if side != NONE]
    if len(sides) == 2:
        only = [
            Regex("inter", (one, Regex("comp", (other,)))) for one, other in (sides, sides[::-1])
        ]
        sides = [Regex("union", tuple(only))]
    return "\n".join(postfix(sides[0] if sides else NONE))


def postfix(regex: Regex) -> Iterator[str]:
    for operand in regex.operands:
        yield from postfix(operand)
    numbers = [len(regex.operands)] if regex.operator in JOINING.values() else regex.numbers
    yield " ".join([regex.operator, *map(str, numbers)])
