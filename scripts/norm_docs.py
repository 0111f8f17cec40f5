"""Write docs/readings.md and docs/coverage.md from the norms' data.

Run ``python scripts/norm_docs.py`` after any change to src/antcode/norms/data.
"""

# A row of a Markdown table cannot be wrapped.
# ruff: noqa: E501

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

from antcode.bands import Band, channels_of
from antcode.designation import Designation, IndoorAntenna, TvAntenna
from antcode.messages import language
from antcode.norms import Limit, LimitStatus, Reading, resolve
from antcode.norms.cell import LOST, UNUSED, limit_of, unmark
from antcode.norms.condition import narrowest
from antcode.norms.data_files import read_toml
from antcode.norms.document import parts_of, read_cells, read_part
from antcode.norms.grid import GridCell
from antcode.norms.own.gaps_form import place_order
from antcode.norms.phrases import (
    conditions_text,
    envelope_text,
    limit_text,
    parameter_name,
    standard_name,
    value_text,
)
from antcode.rules import TYPE_BANDS
from antcode.terms import Standard

DOCS = Path(__file__).parent.parent / "docs"
GENERATED = "<!-- Written by scripts/norm_docs.py from src/antcode/norms/data. Do not edit. -->"

READINGS = """\
# Uncertain readings and conflicts

{generated}

The limits are model-read from scanned copies, not from official editions. This page lists where the documents really
differ, and every cell that is not simply printed in its copy. [Norms](norms.md) explains the marks, and
[Your own norms](own-norms.md) how to replace them from an official copy.

## Conflicts

| subject | what the documents say | what antcode does |
| --- | --- | --- |
| Gain reference | Both receiving GOSTs state gain against a half-wave dipole (dBd). Order 153 heads the same numbers dBi, which makes it 2.15 dB milder. | Keeps each as printed and converts only to compare. |
| Matching | ГОСТ 11289-80 states a least КБВ; the others, a largest VSWR. | Gives VSWR = 1/КБВ, with the КБВ in `printed`. |
| Front-to-back | ГОСТ 11289-80 prints it negative, except in table 8. | Gives it positive, with the original in `printed`. |
| Category 3 | In ГОСТ 11289-80 it is the hardest reception for collective and individual use; in ГОСТ Р 51269-99 it is for cable systems. | Resolves a collective or individual code of category 3 under ГОСТ 11289-80. |
| Mean gain | ГОСТ Р 51269-99 averages the middle and the edges of the working band; ГОСТ 11289-80, the middle of every channel and the edges. | Verifies by the code's own standard. |
| Top of band V | 790 MHz (channel 60) in the GOSTs; 862 MHz (channel 69) in the Order. | Never states a GOST's limit for channels 61-69. |
| FM bands | The Order rounds them to 66-74, 87.5-100 and 100-108 MHz. | Takes them as FM1, FM2 and FM3. |
| Downlead | 10-25 m in ГОСТ Р 51269-99; 15-25 m in ГОСТ 11289-80. | Shows both. |
| Wind | The GOSTs set the wind that an antenna survives; the Order, the wind in which it works. | Keeps two parameters. |
| Transmitting VSWR | ГОСТ Р 51138-98 leaves it to the maker. The Order sets 1.42, and for television 1.11 to 1.42 by feeder length. | Requires the Order's, labelled with its scope. |

### Cells in which the receiving GOSTs differ

Only cells legible in both are compared, and a КБВ that rounds to the same VSWR is not a difference. Appendix 10 of
Order 153 has the figures of ГОСТ Р 51269-99 throughout.

{differences}

## Merged, inferred, doubtful and illegible cells

A blank in a band where the type does not work is not listed. In an envelope, `?` is a lost angle or level.
{cells}"""

COVERAGE = """\
# Coverage

{generated}

How much of each document the data holds. A value is one cell of a table, one figure of a clause or one point of an
envelope; a dash counts. *Carried* includes the *inferred* values. *Illegible* ones are lost from the copy and answered
as such. [Readings](readings.md) lists each uncertain value.

{counts}

## Not carried as limits

Every other numbered table, and every other clause with a number in it.

{omitted}

## Requirements with no number

Carried as statements, in our own words. Clauses that only refer to the maker's specification, or only permit
something, are left out.

{statements}
"""

