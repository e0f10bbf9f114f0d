"""The NP-hard queries: `esu`, `univ max` and `shortest` over many letters."""

import itertools
import random
import re
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

import tools
from counts import LETTERS, NO_DOUBLES
from measure import Run, expect, measure
from workloads import Race, Solo, checked, hamiltonian, kq, stored

DICTIONARY = Path("/usr/share/dict/american-english")

Formula = list[list[int]]
Graph = list[list[int]]


def dictionary(least: int = 1, most: int = 99) -> list[str]:
    """The lower-case words of so many letters."""
    if not DICTIONARY.exists():
        sys.exit(f"{DICTIONARY} is missing: apt-get install wamerican")
    lines = DICTIONARY.read_text().split()
    return [word for word in lines if re.fullmatch(f"[a-z]{{{least},{most}}}", word)]


def definition(name: str, words: list[str]) -> str:
    return f"let {name} = " + " |\n".join(f'"{word}"' for word in words) + "\n"


def random_formula(variables: int, seed: int) -> Formula:
    """3-SAT with 4.26 clauses for each variable, where half of all formulas can be satisfied."""
    source = random.Random(seed)
    picks = [source.sample(range(1, variables + 1), 3) for _ in range(round(4.26 * variables))]
    return [[variable * source.choice([-1, 1]) for variable in pick] for pick in picks]


def assignments(formula: Formula) -> list[list[list[str]]]:
    """For each variable and each of its values, the names of the clauses that it satisfies."""
    variables = max(abs(literal) for clause in formula for literal in clause)
    return [
        [
            [f"c{number}" for number, clause in enumerate(formula) if literal in clause]
            for literal in (variable, -variable)
        ]
        for variable in range(1, variables + 1)
    ]


def formula_language(formula: Formula) -> str:
    """A word picks a value for each variable, and spells the clauses that this satisfies."""

    def word(clauses: list[str]) -> str:
        return " ".join(f"'{clause}'" for clause in clauses) or '""'

    choices = [f"({word(true)} | {word(false)})" for true, false in assignments(formula)]
    return "(\n" + "\n".join(choices) + "\n)\n"


def satisfies(formula: Formula, witness: list[str]) -> bool:
    """Whether the witness is a word of the formula's language with every clause."""
    places = {0}
    for values in assignments(formula):
        places = {
            place + len(clauses)
            for place, clauses in itertools.product(places, values)
            if witness[place : place + len(clauses)] == clauses
        }
    return len(witness) in places and len(set(witness)) == len(formula)


def formula_race(variables: int, seed: int, is_satisfiable: bool) -> Race:
    def run() -> tuple[Run, Run]:
        formula = random_formula(variables, seed)
        file = stored("formula.txt", "\n".join(" ".join(map(str, clause)) for clause in formula))
        program = tools.BENCHES / "peers" / "cadical_solve.py"
        theirs = measure([tools.python(), program, file], times_itself=True)
        expect(theirs.output == str(is_satisfiable).lower(), f"CaDiCaL says {theirs.output}")
        script = stored("script.kq", formula_language(formula) + "esu 1")
        ours = measure([tools.kq(), "--json", script])
        expect(f'"value":{theirs.output}' in ours.output.replace(" ", ""), ours.output[:200])
        witness = re.findall(r'"(c\d+)"', ours.output)
        expect(not is_satisfiable or satisfies(formula, witness), "the witness misses a clause")
        return ours, theirs

    verdict = str(is_satisfiable).lower()
    return Race(f"`esu 1` on random 3-SAT of {variables} variables: {verdict}", "CaDiCaL", 0.2, run)


