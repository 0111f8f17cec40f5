"""`antcode norms CODE` as a whole process, beside a process that only imports the libraries that it stands on."""

import os
import statistics
import subprocess
import sys
import tempfile
import time

from tabulate import tabulate

RUNS = 25
BASELINE = "import click, attrs, lark, tabulate"
COMMANDS = {
    BASELINE: ["-c", BASELINE],
    "antcode parse": ["-m", "antcode", "parse", "АТИГ(В)-6.1.1—12.4"],
    "antcode norms, receiving": ["-m", "antcode", "norms", "АТИГ(В)-6.1.1—12.4"],
    "antcode norms, transmitting": ["-m", "antcode", "norms", "АП-ВК.3(II;65,9—73,94)БМ(30)"],
}


def seconds(arguments, environment):
    start = time.perf_counter()
    subprocess.run([sys.executable, *arguments], check=True, capture_output=True, env=environment)
    return time.perf_counter() - start


def main():
    with tempfile.TemporaryDirectory() as bytecode:
        # An installed package has its bytecode; a checkout may not. The first run writes it and is left out.
        environment = {**os.environ, "PYTHONPYCACHEPREFIX": bytecode, "PYTHONDONTWRITEBYTECODE": ""}
        runs = [
            {name: seconds(arguments, environment) for name, arguments in COMMANDS.items()} for _ in range(RUNS + 1)
        ]
    medians = {name: statistics.median(run[name] for run in runs[1:]) for name in COMMANDS}
    rows = [(name, median, median / medians[BASELINE]) for name, median in medians.items()]
    print(tabulate(rows, ("", "median, s", "ratio"), floatfmt=(None, ".3f", ".2f")))


if __name__ == "__main__":
    main()
