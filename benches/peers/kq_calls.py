"""The work of fte_unrank.py and automata_lib_count.py, done by the package kq.

    kq_calls.py unrank REGEX LENGTH COUNT
    kq_calls.py code FACTOR LETTERS LENGTH COUNT rank|unrank
    kq_calls.py count FACTOR LETTERS LENGTH K

Prints the seconds, without Python's start-up and imports, and then what that peer prints.
"""

import random
import sys
import time

import kq


def unrank(regex: str, length: str, count: str) -> None:
    """The time includes the table, which fte builds before its clock starts."""
    language, letters, source = kq.regex(regex), int(length), random.Random(1)
    size = int(language.count(letters))
    ranks = [source.randrange(size) for _ in range(int(count))]
    start = time.perf_counter()
    spelt = [language.unrank(rank, letters) for rank in ranks]
    print(time.perf_counter() - start)
    for rank, word in zip(ranks[:100], spelt, strict=False):
        print(rank, word)


def code(factor: str, letters: str, length: str, count: str, timed: str) -> None:
    """Turns numbers into words and back, each way with a language that has no table yet."""
    encoder, decoder = (~kq.containing(factor, over=letters) for _ in range(2))
    size, source = int(encoder.count(int(length))), random.Random(1)
    ranks = [source.randrange(size) for _ in range(int(count))]
    start = time.perf_counter()
    words = [encoder.unrank(rank, int(length)) for rank in ranks]
    middle = time.perf_counter()
    decoded = [decoder.rank(word, int(length)) for word in words]
    print({"unrank": middle - start, "rank": time.perf_counter() - middle}[timed])
    print(decoded == ranks, ranks[0], words[0])


def count(factor: str, letters: str, length: str, k: str) -> None:
    start = time.perf_counter()
    total = (~kq.containing(factor, over=letters)).count(int(length), k=int(k))
    print(time.perf_counter() - start)
    print(total)


{"unrank": unrank, "code": code, "count": count}[sys.argv[1]](*sys.argv[2:])
