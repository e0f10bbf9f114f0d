"""The Python package beside Python's own libraries, called one word at a time."""

import os
import string
from functools import cache
from pathlib import Path

import inputs
import tools
from measure import Run, expect, measure
from words import PRIME, rank_modulo
from workloads import Race, stored_dfa

PEERS = tools.BENCHES / "peers"


@cache
def python() -> Path:
    """The peers' interpreter, with the package built from this checkout."""
    os.environ["CARGO_TARGET_DIR"] = str(tools.TARGET)
    install = ["install", "--quiet", "--disable-pip-version-check", "./python"]
    tools.prepare([tools.python(), "-m", "pip", *install], "the binding must build")
    return tools.python()


def timed(program: str, *arguments: object) -> Run:
    return measure([python(), PEERS / program, *map(str, arguments)], times_itself=True)


def unranking_race(regex: str, length: int, calls: int, ratio: int) -> Race:
    def run() -> tuple[Run, Run]:
        theirs = timed("fte_unrank.py", regex, length, calls)
        ours = timed("kq_calls.py", "unrank", regex, length, calls)
        expect(ours.output == theirs.output, f"{regex}: fte unranks other words")
        return ours, theirs

    return Race(f"Python: {calls:,} calls of `unrank(i, {length})` on `{regex}`", "fte", ratio, run)


def counting_race(factor: str, letters: str, length: int, k: int, ratio: int) -> Race:
    def run() -> tuple[Run, Run]:
        dfa = stored_dfa(inputs.avoiding(factor, letters))
        theirs = timed("automata_lib_count.py", dfa, length, k)
        ours = timed("kq_calls.py", "count", factor, letters, length, k)
        expect(ours.output == theirs.output, f"automata-lib counts {theirs.output[:80]}")
        return ours, theirs

    title = f"Python: `count({length}, k={k})` of the words over `{letters}` without `{factor}`"
    return Race(title, "automata-lib", ratio, run)


def decoding_race(length: int, calls: int) -> Race:
    def run() -> tuple[Run, Run]:
        code = ["kq_calls.py", "code", "GAATTC", "ACGT", length, calls]
        ranking, unranking = timed(*code, "rank"), timed(*code, "unrank")
        is_inverse, rank, word = ranking.output.split()
        is_right = rank_modulo(word, "GAATTC", "ACGT") == int(rank) % PRIME
        expect(is_inverse == "True" and is_right, "`rank` does not undo `unrank`")
        return ranking, unranking

    return Race(f"Python: {calls:,} ranks of DNA of {length} bases", "kq's unranks", 0.5, run)


def races() -> list[Race]:
    return [
        unranking_race(r"[a-z]+@[a-z]+\.(com|org)", 512, 5000, 10),
        counting_race("666", string.digits, 300, 4, 200),
        decoding_race(200, 2000),
    ]