COUNTED = ("carried", "inferred", "illegible")


class DataCell(NamedTuple):
    """A cell of the data and its limit. No facts are given, so all its conditions are open."""

    cell: GridCell
    limit: Limit


def all_cells(standard: Standard) -> list[DataCell]:
    """List the cells that a document prints, in the order of its text."""
    cells = []
    for name in parts_of(standard):
        part = read_part(standard, name)
        for index, (when, entry) in enumerate(part.limits):
            for cell in read_cells(standard, name, index):
                if cell.written == UNUSED or entry.get("otherwise"):
                    continue
                conditions = narrowest(
                    condition for condition in when + cell.conditions if condition.fact != "kind"
                )
                limit = limit_of(cell, {}, part.notes, standard=standard, conditions=conditions)
                cells.append(DataCell(cell, limit))
    return sorted(cells, key=lambda data: place_order(data.limit.source))


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """Format a Markdown table."""
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def marks(data: DataCell) -> str:
    """Say in which ways a cell is not simply printed; empty if it is."""
    limit = data.limit
    applies = {
        "merged": limit.reading is Reading.MERGED,
        "inferred": limit.reading is Reading.INFERRED,
        "doubtful": limit.doubtful,
        "illegible": limit.status is LimitStatus.ILLEGIBLE,
        "points lost": limit.envelope is not None and LOST in data.cell.written,
    }
    return ", ".join(mark for mark in applies if applies[mark])


def cell_text(limit: Limit) -> str:
    """Word a cell as its row and column, followed by its value if that is legible."""
    value = envelope_text(limit.envelope) if limit.envelope else value_text(limit)
    where = conditions_text(limit.conditions)
    if not where:
        return value
    return where if limit.status is LimitStatus.ILLEGIBLE else f"{where} → {value}"


def uncertain_cells(standard: Standard) -> str:
    """Write a document's section of readings.md. Cells with the same note share a row."""
    groups: dict[tuple[str, str, str, str], list[str]] = {}
    for data in all_cells(standard):
        if mark := marks(data):
            limit = data.limit
            key = limit.source, parameter_name(limit.parameter), mark, limit.note or ""
            groups.setdefault(key, []).append(cell_text(limit))

    rows = [
        (source, name, "<br>".join(cells), mark, note)
        for (source, name, mark, note), cells in groups.items()
    ]
    header = ("place", "parameter", "cells", "reading", "note")
    body = table(header, rows) if rows else "Every value is printed."
    return f"\n### {standard_name(standard)}\n\n{body}\n"


def shared_antennas() -> Iterator[tuple[str, Designation]]:
    """Yield a name and an antenna for each row that both GOSTs have, covering its type's bands."""
    for purpose, type_, category in product(("collective", "individual"), range(1, 8), (1, 2)):
        name = f"{purpose}, type {type_}, category {category}"
        fields: dict[str, Any] = {
            "purpose": purpose,
            "type": type_,
            "category": category,
            "polarization": "horizontal",
        }
        bands = TYPE_BANDS[type_]
        # Type 1 has a single channel, so each of its bands needs an antenna of its own.
        single_channels = [channels_of([band])[:1] for band in bands]
        for channels in single_channels if type_ == 1 else [channels_of(bands)]:
            yield name, TvAntenna(**fields, channels=channels, modification=1)

    for type_ in (5, 6, 7):
        yield f"indoor, type {type_}", IndoorAntenna(tunable=False, type=type_, modification=1)


def band_limits(antenna: Designation, standard: Standard) -> dict[tuple[str, Band], Limit]:
    """Return one document's limits that go by band, keyed by parameter and band."""
    limits = resolve(antenna, standard=standard).limits
    return {(limit.parameter, limit.band): limit for limit in limits if limit.band}


