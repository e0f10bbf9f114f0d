"""A compiled pattern has the words that `re` gives it."""

import itertools
import random
import re

import pytest

import kq

# The Kelvin sign and the long s fold to ASCII; an accent is no `\w`, and U+001C is a `\s`.
LETTERS = "aKk\u212a\u017f٣ \n\x1c\u0301ε"
WORDS = ["".join(word) for length in range(4) for word in itertools.product(LETTERS, repeat=length)]
ATOMS = ["a", "k", "ε", ".", r"\n", r"\w", r"\W", r"\d", r"\s", "[^k]", r"[j-t\d]", r"[^\S\n]"]
ANCHORS = ["^", "$", r"\A", r"\Z", r"\b", r"\B", "(?<=a)", r"(?<!\s)"]
FORMS = ["{}{}", "{}{}", "(?:{}|{})", "({})*{}", "(?:{}){{,2}}?{}", "(?={}){}", "(?!{}){}"]
FORMS += ["(?i:{}){}", "(?a:{}){}", "(?-s:{})(?m:{})"]
FLAGS = [re.NOFLAG, re.I, re.S, re.M, re.A, re.I | re.A, re.I | re.M | re.S]


def random_pattern(source: random.Random, depth: int) -> str:
    if depth == 0:
        return source.choice(ANCHORS if source.random() < 0.25 else ATOMS)
    parts = [random_pattern(source, source.randrange(depth)) for _ in range(2)]
    return source.choice(FORMS).format(*parts)


def assert_agrees(pattern: re.Pattern[str]) -> None:
    words = kq.regex(pattern, over=LETTERS).list(range(4), shortlex=True)
    assert words == [word for word in WORDS if pattern.fullmatch(word)], pattern
    # `search` skips ahead by a set of first letters that ignores `(?a:…)`; `match` does not.
    found = [word for word in WORDS if any(pattern.match(word, at) for at in range(len(word) + 1))]
    assert kq.containing(pattern, over=LETTERS).list(range(4), shortlex=True) == found, pattern


def test_random_patterns_with_random_flags() -> None:
    source = random.Random(1)
    for _ in range(120):
        assert_agrees(re.compile(random_pattern(source, 3), source.choice(FLAGS)))


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        (r"a$\n", re.NOFLAG),
        (r"\B", re.NOFLAG),
        ("a [ ] k  # a comment \r", re.VERBOSE),
        (r"(?P<one>[ak])(?P=one)\1?", re.NOFLAG),
        (r"([ak])\1", re.I | re.A),
        (r"([ ٣])k\1", re.I),
        (r"a|(?!)|[^\s\S]|\ud800", re.NOFLAG),
        (r"\N{KELVIN SIGN}|[\ud7ff-\ue000]", re.I),
    ],
)
def test_corners(text: str, flags: re.RegexFlag) -> None:
    assert_agrees(re.compile(text, flags))


def test_without_an_alphabet_classes_range_over_all_that_python_gives_them() -> None:
    every = [chr(point) for point in range(0x110000)]
    assert kq.regex(re.compile(r"\w")).count() == sum(map(str.isalnum, every)) + 1
    assert kq.regex(re.compile(r"\d")).list() == list(filter(str.isdecimal, every))
    assert [kq.regex(re.compile(".", flags)).count() for flags in (0, re.S)] == [1112063, 1112064]
    assert [kq.regex(re.compile(text)).count() for text in (b".", rb"(?i)\w|\xe9")] == [255, 64]
    assert kq.regex(re.compile("[ab]*")).alphabet == ("a", "b")


@pytest.mark.parametrize(
    "text",
    ["a*+", "(?>a)", "(a)?(?(1)b|c)", r"(a+)\1", r"(?i)(s)\1", rb"(?L)\w", r"(?:a|(^))*\1"],
)
def test_what_has_no_exact_answer_is_refused(text: str | bytes) -> None:
    with pytest.raises(kq.InputError, match="kq::unsupported_regex"):
        kq.regex(re.compile(text))


def test_random_back_references_agree_or_are_refused() -> None:
    source, answered = random.Random(2), 0
    words = ["".join(word) for size in range(5) for word in itertools.product("ab", repeat=size)]
    atoms = ["a", "b", "", "^", "$", "[ab]", r"\1", r"\2"]
    forms = ["{}{}", "(?:{}|{})", "({}){}", "({}|{})", "(?:{})*{}", "(?:{}){{,2}}{}", "(?!{}){}"]

    def drawn(depth: int) -> str:
        if depth == 0:
            return source.choice(atoms)
        return source.choice(forms).format(drawn(depth - 1), drawn(source.randrange(depth)))

    for _ in range(600):
        try:
            pattern = re.compile(drawn(3) + r"\1")
            found = kq.regex(pattern, over="ab").list(range(5), shortlex=True)
        except (re.error, kq.InputError):
            continue
        assert found == [word for word in words if pattern.fullmatch(word)], pattern
        answered += 1
    assert answered > 100


def test_the_flag_u_of_a_slash_is_not_that_of_re() -> None:
    with pytest.warns(kq.Warning, match=r"(?s)JavaScript.*re\.U"):
        assert kq.regex(r"\d", flags="u").count() == 10
    assert kq.regex(r"\d", flags=re.U) == kq.regex(r"(?u)\d") != kq.regex("[0-9]", flags="u")
