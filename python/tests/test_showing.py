"""Runs, tables, subsets and pictures, and the side of a comparison."""

import pickle
from itertools import product
from pathlib import Path

import pytest

import kq

EDGES = [("p", "a", "p"), ("p", "b", "p"), ("p", "a", "q"), ("q", "b", "r"), ("r", None, "s")]
ENDS_IN_AB = kq.automaton(EDGES, start="p", accept=["s"])
WORDS = ["".join(word) for length in range(5) for word in product("ab", repeat=length)]


def test_a_trace_ends_in_the_state_of_the_subset_construction() -> None:
    subsets = ENDS_IN_AB.determinize()
    assert (subsets.states(), subsets.deterministic()) == (3, True)
    assert (ENDS_IN_AB.states(), ENDS_IN_AB.deterministic()) == (4, False)
    for word in WORDS:
        trace = ENDS_IN_AB.trace(word)
        assert trace == word.endswith("ab")
        assert [step.letter for step in trace.steps] == [None, *word]
        assert trace.steps[-1].arches == ENDS_IN_AB.arches(word).index
        name = "{" + ",".join(trace.steps[-1].states) + "}"
        assert subsets.trace(word).steps[-1].states == (name,)
    assert ENDS_IN_AB.trace("aba", of="a").steps[-1].arches == 2
    assert ENDS_IN_AB.trace("ax").steps[-1].states == ()


def test_the_table_and_the_expression_are_read_back(tmp_path: Path) -> None:
    (tmp_path / "table").write_text(ENDS_IN_AB.show(), encoding="utf-8")
    assert kq.load(tmp_path / "table").show() == ENDS_IN_AB.show()
    assert ENDS_IN_AB.regex_textbook() == "(a+b)*ab"
    with pytest.raises(kq.InputError, match="no_textbook_form"):
        kq.regex(r"\+").regex_textbook()


def test_minimal_keeps_what_it_merged_through_a_pickle() -> None:
    written = kq.automaton([("p", "a", "q"), ("p", "b", "r")], start="p", accept=["q", "r"])
    minimal = pickle.loads(pickle.dumps(written.complete().minimal()))
    assert minimal.merged() == kq.Merged(groups=(("q", "r"),), dead=("dead",), unreachable=())
    assert minimal.trace("a").steps[1].states == ("{q,r}",)
    with pytest.raises(kq.InputError, match="no_written_dfa"):
        ENDS_IN_AB.merged()


def test_draw_writes_tikz(tmp_path: Path) -> None:
    ENDS_IN_AB.draw(tmp_path / "a.tex")
    assert (tmp_path / "a.tex").read_text(encoding="utf-8") == ENDS_IN_AB.tikz()
    assert ENDS_IN_AB.tikz().count(r"\node[state") == 4


def test_a_verdict_says_which_side_has_the_witness() -> None:
    some, every = kq.regex("a+"), kq.regex("a*")
    right = [some == every, some != every, some >= every, some > every, some < every]
    left = [every == some, every != some, every <= some, every < some, every > some]
    assert [verdict.side for verdict in right] == ["right"] * 5
    assert [verdict.side for verdict in left] == ["left"] * 5
    assert [verdict.side for verdict in (some <= every, every >= some, some.esu(1))] == [None] * 3
    assert pickle.loads(pickle.dumps(some == every)).side == "right"