def differences() -> str:
    """Tabulate the cells that are legible in both receiving GOSTs, and differ."""
    bands_by_row: dict[tuple[str, ...], list[str]] = {}
    for name, antenna in shared_antennas():
        old_limits = band_limits(antenna, Standard.GOST_11289)
        for key, new in band_limits(antenna, Standard.GOST_R_51269).items():
            old = old_limits[key]
            is_legible = {new.status, old.status} <= {LimitStatus.LIMIT, LimitStatus.NOT_NORMED}
            old_number = None if old.number is None else round(old.number, 1)
            if is_legible and new.number != old_number:
                row = name, parameter_name(new.parameter), limit_text(new), limit_text(old)
                bands_by_row.setdefault(row, []).append(str(new.band))

    rows = [
        (name, parameter, ", ".join(bands), *values)
        for (name, parameter, *values), bands in bands_by_row.items()
    ]
    return table(("antenna", "parameter", "bands", "ГОСТ Р 51269-99", "ГОСТ 11289-80"), rows)


def tally(data: DataCell) -> Counter[str]:
    """Count a cell's values under the names in `COUNTED`. An envelope has one for each point."""
    totals: Counter[str] = Counter()
    if data.limit.status in (LimitStatus.NOT_TABULATED, LimitStatus.PER_SPECIFICATION):
        return totals

    values = data.cell.written.split() if data.limit.envelope else [data.cell.written]
    for value in values:
        parts = [unmark(word) for word in value.split(":")]
        if any(part.word == LOST for part in parts):
            totals["illegible"] += 1
            continue
        totals["carried"] += 1
        if any(part.reading is Reading.INFERRED for part in parts):
            totals["inferred"] += 1
    return totals


def places_text(places: Iterable[str]) -> str:
    """Shorten ``clause 2``, ``table 1``, ``table 2`` and ``table 3`` to ``clause 2; table 1-3``."""
    runs_by_word: dict[str, list[str]] = {}
    for place in sorted(set(places), key=place_order):
        word, _, number = place.partition(", ")[0].partition(" ")
        runs = runs_by_word.setdefault(word, [])
        first, _, last = (runs[-1] if runs else "").rpartition("-")
        if last.isdigit() and number == str(int(last) + 1):
            runs[-1] = f"{first or last}-{number}"
        elif number != last:
            runs.append(number)
    return "; ".join(f"{word} {', '.join(runs)}" for word, runs in runs_by_word.items())


def counts() -> str:
    """Tabulate how many values each document, or each appendix of the Order, has in the data."""
    totals: dict[str, Counter[str]] = {}
    places: dict[str, list[str]] = {}
    for standard in Standard:
        for data in all_cells(standard):
            title = standard_name(standard)
            place = data.limit.source
            if standard is Standard.ORDER_153:
                appendix, _, place = place.partition(", ")
                title += f", {appendix}"
            totals.setdefault(title, Counter()).update(tally(data))
            places.setdefault(title, []).append(place)

    rows: list[tuple[object, ...]] = [
        (title, *(total[name] for name in COUNTED), places_text(places[title]))
        for title, total in totals.items()
    ]
    grand_total = sum(totals.values(), Counter[str]())
    rows.append(("All", *(grand_total[name] for name in COUNTED), ""))
    return table(("document", *COUNTED, "from"), rows)


def omitted() -> str:
    """Tabulate the tables and clauses that the data leaves out."""
    rows = [
        (standard_name(standard), "; ".join(item["places"]), item["what"], item["why"])
        for standard in Standard
        for item in read_toml(standard, "omitted.toml")["omitted"]
    ]
    return table(("document", "place", "what", "why"), rows)


def statements() -> str:
    """Tabulate each document's requirements that have no number."""
    rows = []
    for standard in Standard:
        places = [item["source"] for item in read_toml(standard, "statements.toml")["statement"]]
        rows.append((standard_name(standard), len(places), "; ".join(dict.fromkeys(places))))
    return table(("document", "statements", "from"), rows)


def pages() -> dict[str, str]:
    """Return the text of each page, by its file name."""
    with language("en"):
        cells = "".join(map(uncertain_cells, Standard))
        readings = READINGS.format(generated=GENERATED, differences=differences(), cells=cells)
        coverage = COVERAGE.format(
            generated=GENERATED, counts=counts(), omitted=omitted(), statements=statements()
        )
    return {"readings.md": readings, "coverage.md": coverage}


if __name__ == "__main__":
    for file_name, page in pages().items():
        (DOCS / file_name).write_text(page, encoding="utf-8", newline="\n")
