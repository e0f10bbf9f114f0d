"""What each method earns: an ordinary input that takes it, with it and without it.

A method that makes no such input twice as fast does not deserve its code.
"""

import random
import resource
import subprocess
from collections.abc import Callable
from dataclasses import dataclass

import inputs
import tools
from counts import NO_DOUBLES, random_dfa
from measure import expect, seconds
from pangrams import beginnings, named_word
from ranks import records, without_factors
from searches import crowded_script, definition, dictionary, formula_language, random_formula
from words import DNA
from workloads import stored

HEADINGS = ["method", "work", "with it", "without it"]

# Without its method, work is given up after this many times as long, but not within a second.
PATIENCE = 10


@dataclass
class Earning:
    method: str
    work: str
    script: Callable[[], str]

    @property
    def title(self) -> str:
        return f"`{self.method}`"


def processor_time(options: list[str]) -> tuple[float, str | None]:
    """The least of three runs on one thread, and its first line unless a limit ends it."""
    times = []
    for _ in range(3):
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        command = [tools.kq(), "--threads", "1", *options]
        run = subprocess.run(command, cwd=tools.WORK, capture_output=True, text=True)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        times.append(after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime)
        expect(run.returncode in (0, 3), run.stderr[:300])
        if run.returncode == 3:
            return times[-1], None
    return min(times), run.stdout.split("\n")[0]


def row(earning: Earning) -> list[str]:
    script = stored("script.kq", earning.script())
    own, answer = processor_time([script])
    limit = ["--timeout", str(max(1, PATIENCE * own))]
    other, other_answer = processor_time(["--without", earning.method, *limit, script])
    expect(answer is not None and other_answer in (None, answer), f"{earning.work}: another answer")
    cut_off = f"over {seconds(other)}" if other > 2 * own else "refused"
    return [earning.work, seconds(own), seconds(other) if other_answer else cut_off]


def written(method: str, script: str) -> Earning:
    return Earning(method, f"`{script}`", lambda: script)


def on(method: str, language: str, query: str, script: Callable[[], str] | str) -> Earning:
    text = script if callable(script) else lambda: script
    return Earning(method, f"{language}: `{query}`", lambda: f"{text()}\n{query}")


def all_earnings() -> list[Earning]:
    def five() -> str:
        return definition("W", beginnings())

    def words() -> str:
        return definition("W", dictionary(5))

    def hosts() -> str:
        return " | ".join(rf"/.*\.{host}\.com\/.*[0-9].{{9}}/" for host in inputs.random_words(100))

    def tours() -> str:
        return inputs.full_walks(inputs.knight_graph(6))

    bits = "".join(random.Random(1).choices("ab", k=6_000))
    bases = "".join(random.Random(1).choices("ACGT", k=5_000))
    unranks = "\n".join(f"unrank {rank} 200 5" for rank in range(500))
    dna, no_password = "DNA without `GAATTC`", without_factors(["password"])
    return [
        on("short-dfa", "100 patterns of hosts", "count 20", lambda: f"({hosts()}) over ascii"),
        written("unambiguous-nfa", "/[ab]*a[ab]{40}c[ab]{40}a[ab]*/; count 99"),
        written("reversed-dfa", "/[ab]*a[ab]{40}|[ab]*a[ab]{39}/; count 99"),
        on("word-by-word", "one word of 20,000 named letters", "count any 1", named_word(20_000)),
        on("swaps", "no letter twice running", "count 1000 3", NO_DOUBLES),
        on("signed-sum", "`[a-z]` without `password`", "count 1000 3", no_password),
        on(
            "enumeration",
            "a random DFA over 20 letters",
            "count 50 1 mod 10^9+7",
            random_dfa(6, 20)[1],
        ),
        on("exact-cover", "five-letter beginnings", "count 26 1 in W{5} /[a-z]/", five),
        on("subset-sums", "five-letter beginnings", "count 30 1 in W{6}", five),
        on("powers", dna, "count 4000 200", DNA),
        on("recurrence", dna, "count 100000 3", DNA),
        on("totals", "a JSON schema", "sample seed 1", f"/{records()}/"),
        on("recounts", "five-letter beginnings", "sample 26 1 seed 1 in W{5} /[a-z]/", five),
        Earning("remembered", f"{dna}: 500 of `unrank I 200 5`", lambda: f"{DNA}\n{unranks}"),
        on("halving", dna, "sample 10^5 0 seed 1", DNA),
        written("lesser-words", "/[a-z]*/; rank hello 200000 2"),
        written("whole-layers", "/[ab]*a[ab]{12}/; count 10^18 0 mod 10^9+7"),
        on("lanes", dna, "histogram 1000", DNA),
        on("filters", "`[a-z]` without `password`", "count 1000 3", no_password),
        on(
            "antichains",
            "100,000 states without a cycle",
            "univ max",
            lambda: inputs.random_script(10**5, 20),
        ),
        on("depth-first", "the walks of a 6×6 knight", "esu 1", tours),
        on("segments", "words of five letters or more", "esu 1 in W{3}", words),
        on("matching", "100 classes of 100 letters", "esu 1", lambda: crowded_script(100)),
        on(
            "clauses",
            "3-SAT of 100 variables",
            "esu 1",
            lambda: formula_language(random_formula(100, 1)),
        ),
        on("covers", "words of five letters or more", "shortest 1 in W+", words),
        Earning(
            "edit-search",
            "`distance` from 5,000 random bases, K = 610",
            lambda: f'{DNA}; distance "{bases}" 610',
        ),
        Earning(
            "edit-table",
            "`distance` from 6,000 random bits, K = 2,600",
            lambda: f'~/.*abba.*/ over [ab]; distance "{bits}" 2600',
        ),
    ]
