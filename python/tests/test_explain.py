"""The stages that `kq.explain` collects."""

import pytest

import kq


def methods(stages: list[kq.Stage]) -> dict[str, str]:
    return {stage.name: stage.method for stage in stages}


def test_a_block_has_the_stages_of_its_own_queries() -> None:
    language = ~kq.containing("quickbrown", over="abcdefghijklmnopqrstuvwxyz")
    with kq.explain() as both:
        with kq.explain() as first:
            word = language.unrank(10**30, 30, k=1)
        assert language.rank(word, 30, k=1) == 10**30
    language.count(5)
    assert (methods(first)["model"], methods(first)["route"]) == ("signed-sum", "kept-table")
    assert both[:-1] == first and both[-1].method == "remembered"
    model = next(stage for stage in first if stage.name == "model")
    assert model.estimate and [rival.method for rival in model.rivals] == ["rests"]
    assert "not rests" in str(model)


def test_a_query_that_reaches_a_limit_leaves_the_stages_that_it_came_to() -> None:
    with kq.explain() as stages, pytest.raises(kq.LimitError):
        kq.regex("[ab]*").count(10**17)
    assert methods(stages)["automaton"] == "dfa"