def has_pangram(words: list[str], count: int, free_letters: int) -> bool:
    """Whether that many words and single letters can have all 26, rarest missing letter first."""
    sets = {sum(1 << LETTERS.index(letter) for letter in set(word)) for word in words}
    having = [[letters for letters in sets if letters >> bit & 1] for bit in range(26)]
    order = sorted(range(26), key=lambda bit: len(having[bit]))
    widest = max(letters.bit_count() for letters in sets)

    def covers(missing: int, count: int, free: int) -> bool:
        if missing.bit_count() <= free:
            return True
        least_gain = missing.bit_count() - free - (count - 1) * widest
        if count == 0 or least_gain > widest:
            return False
        bit = next(bit for bit in order if missing >> bit & 1)
        gains = {letters & missing for letters in having[bit]}
        return any(
            covers(missing ^ gain, count - 1, free)
            for gain in gains
            if gain.bit_count() >= least_gain
        ) or (free > 0 and covers(missing ^ 1 << bit, count, free - 1))

    return covers(2**26 - 1, count, free_letters)


def pangram(least: int, most: int, count: int, free_letters: int) -> Run:
    words = dictionary(least, most)
    verdict = str(has_pangram(words, count, free_letters)).lower()
    query = f"esu 1 in W{{{count}}}" + " /[a-z]/" * free_letters
    return checked(definition("W", words) + query, verdict.__eq__)


def random_cubic_graph(vertices: int, seed: int) -> Graph:
    source = random.Random(seed)
    while True:
        ends = source.sample(list(range(vertices)) * 3, 3 * vertices)
        graph: Graph = [[] for _ in range(vertices)]
        for one, other in zip(ends[::2], ends[1::2], strict=True):
            graph[one].append(other)
            graph[other].append(one)
        if all(len({vertex, *around}) == 4 for vertex, around in enumerate(graph)):
            return graph


def clique_with_pendants(size: int, pendants: int) -> Graph:
    """With three pendant vertices there is no Hamiltonian path, which has only two ends."""
    graph = [[other for other in range(size) if other != vertex] for vertex in range(size)]
    for vertex in range(pendants):
        graph[vertex].append(len(graph))
        graph.append([vertex])
    return graph


def crowded_script(letters: int) -> str:
    """Half the places and one more share half the letters, so the other places are too few."""
    source, names = random.Random(letters), [f"'x{number}'" for number in range(letters)]
    half = letters // 2
    pools = [names[:half]] * (half + 1) + [names] * (half - 1)
    places = ["(" + " | ".join(source.sample(pool, len(pool) // 2)) + ")" for pool in pools]
    source.shuffle(places)
    return " ".join(places)


def crowded_classes(letters: int) -> Run:
    return checked(f"esu 1 in {crowded_script(letters)}", "false".__eq__)


def shortest_without_doubles(k: int) -> Run:
    run = kq(f"{NO_DOUBLES}; shortest {k}")
    expect(re.sub("[()]", "", run.output) == LETTERS * k, f"shortest {k} gave {run.output[:80]}")
    return run


def races() -> list[Race]:
    return [formula_race(200, 3, True), formula_race(200, 5, False)]


def solos() -> list[Solo]:
    rows: list[tuple[str, float, Callable[[], Run]]] = [
        ("`esu 1 in W{3}`, for 63,000 English words: false", 5, partial(pangram, 3, 99, 3, 0)),
        ("`esu 1 in W{5} /[a-z]/`, for those of 5 letters: false", 5, partial(pangram, 5, 5, 5, 1)),
        ("`esu 1` on 100 classes of 100 letters: false", 1, partial(crowded_classes, 100)),
        (
            "`esu 1` on the paper's reduction, for a random cubic graph of 100 vertices: true",
            5,
            lambda: hamiltonian(random_cubic_graph(100, 1), True),
        ),
        (
            "`esu 1` on the paper's reduction, for a 22-clique with 3 pendant vertices: false",
            5,
            lambda: hamiltonian(clique_with_pendants(22, 3), False),
        ),
        (
            "`shortest 2` with no letter twice running, over `[a-z]`",
            0.1,
            partial(shortest_without_doubles, 2),
        ),
    ]
    return [Solo(*row) for row in rows]
