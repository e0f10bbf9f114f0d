"""The cell magic `%%kq`."""

import argparse
from contextlib import suppress
from typing import Any, NoReturn

from IPython.core.error import UsageError
from IPython.display import display

from ._errors import Error, InputError
from ._language import Language
from ._limits import Limits, resolved
from ._session import Session

_COLUMNS = 100


class _Options(argparse.ArgumentParser):
    def __init__(self) -> None:
        super().__init__(prog="%%kq", add_help=False, argument_default=argparse.SUPPRESS)
        self.add_argument("--timeout", type=float, metavar="SECONDS")
        self.add_argument("--memory", metavar="SIZE")
        self.add_argument("--threads", type=int, metavar="N")

    def error(self, message: str) -> NoReturn:
        usage = self.format_usage().strip()
        raise UsageError(f"{message}; the script starts on the next line\n{usage}")


class CellMagic:
    def __init__(self, shell: Any) -> None:
        self._variables: dict[str, Any] = shell.user_ns
        self._session = Session()
        # Only values that a cell has defined are shared. Any other `i` would capture a flag.
        self._values: set[str] = set()

    def run(self, line: str, cell: str) -> Language | None:
        """Runs the cell as a kq script: `%%kq [--timeout SECONDS] [--memory SIZE] [--threads N]`.

        The script knows each Python variable that holds a language, and each name that it defines
        becomes a variable. A cell that ends in a language shows its automaton.
        """
        limits: Limits = vars(_Options().parse_args(line.split()))  # type: ignore[assignment]
        self._share()
        shared = set(self._session)
        kinds: list[str] = []
        names: set[str] = set()

        def show(kind: str, text: str, detail: str | None) -> None:
            kinds.append(kind)
            if kind == "current" and detail is not None:
                names.add(detail)
            elif kind == "chart":
                display({"image/svg+xml": detail, "text/plain": text.rstrip()}, raw=True)
            elif kind == "help":
                print("For help, run `kq help` in a terminal, or `help(kq.Language)` in Python.")
            elif kind == "text":
                print(text, end="", flush=True)

        try:
            self._session._core.run_shown(cell, _COLUMNS, show, resolved(limits))
        except Error as error:
            # The fault is in the cell, so IPython is told to show no frames of Python.
            lines = [f"{type(error).__name__}: {error}"]
            vars(error)["_render_traceback_"] = lambda: lines
            raise
        for name, value in self._session.items():
            if not isinstance(value, Language):
                self._values.add(name)
            if name in names or name in self._values or name not in shared:
                self._variables[name] = value
        return self._session.current if kinds[-1:] == ["current"] else None

    def _share(self) -> None:
        """Gives the session the variables that hold languages or that a cell has defined."""
        for name in list(self._session):
            del self._session[name]
        for name, value in list(self._variables.items()):
            if isinstance(value, Language) or name in self._values:
                # A variable may have the name of a reserved word, or a value that kq lacks.
                with suppress(InputError, TypeError):
                    self._session[name] = value
