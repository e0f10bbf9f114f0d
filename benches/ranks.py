"""Ranks and words on real alphabets, many of them in one slice, and those of finite languages."""

import random
import re
from functools import partial

import inputs
from counts import LETTERS, PRIME, count_by_clusters, index
from measure import Run, expect
from words import DNA, rank_modulo
from workloads import Race, Solo, answer, checked, kq


def without_factors(factors: list[str]) -> str:
    return f"~/.*({'|'.join(factors)}).*/ over [a-z]"


def rank_by_clusters(factors: list[str], word: str, k: int) -> int:
    """The words before one without the factors, modulo PRIME: those after each lesser prefix."""
    prefixes = []
    for place, letter in enumerate(word):
        for prefix in (word[:place] + lesser for lesser in LETTERS if lesser < letter):
            prefixes.append((prefix, 1))
            for factor in factors:
                ends = (end for end in range(1, len(factor) + 1) if prefix.endswith(factor[:end]))
                prefixes += [(prefix + factor[end:], -1) for end in ends]
    return count_by_clusters(factors, len(word), k, prefixes)


def is_in_slice(word: str, factors: list[str], length: int, k: int) -> bool:
    is_allowed = not any(factor in word for factor in factors)
    return is_allowed and len(word) == length and index(word, LETTERS) >= k


def there_and_back(factors: list[str], length: int, k: int) -> Solo:
    language = without_factors(factors)

    def run() -> Run:
        rank = random.Random(1).randrange(int(answer(f"{language}; count {length} {k}")))
        unrank = f"{language}; unrank {rank} {length} {k}"
        word = answer(unrank)
        is_right = rank_by_clusters(factors, word, k) == rank % PRIME
        expect(is_right and is_in_slice(word, factors, length, k), f"{unrank} gave {word}")
        both = kq(f"{unrank}; rank {word} {length} {k}")
        expect(both.output.split()[:2] == [word, str(rank)], f"{word} has another rank")
        return both

    return Solo(f"`unrank` and `rank` in `{language}`, M = {length}, K = {k}", 2, run, 300e6)


def long_sample(factors: list[str], length: int, k: int) -> Solo:
    script = f"{without_factors(factors)}; sample {length} {k}"
    is_right = partial(is_in_slice, factors=factors, length=length, k=k)
    return Solo(f"`{script}`", 3, partial(checked, script, is_right))


def decoding(length: int, count: int) -> tuple[Run, Run]:
    size, source = int(answer(f"{DNA}; count {length}")), random.Random(1)
    ranks = [source.randrange(size) for _ in range(count)]
    unranking = kq(DNA + "".join(f"\nunrank {rank} {length} 0" for rank in ranks))
    strands = unranking.output.split()
    ranking = kq(DNA + "".join(f"\nrank {strand} {length} 0" for strand in strands))
    decoded = [int(line) for line in ranking.output.split("\n") if line.isdigit()]
    is_right = rank_modulo(strands[0], "GAATTC", "ACGT") == ranks[0] % PRIME
    expect(is_right and decoded == ranks, "`rank` does not undo `unrank`")
    return ranking, unranking


def records() -> str:
    """JSON objects whose texts and lists have bounds."""

    def text(most: int) -> str:
        return rf'"([ !#-\[\]-~]|\\["\\]){{0,{most}}}"'

    def texts(most: int, count: int) -> str:
        return rf"\[({text(most)}(, ?{text(most)}){{0,{count - 1}}})?\]"

    fields = {"id": text(40), "tags": texts(24, 16), "note": text(300), "lines": texts(80, 10)}
    return r"\{" + ", ?".join(f'"{name}": ?{value}' for name, value in fields.items()) + r"\}"


def finite_sample(regex: str) -> Run:
    return checked(f"/{regex}/; sample seed 1", lambda word: matches(regex, word))


def matches(regex: str, shown: str) -> bool:
    """A word with a blank or a quote is shown in quotes, with escapes."""
    word = re.sub(r"\\(.)", r"\1", shown[1:-1]) if shown.startswith('"') else shown
    return re.fullmatch(regex, word) is not None


def in_a_list(size: int, count: int, is_ranking: bool) -> Run:
    words = sorted(set(inputs.random_words(size)))
    ranks = random.Random(1).choices(range(len(words)), k=count)
    queries = [f"rank {words[it]} any 0" if is_ranking else f"unrank {it} any" for it in ranks]
    run = kq(" |\n".join(f'"{word}"' for word in words) + "\n" + "\n".join(queries))
    answers = [line for line in run.output.split("\n") if not line.startswith(" ")]
    expected = [str(rank) if is_ranking else words[rank] for rank in ranks]
    expect(answers == expected, f"{queries[0]} gave {answers[0]}")
    return run


def races() -> list[Race]:
    title = "2,000 ranks of DNA of 200 bases, in one script"
    return [Race(title, "kq's unranks", 0.5, partial(decoding, 200, 2000))]


def solos() -> list[Solo]:
    escapes = r"([a-z]|\\n){0,2000}"
    return [
        there_and_back(["uncopyrightable"], 30, 1),
        there_and_back(["uncopyrightable"], 120, 2),
        there_and_back(["quick", "brown", "fox", "jumps"], 40, 1),
        long_sample(["password"], 1000, 3),
        Solo("`sample` of a JSON schema of four fields", 0.5, partial(finite_sample, records())),
        Solo(f"`sample in /{escapes}/`", 0.2, partial(finite_sample, escapes)),
        Solo("500 of `unrank I any` on 20,000 words", 0.5, partial(in_a_list, 20_000, 500, False)),
        Solo("500 of `rank W any 0` on 20,000 words", 0.5, partial(in_a_list, 20_000, 500, True)),
    ]
