"""Time a catalogue of 100,000 entries: import against `check`, searches against `parse`.

    python benchmarks/catalogue.py [cpu]

Needs the `bench` extra. timing.py gives the method, and workbooks.py times a catalogue in which
no code repeats.
"""

import csv
import random
from pathlib import Path

from check_files import distinct_codes
from timing import ANTCODE, CATALOGUE, best, print_table, run_parts

import antcode
from antcode.catalogue import Catalogue

ENTRIES = 100_000
HEADER = "Артикул;Наименование;Производитель;Обозначение;КУ, дБи;КЗД;КСВН;Цена;Склад"


def write_products(path: Path) -> None:
    """Write rows in no order of SKU, with 3,800 distinct codes and three declared values."""
    chance = random.Random(1)
    codes = [code for code in distinct_codes() if antcode.check(code).designation]
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, delimiter=";")
        writer.writerow(HEADER.split(";"))
        for number in chance.sample(range(ENTRIES), ENTRIES):
            writer.writerow(product_row(number, codes, chance))


def product_row(number: int, codes: list[str], chance: random.Random) -> list[str]:
    gain = chance.randrange(8, 36) / 2
    front_to_back = chance.randrange(10, 30)
    vswr = chance.randrange(11, 25) / 10
    return [
        f"{number:09}",
        f"Антенна «Пример» {number}",
        f"Завод «Пример-{number % 40}»",
        chance.choice(codes),
        *(f"{value:g}".replace(".", ",") for value in (gain, front_to_back, vswr)),
        f"{chance.randrange(100, 9000)},00",
        "Основной",
    ]


def compared(
    folder: Path, runs: int, peer: list[str], lines: list[str], target: str = ""
) -> list[tuple[object, ...]]:
    """Time each of the catalogue's command `lines` against `peer`, and return the table's rows."""
    taking_turns = {"peer": [*ANTCODE, *peer]} | {
        line: [*CATALOGUE, *line.split()] for line in lines
    }
    base, *times = (cost.seconds for cost in best(folder, runs, taking_turns).values())
    return [
        (f"`{line}`", time, f"`{peer[0]}`", time / base, target)
        for line, time in zip(lines, times, strict=True)
    ]


def commands(folder: Path) -> None:
    write_products(folder / "products.csv")
    rows = compared(folder, 3, ["check", "products.csv"], ["import products.csv"], "5")

    catalogue = Catalogue(folder / "catalogue.sqlite")
    parse = ["parse", "АТКГ-5.1.21—60.1"]
    # A product that misses a limit makes `show` exit with 1.
    sku = next(
        entry.sku for entry in catalogue.search(limit=100) if not catalogue.show(entry.sku)[0].fails
    )
    rows += compared(
        folder, 11, parse, ["list --channel 30", "list --channel 69", f"show {sku}"], "2"
    )
    slow = ("--channel 30 --format jsonl", "пример-17", "--min-gain 12", "--nonconforming")
    rows += compared(folder, 2, parse, [f"list {line}" for line in slow])
    print_table(("command", "s", "against", "ratio", "target"), rows)


if __name__ == "__main__":
    run_parts(commands)
