"""Finds, builds or installs the programs that are measured. What is made goes under `target`."""

import os
import platform
import shutil
import subprocess
import sys
from functools import cache
from pathlib import Path

BENCHES = Path(__file__).resolve().parent
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", BENCHES.parent / "target")).resolve()
WORK = TARGET / "bench"
WORK.mkdir(parents=True, exist_ok=True)

PYTHON_PEERS = ["automata-lib==9.2.0", "fte==0.4.0", "python-sat==1.9.dev24"]


def prepare(command, remedy):
    try:
        subprocess.run(command, check=True, cwd=BENCHES.parent, stdout=sys.stderr)
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"{error}\n{remedy}")


def found(program, package):
    return shutil.which(program) or sys.exit(f"{program} is missing: apt-get install {package}")


def gnu_time():
    return found("time", "time")


def foma():
    return found("foma", "foma")


@cache
def kq():
    if "KQ" in os.environ:
        return Path(os.environ["KQ"]).resolve()
    prepare(["cargo", "build", "--release", "--locked", "--quiet"], "kq must build")
    return TARGET / "release" / "kq"


@cache
def c_peer(name):
    program, source = WORK / name, BENCHES / "peers" / f"{name}.c"
    compiler = ["cc", "-O3", "-march=native", "-o", program, source, "-lgmp"]
    prepare(compiler, "the baseline needs GMP: apt-get install gcc libgmp-dev")
    return program


@cache
def python():
    """An interpreter that has the Python peers."""
    return interpreter_with(WORK / "venv", PYTHON_PEERS)


@cache
def storm_python() -> Path:
    """An interpreter that has stormpy: STORM_PYTHON, or else a new one."""
    if "STORM_PYTHON" in os.environ:
        return Path(os.environ["STORM_PYTHON"])
    return interpreter_with(WORK / "storm-venv", ["stormpy==2.0.0"])


def interpreter_with(home: Path, packages: list[str]) -> Path:
    if not (home / "bin" / "pip").exists():
        prepare([sys.executable, "-m", "venv", home], "apt-get install python3-venv")
    install = ["install", "--quiet", "--disable-pip-version-check", *packages]
    prepare([home / "bin" / "pip", *install], "the peers come from PyPI")
    return home / "bin" / "python"


@cache
def mata_python() -> Path:
    """An interpreter that has libmata: MATA_PYTHON, or else one for which it is built from source."""
    if "MATA_PYTHON" in os.environ:
        return Path(os.environ["MATA_PYTHON"])
    home, constraints = WORK / "mata-venv", WORK / "mata-constraints.txt"
    found("cmake", "cmake g++")
    if not (home / "bin" / "pip").exists():
        prepare([sys.executable, "-m", "venv", home], "apt-get install python3-venv")
    constraints.write_text("cython==3.0.11\n")
    # Only the environment carries a constraint into the build.
    settings = [f"{name}={constraints}" for name in ["PIP_CONSTRAINT", "PIP_BUILD_CONSTRAINT"]]
    install = ["install", "--quiet", "--disable-pip-version-check", "libmata==1.15.1"]
    prepare(["env", *settings, home / "bin" / "pip", *install], "libmata comes from PyPI")
    return home / "bin" / "python"


def machine():
    about = Path("/proc/cpuinfo")
    lines = about.read_text().splitlines() if about.exists() else []
    models = [line.split(":")[1].strip() for line in lines if line.startswith("model name")]
    processor = models[0] if models else platform.machine()
    return f"{processor}, {os.cpu_count()} cores, Python {platform.python_version()}"
