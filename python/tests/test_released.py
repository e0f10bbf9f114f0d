"""The package against what its release printed and pickled."""

import pickle
import runpy
from pathlib import Path

RELEASE = Path(__file__).parents[2] / "tests/released/0.2"
PROGRAM = runpy.run_path(str(RELEASE / "program.py"))


def test_a_program_gives_the_same_answers() -> None:
    released = (RELEASE / "program.out").read_text().splitlines()
    answers = [tuple(map(str, answer)) for answer in PROGRAM["answers"]()]
    assert list(map(repr, answers)) == released


def test_pickles_open_as_the_same_values() -> None:
    pickles = (RELEASE / "pickles.hex").read_text().splitlines()
    for stored, value in zip(pickles, PROGRAM["stored"](), strict=True):
        opened = pickle.loads(bytes.fromhex(stored))
        assert (type(opened), opened) == (type(value), value)
        assert repr(opened) and vars(opened).keys() == vars(value).keys()
