"""The second reading of the standards, made without sight of the data, and kept as it was made."""

import csv
from pathlib import Path

FOLDER = Path(__file__).parents[1] / "fixtures" / "second_reading"


def lines(name):
    with open(FOLDER / name, encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
