"""Intersects a DFA with the DFA of the arches, and counts. Arguments as for gmp_table.c.

Prints the seconds, without Python's start-up and imports, and then the count.
"""

import sys
import time

from automata.base import config
from automata.fa.dfa import DFA

# The library's own switches for speed.
config.should_validate_automata = False
config.allow_mutable_automata = True

with open(sys.argv[1]) as file:
    (_, letter_count), *rows = [list(map(int, line.split())) for line in file]
length, k = int(sys.argv[2]), int(sys.argv[3])
full = 2**letter_count - 1


def dfa(rows, accepting):
    moves = {
        state: {chr(97 + letter): target for letter, target in enumerate(row) if target >= 0}
        for state, row in enumerate(rows)
    }
    return DFA(
        states=set(moves),
        input_symbols={chr(97 + letter) for letter in range(letter_count)},
        transitions=moves,
        initial_state=0,
        final_states=set(accepting),
        allow_partial=True,
    )


start = time.perf_counter()
# State arches * full + rest, so that a full rest is the empty rest of the next arch.
arch_rows = [
    [arches * full + (rest | 1 << letter) for letter in range(letter_count)]
    for arches in range(k)
    for rest in range(full)
]
universal = dfa([*arch_rows, [k * full] * letter_count], [k * full])
both = dfa(rows, range(len(rows))).intersection(universal, minify=False)
count = both.count_words_of_length(length)
print(time.perf_counter() - start)
print(count)
