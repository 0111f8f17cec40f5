"""Time `antcode check` on long files, beside frictionless and a bare csv.reader pass.

    python benchmarks/check_files.py [speed] [memory] [cpu]

Needs the `bench` extra. timing.py gives the method.
"""

import csv
import itertools
import random
import subprocess
import sys
from pathlib import Path

from price_lists import GOODS
from timing import CHECK, best, print_table, run, run_parts

ROWS = 200_000
RUNS = 5

BARE_PASS = """
import csv, sys
with open(sys.argv[1], encoding="utf-8", newline="") as file:
    for row in csv.reader(file, delimiter=";"):
        pass
"""
FRICTIONLESS = """
import sys
from frictionless import Resource, Schema
fields = [{"name": name, "type": "string"} for name in ("Код", "Артикул", "Наименование", "Цена")]
fields[1]["constraints"] = {"pattern": "[АAа][ТTтРП].+[0-9)]"}
report = Resource(sys.argv[1], schema=Schema.from_descriptor({"fields": fields})).validate()
assert report.valid and report.tasks[0].stats["rows"] == int(sys.argv[2])
"""


def distinct_codes() -> list[str]:
    """Return 4,000 codes of every family: 80 % valid, 15 % repaired and 5 % invalid."""
    shapes = [
        *(f"АТ{use}{plane}-5.1.21—60.{{}}" for use in "КИ" for plane in "ГВ"),
        *(
            "АТИГ(В)-6.1.1—12.{}",
            "АТКГ-2.2.1, 3.{}",
            "АТКВ-4.1.6—12.{}",
            "АТ_СКАТГ-2.3.31—37.{}",
            "АТИГ-7.2.1—60.{}",
        ),
        *(
            "АРКГ-9.1.65,9—73,94; 100—107,9.{}",
            "АРИВ-8.2.87,5—100.{}",
            "АТН-6.{}",
            "АТП-7.{}",
            "АТИГ/В-2.1.1/8.{}",
        ),
        *("АПГК.2 (174—230). БМ ({},5)", "АТИГ-1.1.8.{}"),
        *("АТКГ-5.2.21-60.{}", "ATИГ(B)-6.2.1-12.{}", "атп-5.{}", "АТИГ-4.1.1—12.{}"),
    ]
    return [shape.format(number) for number in range(1, 201) for shape in shapes]


def products(rows: int, share: float):
    chance, codes = random.Random(1), itertools.cycle(distinct_codes())
    for number in range(rows):
        is_antenna = chance.random() < share
        article = next(codes) if is_antenna else f"ТВ-{chance.randrange(10**6)}"
        name = "Антенна «Пример»" if is_antenna else chance.choice(GOODS)
        yield f"{number:09}", article, f"{name} {number}", f"{chance.randrange(100, 9000)},00"


def write_csv(path: Path, rows: int, share: float) -> Path:
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, delimiter=";")
        writer.writerow(["Код", "Артикул", "Наименование", "Цена"])
        writer.writerows(products(rows, share))
    return path


def write_commerceml(path: Path, rows: int, share: float) -> Path:
    product = "<Товар><Ид>{}</Ид><Артикул>{}</Артикул><Наименование>{}</Наименование></Товар>\n"
    with path.open("w", encoding="utf-8") as file:
        file.write(
            '<?xml version="1.0" encoding="UTF-8"?>\n<КоммерческаяИнформация><Каталог><Товары>\n'
        )
        file.writelines(product.format(*cells) for cells in products(rows, share))
        file.write("</Товары></Каталог></КоммерческаяИнформация>\n")
    return path


def speed(folder: Path) -> None:
    rows = []
    for title, share, peer, script, target in (
        ("a code in every row", 1, "frictionless, one pattern", FRICTIONLESS, "0.8"),
        ("2 % antennas among other goods", 0.02, "a bare `csv.reader` pass", BARE_PASS, "7"),
    ):
        name = write_csv(folder / "goods.csv", ROWS, share).name
        commands = {
            "ours": [*CHECK, name, "--format", "jsonl"],
            peer: [sys.executable, "-c", script, name, str(ROWS)],
        }
        ours, theirs = (cost.seconds for cost in best(folder, RUNS, commands).values())
        rows.append((title, ours, peer, theirs, ours / theirs, target))
    print_table(("file", "s", "against", "s", "ratio", "target"), rows)


def memory(folder: Path) -> None:
    table: dict[str, list[object]] = {}
    for rows in (ROWS, 10 * ROWS):
        name = write_csv(folder / "goods", rows, 1).name
        costs = {"CSV": run([*CHECK, name], folder)}
        with subprocess.Popen(["cat", name], cwd=folder, stdout=subprocess.PIPE) as pipe:
            costs["CSV from a pipe"] = run([*CHECK, "-"], folder, pipe.stdout)
        costs["CommerceML"] = run(
            [*CHECK, write_commerceml(folder / "goods", rows, 1).name], folder
        )
        for title, cost in costs.items():
            table.setdefault(title, [title]).extend((cost.seconds, round(cost.megabytes)))
    print_table(
        ("source", f"{ROWS:,} rows, s", "MB", f"{10 * ROWS:,} rows, s", "MB"), table.values()
    )


if __name__ == "__main__":
    run_parts(speed, memory)
