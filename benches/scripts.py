"""The language itself: loops, queries in loops, and machines."""

import itertools
import string
import sys

import tools
from measure import Run, expect, measure
from workloads import Race, Solo, checked, kq, stored

WORDS = 10**5


def loop(title: str, body: str) -> Race:
    """`body` is the next `x`, in the syntax that both languages share but for `%`."""
    ours = f"let x = 1; for i in 1..10^6 {{ let x = {body.replace('%', 'mod')} }}; x"
    theirs = f"""import time
def run():
    start, x = time.perf_counter(), 1
    for i in range(1, 10**6 + 1): x = {body}
    print(time.perf_counter() - start, x, sep="\\n")
run()"""

    def run() -> tuple[Run, Run]:
        runs = kq(ours), measure([sys.executable, stored("loop.py", theirs)], times_itself=True)
        expect(runs[0].output == runs[1].output, f"{body} gave {runs[0].output}")
        return runs

    return Race(f"a loop of 10^6 steps, {title}", "CPython", 1, run)


def queries(query: str, answer: str) -> Solo:
    """Each answer is printed."""

    def run() -> Run:
        spelt = itertools.islice(itertools.product(string.ascii_lowercase, repeat=8), WORDS)
        stored("words.txt", "\n".join(map("".join, spelt)))
        script = f'/[a-z]*/; for w in lines("words.txt") {{ {query} w }}'
        run = measure([tools.kq(), stored("script.kq", script)])
        expect(run.output.split("\n").count(answer) == WORDS, f"{query} gave {run.output[:80]}")
        return run

    return Solo(f"`/[a-z]*/`, then 10^5 of `{query}` in a loop", 0.3, run)


def machine(title: str, start: str, step: str) -> Solo:
    script = f"""machine M over [0-3] {{ start = {start}; step(s, d) = {step}; accept(s) = true }}
    let size = info; size[1]"""
    title = f"a `machine` of 10^6 states and four letters, {title}"
    return Solo(title, 5, lambda: checked(script, lambda states: states == "1000000"), 500e6)


def races() -> list[Race]:
    return [
        loop("on small numbers", "(x + i*i) % 1000003"),
        loop("on numbers of 128 bits", "(x * 6364136223846793005 + i) % 18446744073709551616"),
    ]


def solos() -> list[Solo]:
    return [
        queries("accepts", "true"),
        queries("arches", "0"),
        machine("on numbers", "0", "(4*s + number(d)) mod 10^6"),
        machine("on pairs", "[0, 0]", "[s[1], (4*s[0] + number(d)) mod 1000]"),
    ]
