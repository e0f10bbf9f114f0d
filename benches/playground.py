"""The playground in headless Chromium: its download, its first answer, the time from a key to the
answer for the README's examples, and the README's counts beside one native thread.

The site is built first, unless KQ_SITE names the folder of a built one.
"""

import gzip
import json
import os
import re
import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from statistics import median
from typing import Any

import tools
from measure import expect, measure, seconds

ROOT = tools.BENCHES.parent
WEB = ROOT / "web"

HEADINGS = ["work", "in the browser", "one native thread", "ratio"]

COUNTS = [
    "~/.*GAATTC.*/ over [ACGT]; count 4000 200",
    "~/.*uncopyrightable.*/ over [a-z]; count 1000 3",
    "~/.*666.*/ over [0-9]; count 300 4",
]

MOST_BYTES = 2e6
MOST_FIRST_SECONDS = 1
MOST_KEY_SECONDS = 0.1
MOST_RATIO = 5

# Whether the work was as expected, and its cells.
Result = tuple[bool, list[str]]


@dataclass
class Visit:
    title: str
    run: Callable[[], Result]


@cache
def site() -> Path:
    if "KQ_SITE" in os.environ:
        return Path(os.environ["KQ_SITE"]).resolve()
    for verb in [["ci"], ["run", "build"]]:
        tools.prepare(["npm", "--prefix", WEB, *verb], "see docs/playground.md")
    return WEB / "dist"


def in_browser(*arguments: str) -> Any:
    command = ["npx", "tsx", "scripts/measure.ts", site(), *arguments]
    return json.loads(subprocess.run(command, cwd=WEB, stdout=subprocess.PIPE, check=True).stdout)


def download() -> Result:
    files = [file for file in site().rglob("*") if file.is_file()]
    size = sum(len(gzip.compress(file.read_bytes(), 6)) for file in files)
    return size <= MOST_BYTES, [f"{size / 1e6:.2f} MB", "", ""]


def first_answer() -> Result:
    time = median(in_browser("open"))
    return time <= MOST_FIRST_SECONDS, [seconds(time), "", ""]


def readme_examples() -> list[str]:
    readme = (ROOT / "README.md").read_text()
    sessions = re.findall(r"```kq-session\n(.*?)```", readme, re.DOTALL)
    typed = ["\n".join(re.findall(r"^(?:kq>|\.\.\.) (.*)", it, re.MULTILINE)) for it in sessions]
    return typed + re.findall(r"^\$ kq -e '(.*)'$", readme, re.MULTILINE)


def slowest_key() -> Result:
    time = max(median(times) for times in in_browser("type", *readme_examples()))
    return time <= MOST_KEY_SECONDS, [seconds(time), "", ""]


def count(script: str) -> Visit:
    def run() -> Result:
        [ours] = in_browser("run", script)
        native = measure([tools.kq(), "--threads", "1", "-e", script])
        expect(ours["answer"].strip() == native.output, f"{script}: the browser counts otherwise")
        time = median(ours["seconds"])
        ratio = time / native.seconds
        return ratio <= MOST_RATIO, [seconds(time), seconds(native.seconds), f"{ratio:.1f}×"]

    return Visit(f"playground: `{script}`", run)


def visits() -> list[Visit]:
    return [
        Visit("playground: the download, with gzip", download),
        Visit("playground: the first answer, from a local server", first_answer),
        Visit("playground: a key to its answer, in the README's slowest example", slowest_key),
        *map(count, COUNTS),
    ]
