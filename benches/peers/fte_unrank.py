"""Unranks random ranks: fte_unrank.py REGEX LENGTH COUNT

Prints the seconds of the unranking alone, and then some of the ranks with their words.
"""

import random
import sys
import time

import fte

regex, length, count = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
words = fte.RegexFormat(f"^{regex}$", length=length)
source = random.Random(1)
ranks = [source.randrange(words.cardinality) for _ in range(count)]
start = time.perf_counter()
spelt = [words.unrank(rank) for rank in ranks]
print(time.perf_counter() - start)
for rank, word in list(zip(ranks, spelt))[:100]:
    print(rank, word.decode())
