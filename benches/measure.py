"""The time, peak memory and output of a whole process."""

import re
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass

import tools

# A command is repeated this often, or until its runs have taken this long.
MOST_RUNS = 21
ENOUGH_SECONDS = 3.0


class WrongAnswer(Exception):
    pass


@dataclass
class Run:
    seconds: float
    bytes: int
    output: str


def expect(holds, what):
    if not holds:
        raise WrongAnswer(what)


def measure(command, times_itself=False):
    """The median time. A peer that `times_itself` prints its seconds on its first line,
    after any warnings."""
    first = measure_once(command, times_itself)
    times = [first.seconds]
    while len(times) < 3 or (len(times) < MOST_RUNS and sum(times) < ENOUGH_SECONDS):
        times.append(timed(command, times_itself)[0])
    return Run(statistics.median(times), first.bytes, first.output)


def measure_once(command: list, times_itself: bool = False) -> Run:
    peak = tools.WORK / "peak"
    # A child of this process would inherit its peak memory, so GNU time starts the run.
    elapsed, output = timed([tools.gnu_time(), "-f", "%M", "-o", peak, *command], times_itself)
    return Run(elapsed, 1024 * int(peak.read_text()), output)


def timed(command, times_itself):
    answers = tools.WORK / "output"
    with answers.open("wb") as file:
        start = time.perf_counter()
        code = subprocess.run(command, stdout=file, cwd=tools.WORK).returncode
        elapsed = time.perf_counter() - start
    if code != 0:
        sys.exit(f"exit code {code} from {' '.join(map(str, command))[:300]}")
    output = answers.read_text().strip()
    if times_itself:
        elapsed, output = re.sub(r"\A(WARN .*\n)+", "", output).split("\n", 1)
    return float(elapsed), output


def seconds(value):
    return f"{value:.3g} s" if value >= 0.1 else f"{1000 * value:.3g} ms"


def megabytes(value):
    return f"{value / 1e6:,.0f} MB"
