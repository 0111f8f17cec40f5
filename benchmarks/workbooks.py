"""Workbooks and codes that do not repeat, beside a bare copy: calamine reads the workbook and xlsxwriter writes it.

    python benchmarks/workbooks.py [reports] [fix] [catalogue] [growth] [cpu]

Needs the `bench` extra. timing.py gives the method.
"""

import sys
from pathlib import Path

from price_lists import ROWS, makers_codes, mixed_codes, save_as_csv, write_price_list
from timing import CATALOGUE, CHECK, best, print_table, run, run_parts

RUNS = 5
LISTS = {
    "a maker's list": (makers_codes, False),
    "mixed codes": (mixed_codes, False),
    "mixed codes in names": (mixed_codes, True),
}
CATALOGUES = {
    "a maker's list": (makers_codes, True),
    "a maker's list, three figures": (makers_codes, False),
    "mixed codes": (mixed_codes, True),
    "mixed codes, three figures": (mixed_codes, False),
}
BARE_COPY = """
import sys, python_calamine, xlsxwriter
rows = python_calamine.CalamineWorkbook.from_path("x.xlsx").get_sheet_by_index(0).to_python()
with xlsxwriter.Workbook("copy.xlsx", {"constant_memory": sys.argv[1] == "streamed"}) as book:
    sheet = book.add_worksheet()
    for number, row in enumerate(rows):
        sheet.write_row(number, 0, row)
"""
COPIES = {mode: [sys.executable, "-c", BARE_COPY, mode] for mode in ("streamed", "held")}
REPORT = {"report": [*CHECK, "x.xlsx", "--output", "r.xlsx"]}
FIX = {"fix": [*CHECK, "x.xlsx", "--fix", "f.xlsx"]}
FORMATS = {name: [*CHECK, "x.xlsx", "--format", name] for name in ("csv", "jsonl")}
IN_CATALOGUE = {
    "import": [*CATALOGUE, "import", "x.xlsx", "--skip-invalid"],
    "list --nonconforming": [*CATALOGUE, "list", "--nonconforming"],
    "export": [*CATALOGUE, "export", "e.xlsx"],
}
HEADER = "work", "list", "s", "against", "s", "ratio", "target"


def seconds(folder: Path, commands: dict[str, list[str]]) -> dict[str, float]:
    """With "a bare copy", in the faster of xlsxwriter's two modes."""
    times = {name: cost.seconds for name, cost in best(folder, RUNS, COPIES | commands).items()}
    return times | {"a bare copy": min(times[mode] for mode in COPIES)}


def beside(times: dict[str, float], name: str, peer: str, target: float) -> tuple[object, ...]:
    return times[name], peer, times[peer], times[name] / times[peer], str(target)


def reports(folder: Path) -> None:
    workbooks, formats = [], []
    for title, (codes, in_name) in LISTS.items():
        write_price_list(folder / "x.xlsx", codes(), in_name=in_name)
        times = seconds(folder, REPORT | FORMATS)
        target = 3 if codes is mixed_codes else 2.5
        workbooks.append(
            ("`check --output r.xlsx`", title, *beside(times, "report", "a bare copy", target))
        )
        formats.append(("`check --format csv`", title, *beside(times, "csv", "jsonl", 1.5)))
    for title, codes in (
        ("2 % from a maker's list", makers_codes),
        ("2 % mixed codes", mixed_codes),
    ):
        write_price_list(folder / "x.xlsx", codes(), share=0.02)
        times = seconds(folder, REPORT)
        workbooks.append(
            ("`check --output r.xlsx`", title, *beside(times, "report", "a bare copy", 1.5))
        )
    print_table(HEADER, workbooks + formats)


def fix(folder: Path) -> None:
    lists = LISTS | {
        "a maker's list, all misspelt": (lambda: map(str.lower, makers_codes()), False)
    }
    rows = []
    for title, (codes, in_name) in lists.items():
        write_price_list(folder / "x.xlsx", codes(), in_name=in_name)
        times = seconds(folder, FIX)
        rows.append(("`check --fix f.xlsx`", title, *beside(times, "fix", "a bare copy", 2.5)))
    print_table(HEADER, rows)


def catalogue(folder: Path) -> None:
    exports, lists = [], []
    for title, (codes, priced) in CATALOGUES.items():
        write_price_list(folder / "x.xlsx", codes(), priced=priced)
        times = seconds(folder, IN_CATALOGUE)
        exports.append(
            ("`catalogue export x.xlsx`", title, *beside(times, "export", "a bare copy", 2.5))
        )
        lists.append(
            (
                "`catalogue list --nonconforming`",
                title,
                *beside(times, "list --nonconforming", "import", 0.35),
            )
        )
    print_table(HEADER, exports + lists)


def growth(folder: Path) -> None:
    """With the list as CSV there is no workbook to hold, so the memory is antcode's own."""
    commands = {
        "check x.xlsx --output r.xlsx": REPORT["report"],
        "check x.csv --output r.xlsx": [*CHECK, "x.csv", "--output", "r.xlsx"],
        **IN_CATALOGUE,
    }
    commands = {
        "a bare copy, streamed": COPIES["streamed"],
        **{f"`{name}`": each for name, each in commands.items()},
    }
    costs = []
    for rows in (ROWS, 10 * ROWS):
        write_price_list(folder / "x.xlsx", mixed_codes(), rows)
        save_as_csv(folder / "x.xlsx")
        costs.append([run(command, folder) for command in commands.values()])
    print_table(
        ("mixed codes", f"{ROWS:,} rows, s", "MB", f"{10 * ROWS:,} rows, s", "MB"),
        (
            (name, few.seconds, round(few.megabytes), many.seconds, round(many.megabytes))
            for name, few, many in zip(commands, *costs, strict=True)
        ),
    )


if __name__ == "__main__":
    run_parts(reports, fix, catalogue, growth)
