"""Sources and their queries, against enumerating the walks."""

import copy
import math
import pickle
import re
from collections import Counter
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest

import kq

EDGES: list[tuple[int, str, int, Fraction]] = [
    (0, "a", 0, Fraction(3)),
    (0, "a", 1, Fraction(1, 3)),
    (0, "b", 1, Fraction(7, 10)),
    (1, "b", 0, Fraction(1)),
    (1, "c", 1, Fraction(2)),
]
SOURCE = kq.automaton(EDGES, start=0, accept=[])
PATTERN = "[abc]*b[ac]?"
LANGUAGE = kq.regex(PATTERN)


def walks(length: int, state: int = 0) -> list[tuple[str, Fraction]]:
    if length == 0:
        return [("", Fraction(1))]
    own = [edge for edge in EDGES if edge[0] == state]
    return [
        (letter + rest, weight / sum(edge[3] for edge in own) * chance)
        for _, letter, target, weight in own
        for rest, chance in walks(length - 1, target)
    ]


def expected(lengths: range, letters: str) -> Fraction:
    def is_goal(word: str) -> bool:
        return bool(re.fullmatch(PATTERN, word)) and set(letters) <= set(word)

    won = (p for word, p in walks(lengths[-1]) if any(is_goal(word[:end]) for end in lengths))
    return sum(won, Fraction(0))


@pytest.mark.parametrize("lengths", [range(6, 7), range(7), range(3, 6)])
@pytest.mark.parametrize("of", ["abc", "ac"])
def test_a_chance_adds_up_the_walks(lengths: range, of: str) -> None:
    chance = expected(lengths, of)
    assert LANGUAGE.chance(lengths, 1, source=SOURCE, of=of) == chance
    near = LANGUAGE.chance(lengths, 1, source=SOURCE, of=of, digits=6)
    assert near.lower <= chance <= near.upper and near in (near.lower, near.upper)
    assert len(near.as_tuple().digits) == 6


def test_waits_and_quantiles() -> None:
    level = expected(range(6), "abc")
    assert LANGUAGE.wait(1, quantile=level, source=SOURCE) == 5
    assert LANGUAGE.wait(1, quantile=level + Fraction(1, 10**40), source=SOURCE) == 6
    assert LANGUAGE.wait(1, quantile=1, source=SOURCE) == math.inf
    assert LANGUAGE.chance(None, 1, source=SOURCE) == 1
    coin = kq.automaton([(0, "H", 0, 0.3), (0, "T", 0, Decimal("0.7"))], start=0, accept=[])
    assert kq.regex("[HT]*H").wait(source=coin) == Fraction(10, 3)


def test_samples_follow_the_source_as_in_a_script() -> None:
    drawn = LANGUAGE.sample(4, take=4000, seed=1, source=SOURCE)
    session = kq.Session(S=SOURCE, L=LANGUAGE)
    assert session.run("sample 4 take 4000 seed 1 from S in L").split() == drawn
    for word, seen in Counter(drawn).items():
        chance = sum(p for spelt, p in walks(4) if spelt == word) / expected(range(4, 5), "")
        assert abs(seen - 4000 * chance) < 5 * math.sqrt(4000 * chance)


def test_an_entropy_is_a_decimal_with_bounds() -> None:
    bits = LANGUAGE.entropy(30, 2)
    assert float(bits) == pytest.approx(math.log2(LANGUAGE.count(30, 2)), abs=1e-12)
    assert bits.upper - bits.lower == Decimal("1e-12")
    for twin in (pickle.loads(pickle.dumps(bits)), copy.deepcopy(bits)):
        assert (twin, twin.lower, twin.upper) == (bits, bits.lower, bits.upper)
    assert (LANGUAGE.entropy(0), LANGUAGE.entropy()) == (-math.inf, math.inf)
    assert kq.Session(L=LANGUAGE).evaluate("entropy 30 2 in L") == bits


def test_weights_survive_pickles_and_scripts(tmp_path: Path) -> None:
    SOURCE.save(tmp_path / "source.kq")
    for twin in (pickle.loads(pickle.dumps(SOURCE)), kq.load(tmp_path / "source.kq")):
        assert LANGUAGE.chance(6, source=twin) == expected(range(6, 7), "")
    with pytest.warns(kq.Warning, match="weights"):
        SOURCE.save(tmp_path / "source.mata")


def test_bad_sources_are_refused() -> None:
    with pytest.raises(kq.InputError, match="from 0 up"):
        kq.automaton([(0, "a", 0, -1)], start=0, accept=[])
    for edge, fault in [
        ((0, "a", 0, 0), "weight 0"),
        ((0, "", 0, 1), "ε"),
        ((0, "x", 0, 1), "'x'"),
    ]:
        with pytest.raises(kq.InputError, match=fault):
            LANGUAGE.wait(source=kq.automaton([edge], start=0, accept=[]))
    with pytest.raises(TypeError, match="not both"):
        LANGUAGE.chance(3, weights={"a": 1}, source=SOURCE)
