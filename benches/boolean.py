"""Boolean expressions, in one statement and in many.

The race with RE# needs REGEX_SMT, the path of a checkout of
https://github.com/cdstanford/regex-smt-benchmarks. The rows of `b-param` need NFA_BENCH.
"""

import itertools
import os
import statistics
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

import inputs
import smt
import tools
from large import subsequences, with_all_permutations
from measure import Run, expect, measure_once, timed
from workloads import Growth, Race, Solo, checked, stored

# Each problem is run so often, by the two tools in turn.
RUNS = 5
MOST_SECONDS_EACH = 0.1


def resharp() -> Path:
    manifest, target = tools.BENCHES / "peers" / "resharp" / "Cargo.toml", tools.WORK / "resharp"
    options = ["--release", "--locked", "--quiet", "--examples", "--manifest-path", manifest]
    tools.prepare(["cargo", "build", *options, "--target-dir", target], "RE# comes from crates.io")
    return target / "release" / "examples" / "peer"


def smt_race(folder: Path) -> tuple[Run, Run]:
    """A problem's folder is named after its answer. RE# is timed even where it has none."""
    files = [
        file for file in sorted(folder.glob("*/*/*.smt2")) if "membership" not in file.parts[-3]
    ]
    expect(len(files) == 265, f"{folder} has {len(files)} problems")
    peer, totals, peaks, missed = resharp(), [0.0, 0.0], [0, 0], []
    for file in files:
        problem, holds = smt.problem(file.read_text()), file.parent.name == "sat"
        commands = [
            [tools.kq(), stored("script.kq", smt.for_kq(problem))],
            [peer, stored("problem.txt", smt.for_resharp(problem))],
        ]
        runs = [measure_once(command) for command in commands]
        expect(runs[0].output.startswith(str(holds).lower()), f"kq on {file.name}")
        if runs[1].output != str(holds != problem.wants_equal).lower():
            missed.append(file.stem)
        rounds = [[timed(command, False)[0] for command in commands] for _ in range(RUNS)]
        for tool, times in enumerate(zip(*rounds, strict=True)):
            totals[tool] += statistics.median(times)
            peaks[tool] = max(peaks[tool], runs[tool].bytes)
        if min(ours for ours, _ in rounds) > MOST_SECONDS_EACH:
            print(f"kq takes over {MOST_SECONDS_EACH} s on {file.name}", file=sys.stderr)
    print(f"RE# gives no answer or a wrong one on: {', '.join(missed)}", file=sys.stderr)
    return Run(totals[0], peaks[0], ""), Run(totals[1], peaks[1], "")


def races() -> list[Race]:
    if "REGEX_SMT" not in os.environ:
        print("REGEX_SMT is not set, so the race with RE# is skipped", file=sys.stderr)
        return []
    title = "the 265 Boolean problems of regex-smt-benchmarks, a process for each"
    return [Race(title, "RE#", 1, partial(smt_race, Path(os.environ["REGEX_SMT"]).resolve()))]


def has_word(expression: str, most_seconds: float, is_shortest: Callable[[str], bool]) -> Solo:
    script = f"{expression} != empty"

    def run() -> Run:
        run = checked(f"({expression} over ascii) != empty", "true".__eq__)
        expect(is_shortest(run.output.split("\n")[1].split()[1]), f"the witness of {script}")
        return run

    return Solo(f"`{script}`", most_seconds, run)


def beside_a_union() -> Run:
    def has(word: tuple[str, ...], part: str) -> bool:
        letters = iter(word)
        return all(letter in letters for letter in part)

    parts = ["a" + "".join(rest) for rest in itertools.product("ab", repeat=3)]
    count = sum(all(has(word, it) for it in parts) for word in itertools.product("ab", repeat=9))
    chain = " & ".join(f'supersequences("{part}")' for part in parts)
    return checked(f'let I = ({chain}) over [ab]; count 9 in I | "a"', str(count).__eq__)


def definitions(signs: str, size: int) -> Run:
    """The signs take turns. U starts with the words over half of the letters."""
    words = inputs.random_words(size)
    steps = list(zip(itertools.cycle(signs), words))
    is_in = {word: sign == "|" for sign, word in steps if len(word) == 4}
    change = sum(now - (max(word) <= "m") for word, now in is_in.items())
    first = "/[a-z]*/" if signs == "-" else "/[a-m]*/"
    count = 26**4 - len(is_in) if signs == "-" else 13**4 + change
    lines = [f"let U = {first}", *(f'let U = U {sign} "{word}"' for sign, word in steps), "count 4"]
    return checked("\n".join(lines), str(count).__eq__)


def b_param(folder: Path, family: str, size: int, has_a_word: bool) -> Solo:
    def run() -> Run:
        files = sorted(folder.glob(f"*/{family}-{size}-*.mata"))
        expect(len(files) >= 2, f"{folder} lacks {family}")
        expression = (" - " if "diff" in family else " & ").join(f'load("{it}")' for it in files)
        return checked(f"{expression} != empty", str(has_a_word).lower().__eq__)

    return Solo(
        f"`b-param` of nfa-bench: `{family}`, n = {size}", 10 if "paths" in family else 1, run
    )


def solos() -> list[Solo]:
    permutations = subsequences(itertools.permutations("abcde"), "abcde")
    rows = [
        has_word("/(.*a){30}/ & /(.*a){60}/ & /(.*a){90}/", 0.1, ("a" * 90).__eq__),
        has_word(
            "/(.*a.*){100}/ & /(.*b.*){100}/ & /.{0,200}/",
            0.5,
            lambda word: sorted(word) == sorted("ab" * 100),
        ),
        Solo(
            '`count 9 in I | "a"`, where I has the eight words `a[ab]{3}` as subsequences',
            0.1,
            beside_a_union,
        ),
        Solo(
            '`count 19 in P | "a"`, where P has all 120 permutations as subsequences',
            5,
            lambda: checked(
                f'let P = {permutations}; count 19 in P | "a"',
                str(with_all_permutations(5, 19)).__eq__,
            ),
        ),
        Solo('400 statements `let U = U - "word"`', 0.5, partial(definitions, "-", 400)),
        Solo('4,000 statements `let U = U | "word"`', 0.5, partial(definitions, "|", 4000)),
        Solo("4,000 statements that are the two by turns", 1, partial(definitions, "|-", 4000)),
    ]
    if "NFA_BENCH" in os.environ:
        folder = Path(os.environ["NFA_BENCH"]).resolve() / "benchmarks" / "bool_comb"
        largest = [("longstrings", 500, True), ("expbranching", 60, False)]
        largest += [("exppaths1", 60, False), ("exppaths2", 60, True)]
        for kind in ["diff", "inter"]:
            largest += [(f"{kind}_sat", 1000, True), (f"{kind}_unsat", 1000, False)]
        rows += [b_param(folder, *family) for family in largest]
    return rows


def growths() -> list[Growth]:
    def growth(sign: str) -> Growth:
        title = f'statements `let U = U {sign} "word"`: from 4,000 to 40,000'
        return Growth(title, "10×", lambda: (definitions(sign, 4000), definitions(sign, 40_000)))

    return [growth("-"), growth("|")]
