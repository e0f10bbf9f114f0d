"""What a notebook shows, and `%%kq`."""

import base64
import re
from pathlib import Path
from xml.etree import ElementTree

import nbformat
import pytest
from IPython.core.error import UsageError
from IPython.core.interactiveshell import InteractiveShell
from nbclient import NotebookClient
from traitlets.config import Config

import kq

EXAMPLE = Path(__file__).parents[1] / "example.ipynb"


def texts_of(svg: str | bytes) -> list[str]:
    return [text.text for text in ElementTree.fromstring(svg).iterfind(".//{*}text")]


def texts_in_picture(html: str) -> list[str]:
    return texts_of(base64.b64decode(re.search('base64,(.*?)"', html)[1]))


def test_the_example_runs_in_a_kernel(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("PYTHONPATH", str(Path(kq.__file__).parents[1]))
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    notebook = NotebookClient(nbformat.read(EXAMPLE, 4), timeout=120).execute()
    outputs = [cell.outputs for cell in notebook.cells if cell.cell_type == "code"]
    uncut, histogram, sample, table, genfun, loading, script, shared, large = outputs
    assert "q5" in texts_in_picture(uncut[0].data["text/html"])
    assert "universality index" in texts_of(histogram[0].data["image/svg+xml"])
    assert re.fullmatch("'[ACGT]{60}'", sample[0].data["text/plain"])
    assert "<th>k=3</th>" in table[0].data["text/html"]
    assert r"\frac{1}{1 - 4z + z^{6}}" in genfun[0].data["text/latex"]
    assert loading == []
    *answers, chart, stops = script
    assert "".join(answer.text for answer in answers).startswith("true\n  witness")
    assert "universality index" in texts_of(chart.data["image/svg+xml"])
    assert "T" in texts_in_picture(stops.data["text/html"])
    assert re.fullmatch(r"\(Fraction\(\d+, \d+\), True\)", shared[0].data["text/plain"])
    assert "too many to show" in large[0].data["text/html"]


@pytest.fixture
def shell(tmp_path: Path) -> InteractiveShell:
    config = Config(HistoryManager={"enabled": False})
    shell = InteractiveShell(config=config, ipython_dir=str(tmp_path))
    shell.run_line_magic("load_ext", "kq")
    return shell


def test_cells_follow_the_variables_of_python(
    shell: InteractiveShell, capsys: pytest.CaptureFixture[str]
) -> None:
    shell.user_ns.update(A=kq.regex("a+"), count=kq.regex("c"))
    assert shell.run_cell_magic("kq", "", "let B = A A") == shell.user_ns["B"] == kq.regex("aa+")
    shell.user_ns["B"] = kq.regex("b")
    assert shell.run_cell_magic("kq", "", "shortest; shortest in B") is None
    assert capsys.readouterr().out == "aa\nb\n"
    del shell.user_ns["A"]
    with pytest.raises(kq.InputError, match="kq::unknown_name"):
        shell.run_cell_magic("kq", "", "A")


def test_values_and_functions_last_from_cell_to_cell(
    shell: InteractiveShell, capsys: pytest.CaptureFixture[str]
) -> None:
    shell.user_ns["i"] = 3
    shell.run_cell_magic("kq", "", "let n = count in /a/i; let twice(x) = 2*x")
    shell.user_ns["n"] += 1
    shell.run_cell_magic("kq", "", "let n = twice(n); n")
    assert (shell.user_ns["n"], capsys.readouterr().out) == (6, "6\n")


def test_a_failed_cell_keeps_its_answers_and_defines_nothing(
    shell: InteractiveShell, capsys: pytest.CaptureFixture[str]
) -> None:
    with pytest.raises(kq.LimitError, match="minimal"):
        script = "let A = /[ab]*a[ab]{60}/; count 0; minimal(A)"
        shell.run_cell_magic("kq", "--memory 4M", script)
    assert capsys.readouterr().out == "0\n" and "A" not in shell.user_ns
    with pytest.raises(UsageError, match="next line"):
        shell.run_cell_magic("kq", "count 3", "/a/")


def test_an_endless_list_stops_in_a_cell(
    shell: InteractiveShell, capsys: pytest.CaptureFixture[str]
) -> None:
    shell.run_cell_magic("kq", "", "list shortlex in /[ab]*/")
    assert "stopped after 50 words" in capsys.readouterr().out


def test_letters_stay_text_in_what_is_shown() -> None:
    html = kq.words([("<script>",)])._repr_mimebundle_()["text/html"]
    assert "<script>" not in html and "<script>" in "".join(texts_in_picture(html))


def test_a_large_table_says_what_it_leaves_out() -> None:
    html = kq.regex("[ab]*").table(range(200, 300), range(20))._repr_html_()
    assert "(61 digits)" in html and "100 rows and 20 columns" in html
