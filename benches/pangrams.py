"""Words with every letter: from a dictionary, and over very many letters."""

import math
from collections import Counter
from functools import cache, partial

from counts import LETTERS
from measure import Run
from searches import definition, dictionary
from workloads import Solo, checked

ALL = 2**26 - 1


def letters_of(word: str) -> int:
    return sum(1 << LETTERS.index(letter) for letter in set(word))


def scarce_first(sets: list[int]) -> list[int]:
    return sorted((1 << bit for bit in range(26)), key=lambda it: sum(it & s > 0 for s in sets))


def beginnings() -> list[str]:
    """The first five letters of the dictionary's words. Its words of five make no pangram."""
    return sorted({word[:5] for word in dictionary(5)})


def five_words_and_a_letter(words: list[str]) -> int:
    """Each set of five words with 25 letters, in its 5! orders."""
    offers = Counter(letters_of(word) for word in words if len(set(word)) == 5)
    order = scarce_first(list(offers))
    first = {letters: next(bit for bit in order if bit & letters) for letters in offers}
    led_by = {bit: [letters for letters in offers if first[letters] == bit] for bit in order}

    @cache
    def covers(missing: int, may_skip: bool) -> int:
        if missing == 0:
            return 1
        bit = next(bit for bit in order if bit & missing)
        fitting = (letters for letters in led_by[bit] if letters & missing == letters)
        taken = sum(offers[letters] * covers(missing ^ letters, may_skip) for letters in fitting)
        return taken + (covers(missing ^ bit, False) if may_skip else 0)

    return covers(ALL, True) * math.factorial(5)


def count_pangrams() -> Run:
    words = beginnings()
    script = definition("W", words) + "count 26 1 in W{5} /[a-z]/"
    return checked(script, str(five_words_and_a_letter(words)).__eq__)


def has_cover(words: list[str], length: int) -> bool:
    offers = list({(letters_of(word), len(word)) for word in words})
    order, failed = scarce_first([letters for letters, _ in offers]), set()

    def covers(missing: int, left: int, earlier: list[tuple[int, int]]) -> bool:
        spare = left - missing.bit_count()
        if missing == 0 or spare < 0 or (missing, left) in failed:
            return missing == 0
        failed.add((missing, left))
        fit = [offer for offer in earlier if offer[1] - (offer[0] & missing).bit_count() <= spare]
        bit = next(bit for bit in order if bit & missing)
        return any(covers(missing & ~own, left - size, fit) for own, size in fit if own & bit)

    return covers(ALL, length, offers)


def shortest_pangram(least: int) -> Run:
    words = dictionary(least)

    def is_right(pangram: str) -> bool:
        known, ends = set(words), {0}
        for end in range(1, len(pangram) + 1):
            ends |= {end for start in ends if pangram[start:end] in known}
        is_pangram = len(pangram) in ends and set(pangram) == set(LETTERS)
        return is_pangram and not has_cover(words, len(pangram) - 1)

    return checked(definition("W", words) + "shortest 1 in W+", is_right)


def named_word(letters: int) -> str:
    return " ".join(f"'x{number}'" for number in range(letters))


def solos() -> list[Solo]:
    word, title = named_word(20_000), "`{}` for one word of 20,000 named letters"
    shortest = "`shortest 1 in W+`, for the words of `wamerican` of {} letters or more"
    return [
        Solo(
            "`count 26 1 in W{5} /[a-z]/`, for five-letter beginnings of words", 1, count_pangrams
        ),
        *[Solo(shortest.format(least), 5, partial(shortest_pangram, least)) for least in (3, 4, 5)],
        Solo(
            title.format("count any 1"), 0.2, partial(checked, f"{word}; count any 1", "1".__eq__)
        ),
        Solo(title.format("shortest 1"), 0.2, partial(checked, f"{word}; shortest 1", word.__eq__)),
    ]
