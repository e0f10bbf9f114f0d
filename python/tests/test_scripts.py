"""Values between Python and scripts, machines, and the operators that rewrite words."""

import math
from fractions import Fraction

import pytest

import kq


def test_values_cross_in_both_directions() -> None:
    values = [None, True, -3, 10**40, Fraction(-2, 7), math.inf, "a b", ("on", "off"), [[], [0]]]
    session = kq.Session(xs=values, half=0.5, few=range(3), L=kq.regex("a+"))
    assert session["xs"] == values and session["few"] == [0, 1, 2]
    assert [type(value) for value in session["xs"]] == [type(value) for value in values]
    session.run('let n = half * xs[2]; let w = shortest in L L; let v = "ab"; let f(x) = [x, L]')
    assert (session["n"], session["w"], session["v"]) == (Fraction(-3, 2), "aa", kq.words(["ab"]))
    assert session.evaluate("f(1)") == [1, kq.regex("a+")] and "f" not in session
    assert session.evaluate("growth in /[ab]*/").upper == 2


def test_what_a_script_has_no_value_for_is_refused() -> None:
    session, nested = kq.Session(), []
    nested.append(nested)
    for value, error in [({}, TypeError), (math.nan, kq.InputError), (nested, kq.LimitError)]:
        with pytest.raises(error):
            session["x"] = value
    with pytest.raises(kq.LimitError, match="kq::memory"):
        session.evaluate("0..infinite")
    assert not session


def test_an_error_in_a_call_has_its_trace() -> None:
    with pytest.raises(kq.InputError, match=r"(?s)in f\(0\), called at.*where n = 2"):
        kq.Session().run("let f(x) = 1/x; for n in 1..3 { print f(2 - n) }")


def test_a_machine_builds_the_states_that_it_reaches() -> None:
    def step(state: tuple[int, int], digit: str) -> tuple[int, int] | None:
        return None if state[0] == 3 else (state[0] + 1, (state[1] + int(digit)) % 7)

    sevens = kq.machine((0, 0), step, lambda state: state == (3, 0), "0123456789")
    assert sevens.list() == [w for n in range(1000) if sum(map(int, w := f"{n:03}")) % 7 == 0]
    with pytest.raises(kq.LimitError, match="kq::memory"):
        kq.machine(0, lambda n, _: n + 1, bool, "a", memory="1M")
    with pytest.raises(ZeroDivisionError):
        kq.machine(0, lambda n, _: 1 // n, bool, "a")


def test_the_rewriting_operators_are_those_of_scripts() -> None:
    one, other = kq.regex("ab+c?", over="abc"), kq.regex("a?b|c", over="abc")
    session = kq.Session(A=one, B=other)
    for expression, language in {
        "A ^ B": one ^ other,
        "containing(A)": one.containing(),
        "conjugates(A)": one.conjugates(),
        "near(B, 1)": other.near(1),
        "hamming(B, 1)": other.hamming(1),
        "left_quotient(B, A)": one.left_quotient(other),
        "right_quotient(A, B)": one.right_quotient(other),
        'substitute(A, [["a", B], ["b", "cc"]])': one.substitute({"a": other, "b": "cc"}),
        "union([A, B, A B])": one.union(other, one + other),
        "intersection([A, ~B, A?])": one.intersection(~other, one.repeat(0, 1)),
        "concatenation([A, B, A])": one.concatenation(other, one),
    }.items():
        assert language and session.evaluate(expression) == language, expression
