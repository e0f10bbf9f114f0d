#!/usr/bin/env python3
"""Runs kq beside its peers, checks that the answers agree, and prints Markdown tables.

    python3 benches/run.py [NAME...]

A NAME picks the rows whose titles contain it. The exit code is 1 if an answer is wrong. A row that
is slower or larger than it is expected to be is named on standard error.
"""

import sys

import binding
import boolean
import counts
import earnings
import editor
import large
import pangrams
import playground
import ranks
import scripts
import searches
import sources
import tools
import words
import workbench
import workloads
from measure import WrongAnswer, megabytes, seconds

# Each may define `races`, `solos` and `growths`.
SUITES = [
    workloads,
    counts,
    searches,
    large,
    boolean,
    words,
    ranks,
    pangrams,
    workbench,
    sources,
    scripts,
    editor,
    binding,
]


def works(kind):
    return [work for suite in SUITES for work in getattr(suite, kind, list)()]


def race_row(race):
    ours, theirs = race.run()
    ratio = theirs.seconds / ours.seconds
    warn_unless(ratio >= race.least_ratio and ours.bytes <= race.most_bytes, race)
    return [
        seconds(ours.seconds),
        megabytes(ours.bytes),
        race.peer,
        seconds(theirs.seconds),
        megabytes(theirs.bytes),
        f"{ratio:,.1f}×",
    ]


def solo_row(solo):
    run = solo.run()
    warn_unless(run.seconds <= solo.most_seconds and run.bytes <= solo.most_bytes, solo)
    return [seconds(run.seconds), megabytes(run.bytes)]


def growth_row(growth):
    small, large = growth.run()
    return [
        f"{seconds(small.seconds)} → {seconds(large.seconds)}",
        f"{large.seconds / small.seconds:,.1f}×",
        f"{megabytes(small.bytes)} → {megabytes(large.bytes)}",
        growth.expected,
    ]


def visit_row(visit: playground.Visit) -> list[str]:
    is_as_expected, cells = visit.run()
    warn_unless(is_as_expected, visit)
    return cells


def warn_unless(is_as_expected, work):
    if not is_as_expected:
        print(f"slower or larger than expected: {work.title}", file=sys.stderr)


def print_table(headings, works, row):
    names = sys.argv[1:]
    works = [work for work in works if not names or any(name in work.title for name in names)]
    if works:
        print(f"\n| {' | '.join(headings)} |\n|{'---|' * len(headings)}")
    for work in works:
        cells = [cell.replace("|", "\\|") for cell in [work.title, *row(work)]]
        print(f"| {' | '.join(cells)} |", flush=True)


def main():
    print(tools.machine())
    race_headings = ["work", "kq", "memory", "peer", "time", "memory", "ratio"]
    print_table(race_headings, works("races"), race_row)
    print_table(["work", "kq", "memory"], works("solos"), solo_row)
    growth_headings = ["ten times the size", "time", "ratio", "memory", "the method needs"]
    print_table(growth_headings, works("growths"), growth_row)
    print_table(earnings.HEADINGS, earnings.all_earnings(), earnings.row)
    print_table(playground.HEADINGS, playground.visits(), visit_row)


if __name__ == "__main__":
    try:
        main()
    except WrongAnswer as error:
        sys.exit(f"wrong answer: {error}")
