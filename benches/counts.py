"""Counts with K above 0 over alphabets whose letters the language tells apart."""

import random
import string
from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import cache, partial

import tools
from measure import Run, expect, measure
from workloads import Race, Solo, checked, stored_dfa

LETTERS = string.ascii_lowercase
PRIME = 2**61 - 1
NO_DOUBLES = f"~/.*({'|'.join(letter * 2 for letter in LETTERS)}).*/ over [a-z]"

# A set of letters: its size, and for each factor the first place that has one of them.
Term = tuple[int, tuple[int, ...]]


def count_by_clusters(
    factors: list[str], length: int, k: int, prefixes: Iterable[tuple[str, int]] = (("", 1),)
) -> int:
    """The k-universal words without the factors, which must not overlap, modulo PRIME.

    They start with one of the weighted prefixes, and no factor starts within that.

    Words are read as letters and as whole factors of the weight -1 (Goulden and Jackson). An arch
    is the signed sum, over the sets of missing letters, of the ways to the first letter of the set.
    """
    untouched = tuple(map(len, factors))

    @cache
    def terms(rest: str, is_last: bool) -> Counter[Term]:
        weights = Counter({(0, untouched): -1})
        for letter in set(LETTERS) - set(rest):
            places = [(factor + letter).index(letter) for factor in factors]
            if is_last:
                # No rest follows, so all places in a factor are alike.
                places = [0 if letter in factor else len(factor) for factor in factors]
            for (size, firsts), weight in list(weights.items()):
                weights[size + 1, tuple(map(min, firsts, places))] -= weight
        del weights[0, untouched]
        return weights

    def avoiding(term: Term, starts: list[int]) -> list[int]:
        size, firsts = term
        whole = [end for first, end in zip(firsts, untouched, strict=True) if first == end]
        ways = [0] * max(untouched)
        for start in starts:
            marked = sum(ways[-end] for end in whole)
            ways.append((start + (26 - size) * ways[-1] - marked) % PRIME)
        return ways[max(untouched) :]

    def add(total: list[int], weight: int, series: list[int], delay: int = 0) -> None:
        pairs = zip(total[delay:], series, strict=False)
        total[delay:] = [old + weight * new for old, new in pairs]

    def zeros() -> list[int]:
        return [0] * (length + 1)

    begun = [(*cut(prefix), len(prefix), by) for prefix, by in prefixes if len(prefix) <= length]
    by_rest: dict[str, list[int]] = {}
    for arch in range(k):
        by_term: dict[Term, list[int]] = defaultdict(zeros)
        for rest, series in by_rest.items():
            for term, weight in terms(rest, arch == k - 1).items():
                add(by_term[term], weight, series)
        for _, rest, letters, by in (start for start in begun if start[0] == arch):
            for term, weight in terms(rest, arch == k - 1).items():
                by_term[term][letters] += by * weight
        by_rest = defaultdict(zeros)
        for (size, firsts), starts in by_term.items():
            ways = avoiding((size, firsts), starts)
            add(by_rest[""], size, ways, 1)
            for factor, first in zip(factors, firsts, strict=True):
                if first < len(factor):
                    add(by_rest[factor[first + 1 :]], -1, ways, len(factor))
    starts = [sum(column) for column in zip(*by_rest.values(), strict=True)]
    for arches, _, letters, by in begun:
        starts[letters] += by * (arches >= k)
    return avoiding((0, untouched), starts)[length]


def without_factors(factors: list[str], k: int, most_seconds: float) -> Solo:
    choice = factors[0] if len(factors) == 1 else f"({'|'.join(factors)})"
    script = f"~/.*{choice}.*/ over [a-z]; count 1000 {k}"

    def run() -> Run:
        residue = count_by_clusters(factors, 1000, k)
        return checked(script, lambda value: int(value) % PRIME == residue)

    return Solo(f"`{script}`", most_seconds, run)


def count_without_doubles(length: int, k: int) -> Run:
    """Words are counted by how many letters of their k arches they have collected."""
    counts = [0, 26] + [0] * (26 * k - 1)
    for _ in range(length - 1):
        following = [0] * (26 * k) + [25 * counts[-1]]
        for stage, count in enumerate(counts[:-1]):
            # The last letter is in the rest, unless it closed an arch.
            seen = stage % 26
            following[stage] += count * max(seen - 1, 0)
            following[stage + 1] += count * (26 - max(seen, 1))
        counts = following
    return checked(f"{NO_DOUBLES}; count {length} {k}", str(counts[-1]).__eq__)


def cut(word: str, letters: str = LETTERS) -> tuple[int, str]:
    """The number of arches, and the letters of the rest."""
    arches, rest = 0, set()
    for letter in word:
        rest.add(letter)
        if len(rest) == len(letters):
            arches, rest = arches + 1, set()
    return arches, "".join(sorted(rest))


def index(word: str, letters: str) -> int:
    return cut(word, letters)[0]


def sample_without_doubles(length: int, k: int) -> Run:
    def is_right(word: str) -> bool:
        has_double = any(letter * 2 in word for letter in LETTERS)
        return len(word) == length and index(word, LETTERS) >= k and not has_double

    return checked(f"{NO_DOUBLES}; sample {length} {k}", is_right)


def random_dfa(states: int, letters: int) -> tuple[list[list[int]], str]:
    """Each state's targets, and the script."""
    draw = random.Random(1)
    rows = [[max(draw.randrange(-2, states), -1) for _ in range(letters)] for _ in range(states)]
    edges = [
        f"q{state} -> q{target} : {letter}\n"
        for state, row in enumerate(rows)
        for letter, target in zip(LETTERS, row, strict=False)
        if target >= 0
    ]
    accepting = " ".join(f"q{state}" for state in range(states))
    head = f"automaton A over [{LETTERS[:letters]}] {{\nstart q0\naccept {accepting}\n"
    return rows, head + "".join(edges) + "}\n"


def random_dfa_race(states: int, letters: int) -> tuple[Run, Run]:
    rows, automaton = random_dfa(states, letters)
    theirs = measure([tools.c_peer("subset_sum"), stored_dfa(rows), "50", str(10**9 + 7)])
    expect(theirs.output != "0", "the random DFA has no word with every letter")
    script = f"{automaton}count 50 1 mod 10^9+7"
    return checked(script, theirs.output.__eq__), theirs


def races() -> list[Race]:
    title = "`count 50 1 mod 10^9+7` on a random DFA of 6 states and 20 letters"
    return [Race(title, "C, each subset", 1, partial(random_dfa_race, 6, 20), 100e6)]


def solos() -> list[Solo]:
    doubles = "no letter twice running, over `[a-z]`"
    return [
        without_factors(["password"], 3, 0.125),
        without_factors(["the", "and", "ing"], 3, 0.85),
        without_factors(["uncopyrightable"], 3, 3),
        without_factors(["qwertyuiopasdfghjklzxcvbnm"], 1, 1),
        Solo(f"{doubles}: `count 1000 3`", 0.5, partial(count_without_doubles, 1000, 3)),
        Solo(f"{doubles}: `sample 1000 3`", 2, partial(sample_without_doubles, 1000, 3)),
    ]
