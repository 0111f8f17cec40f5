"""Timing whole processes, for the other scripts. Run alone, it does nothing.

A time is by the clock, start-up included, and the best of several alternating runs; with `cpu` among a script's
arguments it is processor time, which a busy machine disturbs less. Needs a Unix, for the peak memory.
"""

import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import IO, NamedTuple

ANTCODE = [sys.executable, "-m", "antcode"]
CHECK = [*ANTCODE, "check", "--fail-on", "never"]
CATALOGUE = [*ANTCODE, "catalogue", "--db", "catalogue.sqlite"]

# A child's peak memory starts from its parent's, so a small process stands between.
_MEASURE = """
import os, sys, time
start = time.perf_counter()
silence = os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0
child = os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ, file_actions=[silence])
_, status, usage = os.wait4(child, 0)
print(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss)
sys.exit(bool(status))
"""


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def run(command: Sequence[str], folder: Path, stdin: IO[bytes] | None = None) -> Cost:
    """Time a command. An import starts from no catalogue."""
    if "import" in command:
        (folder / "catalogue.sqlite").unlink(missing_ok=True)
    # With bytecode cached, as in an installed package.
    environment = {
        **os.environ,
        "PYTHONDONTWRITEBYTECODE": "",
        "PYTHONPYCACHEPREFIX": str(folder / "bytecode"),
    }
    measured = [sys.executable, "-S", "-c", _MEASURE, *command]
    process = subprocess.run(
        measured, cwd=folder, env=environment, stdin=stdin, capture_output=True, check=False
    )
    if process.returncode:
        sys.exit(process.stderr.decode())
    clock, processor, peak = map(float, process.stdout.split())
    return Cost(
        processor if "cpu" in sys.argv else clock,
        peak / (10**6 if sys.platform == "darwin" else 10**3),
    )


def best(folder: Path, runs: int, commands: dict[str, Sequence[str]]) -> dict[str, Cost]:
    rounds = [
        {name: run(command, folder) for name, command in commands.items()} for _ in range(runs)
    ]
    return {name: min(costs[name] for costs in rounds) for name in commands}


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """As docs/performance.md has them."""
    shown = [
        [f"{cell:.2f}" if isinstance(cell, float) else str(cell or "") for cell in row]
        for row in rows
    ]
    for cells in (header, ["---"] * len(header), *shown):
        print(f"| {' | '.join(cells)} |")
    print(flush=True)


def run_parts(*parts: Callable[[Path], None]) -> None:
    """Those that the arguments name, or all."""
    with tempfile.TemporaryDirectory() as scratch:
        for part in [part for part in parts if part.__name__ in sys.argv] or parts:
            part(Path(scratch))
