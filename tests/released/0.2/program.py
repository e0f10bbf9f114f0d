"""A program on the public items of the Python package. Its answers are in `program.out`."""

import re
import tempfile
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path

import kq


def answers() -> Iterator[object]:
    free, some = kq.regex("[ab]*"), kq.regex(re.compile("(?i)a+b?", re.A), over="ab")
    door = kq.automaton([(0, "open", 1), (1, None, 0), (1, "shut", 0)], 0, [0])
    yield free.count(5, 2), free.count(), free.count(range(4), of="a", k=1, perfect=True, mod=3)
    yield free.rank("abba"), free.rank("ab", None, shortlex=True), free.unrank(3, 4, 2)
    yield free.list(3, 1, take=2), next(free.words(4, 2)), door.list(2), "ab" in some
    yield free.sample(9, 2, seed=1), free.sample(3, take=3, distinct=True, seed=2)
    numbered = free.slice(3, 1)
    yield numbered.cardinality, numbered.rank("aba"), numbered.unrank(4), numbered[-1]
    table, histogram, genfun = free.table(range(3), range(2)), free.histogram(4), free.genfun(1)
    yield list(table), table.csv(), list(histogram), histogram.b_file(), table.svg()[:4]
    yield genfun.numerator, genfun.denominator, str(genfun)
    univ, arches, info = some.univ(), free.arches("aabb"), door.info()
    yield univ.min, univ.max, int(some.univ_min()), int(some.univ_max()), some.shortest(1)
    yield arches.index, arches.arches, arches.rest, info.alphabet, info.states, info.finite
    yield bool(free.esu(2)), bool(free.asu(1)), type(free.esu(10**9).witness) is kq.LoopedWord
    yield free.accepts("ab"), int(some.distance("bba")), free.classes(2), some.unused_letters()
    yield some.piecewise(), kq.regex("(aa)*").piecewise_obstacle().reason, some.is_finite()
    wait, growth = free.wait(1, weights={"a": 1, "b": Fraction(1, 2)}), free.growth()
    yield free.chance(3, 1), Fraction(wait), wait.variance, float(growth), growth.capacity
    word = kq.words(["ab", "b"])
    built = [word | some, word & some, some - word, word ^ some, ~some, word + word, word.repeat()]
    built += [word.union(some), word.intersection(some), some.difference(word), some.complement()]
    built += [word.concatenation(word), word.shuffle(word), word.repeat(1, 2), free.universal(1)]
    built += [some.reverse(), some.minimal(), some.subsequences(), some.supersequences()]
    built += [some.basis(), some.prefixes(), some.suffixes(), some.factors(), word.over("abc")]
    built += [kq.containing("ab", over="ab"), kq.textbook("(a+b)*a"), kq.simon("abab", 2)]
    yield [language.count(range(5)) for language in built], some <= free, some.alphabet
    with tempfile.TemporaryDirectory() as folder:
        some.save(Path(folder, "a.mata"))
        some.draw(Path(folder, "a.svg"))
        yield bool(kq.load(Path(folder, "a.mata")) == some), kq.regex(some.regex()[1:-1]).count(3)
    session = kq.Session()
    session["A"] = some
    yield session.run("let B = A A; count 3", json=True), sorted(session), session.current.count(2)
    for failing, kind in [
        (lambda: kq.regex("a("), kq.InputError),
        (lambda: session.run("assert esu 9"), kq.FailedAssertion),
        (lambda: kq.regex("[ab]*a[ab]{30}").minimal(memory="1M"), kq.LimitError),
    ]:
        try:
            with kq.limits(timeout=60, threads=1):
                failing()
        except kind as error:
            yield isinstance(error, kq.Error), error.code


def stored() -> list[object]:
    """What `pickles.hex` holds, one on a line."""
    free = kq.regex("[ab]*")
    door = kq.automaton([("shut", "open", "ajar"), ("ajar", None, "shut")], "shut", "ajar")
    values = [free, door, ~kq.containing("ab", over="cba") & kq.regex(".{3}", over="cba")]
    values += [free.esu(2), free.asu(1), free.esu(10**9), free.distance("a", 2), free.wait(1)]
    values += [free.growth(), free.genfun(), free.univ(), free.histogram(4), free.table(range(3))]
    return [*values, door.info(), free.arches("abb"), kq.regex("(aa)*").piecewise_obstacle()]
