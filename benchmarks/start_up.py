"""`antcode norms CODE` as a whole process, beside a process that only imports the libraries that it stands on."""

import statistics
import sys
from pathlib import Path

from timing import ANTCODE, print_table, run, run_parts

RUNS = 25
COMMANDS = {
    "the imports alone": [sys.executable, "-c", "import click, attrs, lark, tabulate"],
    "`antcode norms`, a receiving code": [*ANTCODE, "norms", "АТИГ(В)-6.1.1—12.4"],
    "`antcode norms`, a transmitting code": [*ANTCODE, "norms", "АП-ВК.3(II;65,9—73,94)БМ(30)"],
    "`antcode parse`": [*ANTCODE, "parse", "АТИГ(В)-6.1.1—12.4"],
}


def commands(folder: Path) -> None:
    runs = [[run(command, folder).seconds for command in COMMANDS.values()] for _ in range(RUNS)]
    medians = list(map(statistics.median, zip(*runs, strict=True)))
    rows = [
        (name, median, median / medians[0], "1.7" if "norms" in name else "")
        for name, median in zip(COMMANDS, medians, strict=True)
    ]
    print_table(("command", "s", "ratio", "target"), rows)


if __name__ == "__main__":
    run_parts(commands)
