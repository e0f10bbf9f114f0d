"""Letters from Markov chains, at any length: each row with a check that does not trust kq.

The race with Storm needs PRISM_BENCHMARKS, the path of a checkout of
https://github.com/prismmodelchecker/prism-benchmarks.
"""

import itertools
import math
import os
import random
import re
import sys
from collections import Counter
from decimal import Decimal, localcontext
from fractions import Fraction
from functools import partial
from pathlib import Path

import inputs
import tools
from measure import Run, expect, measure, timed
from workloads import Race, Solo, checked, kq, stored

BASES = "ACGT"
MOTIF = "GCTGGTGGACGT"

# Each chain's file and constants, and the targets of `chance any` and of `wait`.
CHAINS = {
    "leader_sync5_4": ("leader_sync/leader_sync5_4.pm", "", '"elected"', '"elected"'),
    "brp": ("brp/brp.pm", "N=64,MAX=5", "s=5", '"deadlock"'),
    "nand": ("nand/nand.pm", "N=20,K=1", "s=4 & z/N<0.1", "s=4"),
}

# For each context, the weight of each next base.
Background = dict[str, dict[str, int]]


def storm_race(model: Path, constants: str, formula: str, query: str) -> tuple[Run, Run]:
    storm = [tools.storm_python(), tools.BENCHES / "peers" / "storm_check.py"]
    storm += [model, constants, formula]

    def without_warnings(output: str) -> str:
        return re.sub(r"(?m)^WARN .*\n", "", output)

    theirs = measure(storm, times_itself=True)
    source = without_warnings(timed([*storm, "source"], False)[1])
    script = f"{source}\n{query} from S in /n*g/"
    return checked(
        script, lambda line: Fraction(line.split()[0]) == Fraction(theirs.output)
    ), theirs


def races() -> list[Race]:
    if "PRISM_BENCHMARKS" not in os.environ:
        print(
            "the race with Storm needs PRISM_BENCHMARKS; see docs/performance.md", file=sys.stderr
        )
        return []
    folder, rows = Path(os.environ["PRISM_BENCHMARKS"]).resolve() / "models" / "dtmcs", []
    for name, (file, constants, goal, end) in CHAINS.items():
        for query, formula in [("chance any", f"P=? [F {goal}]"), ("wait", f"T=? [F {end}]")]:
            title = f"`{query}` from the chain `{name}`" + (f" ({constants})" if constants else "")
            run = partial(storm_race, folder / file, constants, formula, query)
            rows.append(Race(title, "Storm", 1, run))
    return rows


def background(order: int) -> Background:
    """Counts of the size that a genome has."""
    count = random.Random(order).randint
    contexts = ("".join(it) for n in range(order + 1) for it in itertools.product(BASES, repeat=n))
    return {context: {base: count(8000, 28000) for base in BASES} for context in contexts}


def written(chain: Background, order: int) -> str:
    edges = (
        f"_{context} -> _{(context + base)[-order:]} : {base} @ {weight}\n"
        for context, weights in chain.items()
        for base, weight in weights.items()
    )
    return f"automaton S {{\nstart _\n{''.join(edges)}}}\n"


def occurrences(motif: str, times: int, length: int, order: int = 3) -> Run:
    """Of a motif that cannot overlap itself."""
    chain, matched = background(order), inputs.avoiding(motif, BASES)
    nodes, arcs = [("", 0, 0), None], ["1 1 1 1"]
    numbers = {node: number for number, node in enumerate(nodes)}
    for number, node in enumerate(nodes):
        if node is None:
            continue
        context, state, seen = node
        for (base, weight), onward in zip(chain[context].items(), matched[state], strict=True):
            target = ((context + base)[-order:], max(onward, 0), seen + (onward < 0))
            key = None if target[2] == times else target
            if numbers.setdefault(key, len(nodes)) == len(nodes):
                nodes.append(key)
            arcs.append(f"{number} {numbers[key]} {weight} {sum(chain[context].values())}")
    file = stored("chain.txt", "\n".join([f"{len(nodes)} {len(arcs)}", *arcs]))
    expected = float(timed([tools.c_peer("long_walk"), file, str(length)], False)[1])
    language = f"containing(/{motif}/){{{times}}} over [{BASES}]"
    script = f"{written(chain, order)}chance {length} digits 12 from S in {language}"
    return checked(script, lambda line: math.isclose(float(line), expected, rel_tol=1e-11))


def median_run(ones: int) -> Run:
    """The wait ends at a throw if it was not over before one of 2 to 6 and the run."""
    waiting = [1.0] * ones + [1 - 6**-ones]
    while waiting[-1] > 0.5:
        waiting.append(waiting[-1] - waiting[-1 - ones] * 5 / 6 ** (ones + 1))
    return checked(f"wait quantile 1/2 in /[1-6]*{'1' * ones}/", str(len(waiting) - 1).__eq__)


def weighted_words(modifier: str, definition: str, chain: Background, order: int) -> Run:
    """The site is so rare that the letters follow the chain but for a little."""
    run = kq(f"{definition}sample 100 1 take 10000 {modifier} in ~/.*GAATTC.*/ over [{BASES}]")
    words = run.output.split("\n")
    expect(len(set(words)) == 10_000, "words repeat")
    expect(all(len(word) == 100 and "GAATTC" not in word for word in words), "a wrong word")
    pairs = Counter((word[at - order : at], word[at]) for word in words for at in range(order, 100))
    for (context, base), seen in pairs.items():
        share = seen / sum(pairs[context, other] for other in BASES)
        expect(abs(share - chain[context][base] / sum(chain[context].values())) < 0.04, context)
    return run


def entropy_without(site: str, length: int, k: int) -> Run:
    """Nearly all such words have k arches, and their number grows by a steady factor."""
    rows, counts = inputs.avoiding(site, BASES), [[1] * len(site)]
    for _ in range(300):
        counts.append([sum(counts[-1][to] for to in row if to >= 0) for row in rows])
    with localcontext(prec=60):
        before, last = (Decimal(layer[0]).ln() / Decimal(2).ln() for layer in counts[-2:])
        bits = f"{last + (length - 300) * (last - before):.12f}"
    return checked(f"entropy {length} {k} in ~/.*{site}.*/ over [{BASES}]", bits.__eq__)


def solos() -> list[Solo]:
    weights, chain = {"A": 3, "C": 2, "G": 2, "T": 3}, background(3)
    given = "weights " + str(weights).replace("'", "")
    return [
        Solo(
            "`chance 4600000 digits 12` of a motif of 12 bases, from a chain of order 3",
            0.2,
            partial(occurrences, MOTIF, 1, 4_600_000),
        ),
        Solo(
            "`chance 100000 digits 12` of 30 or more such motifs, from that chain",
            2,
            partial(occurrences, MOTIF, 30, 100_000),
        ),
        Solo("`wait quantile 1/2 in /[1-6]*11111/`", 0.2, partial(median_run, 5)),
        Solo(
            "`sample 100 1 take 10000` of DNA without a site, with `weights`",
            1,
            partial(weighted_words, given, "", {"": weights}, 0),
        ),
        Solo(
            "`sample 100 1 take 10000` of that DNA, from a chain of order 3",
            1,
            partial(weighted_words, "from S", written(chain, 3), chain, 3),
        ),
        Solo(
            "`entropy 10^15 3` of DNA without a site",
            0.1,
            partial(entropy_without, "GAATTC", 10**15, 3),
        ),
    ]
