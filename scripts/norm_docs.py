"""Write docs/readings.md and docs/coverage.md from the norms' data: python scripts/norm_docs.py"""

# A row of a Markdown table cannot be wrapped.
# ruff: noqa: E501

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

from antcode.bands import channels_of
from antcode.designation import Designation, IndoorAntenna, TvAntenna
from antcode.messages import language
from antcode.norms import Limit, LimitStatus, Reading, resolve
from antcode.norms.cell import LOST, UNUSED, limit_of, unmark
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


class Read(NamedTuple):
    """A cell of the data with no facts given, so that all its conditions are open."""

    cell: GridCell
    limit: Limit


def all_cells(standard: Standard) -> Iterator[Read]:
    for name in parts_of(standard):
        part = read_part(standard, name)
        for index, (when, entry) in enumerate(part.limits):
            for cell in read_cells(standard, name, index):
                if cell.written != UNUSED and not entry.get("otherwise"):
                    conditions = tuple(
                        {c.fact: c for c in when + cell.conditions if c.fact != "kind"}.values()
                    )
                    yield Read(
                        cell,
                        limit_of(cell, {}, part.notes, standard=standard, conditions=conditions),
                    )


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def marks(read: Read) -> str:
    limit = read.limit
    found = {
        "merged": limit.reading is Reading.MERGED,
        "inferred": limit.reading is Reading.INFERRED,
        "doubtful": limit.doubtful,
        "illegible": limit.status is LimitStatus.ILLEGIBLE,
        "points lost": limit.envelope is not None and LOST in read.cell.written,
    }
    return ", ".join(mark for mark, present in found.items() if present)


def cell_text(limit: Limit) -> str:
    value = envelope_text(limit.envelope) if limit.envelope else value_text(limit)
    where = conditions_text(limit.conditions)
    return (
        f"{where} → {value}"
        if where and limit.status is not LimitStatus.ILLEGIBLE
        else where or value
    )


def uncertain_cells(standard: Standard) -> str:
    groups: dict[tuple[str, str, str, str], list[str]] = {}
    for read in sorted(all_cells(standard), key=lambda read: place_order(read.limit.source)):
        if mark := marks(read):
            limit = read.limit
            key = limit.source, parameter_name(limit.parameter), mark, limit.note or ""
            groups.setdefault(key, []).append(cell_text(limit))
    rows = [
        (source, name, "<br>".join(cells), mark, note)
        for (source, name, mark, note), cells in groups.items()
    ]
    body = (
        table(("place", "parameter", "cells", "reading", "note"), rows)
        if rows
        else "Every value is printed."
    )
    return f"\n### {standard_name(standard)}\n\n{body}\n"


def shared_antennas() -> Iterator[tuple[str, Designation]]:
    """An antenna of each row that both GOSTs have, working in all the bands of its type."""
    for purpose, type_, category in product(("collective", "individual"), range(1, 8), (1, 2)):
        bands = TYPE_BANDS[type_]
        lists = [channels_of([band])[:1] for band in bands] if type_ == 1 else [channels_of(bands)]
        fields: dict[str, Any] = {
            "purpose": purpose,
            "type": type_,
            "category": category,
            "polarization": "horizontal",
        }
        for channels in lists:
            yield (
                f"{purpose}, type {type_}, category {category}",
                TvAntenna(**fields, channels=channels, modification=1),
            )
    for type_ in (5, 6, 7):
        yield f"indoor, type {type_}", IndoorAntenna(tunable=False, type=type_, modification=1)


def differences() -> str:
    bands: dict[tuple[str, ...], list[str]] = {}
    for name, antenna in shared_antennas():
        new, old = (
            {
                (limit.parameter, limit.band): limit
                for limit in resolve(antenna, standard=standard).limits
                if limit.band
            }
            for standard in (Standard.GOST_R_51269, Standard.GOST_11289)
        )
        for key, limit in new.items():
            other = old[key]
            legible = {limit.status, other.status} <= {LimitStatus.LIMIT, LimitStatus.NOT_NORMED}
            if legible and limit.number != (other.number and round(other.number, 1)):
                row = name, parameter_name(limit.parameter), limit_text(limit), limit_text(other)
                bands.setdefault(row, []).append(str(limit.band))
    rows = [
        (name, parameter, ", ".join(names), *values)
        for (name, parameter, *values), names in bands.items()
    ]
    return table(("antenna", "parameter", "bands", "ГОСТ Р 51269-99", "ГОСТ 11289-80"), rows)


def tally(read: Read) -> Counter[str]:
    if read.limit.status in (LimitStatus.NOT_TABULATED, LimitStatus.PER_SPECIFICATION):
        return Counter()
    values = read.cell.written.split() if read.limit.envelope else [read.cell.written]
    counts: Counter[str] = Counter()
    for value in values:
        parts = [unmark(word) for word in value.split(":")]
        lost = any(part.word == LOST for part in parts)
        counts["illegible" if lost else "carried"] += 1
        counts["inferred"] += not lost and any(part.reading is Reading.INFERRED for part in parts)
    return counts


def places_text(places: Iterable[str]) -> str:
    """``clause 2``, ``table 1``, ``table 2`` and ``table 3`` as ``clause 2; table 1-3``."""
    numbers: dict[str, list[str]] = {}
    for place in sorted(set(places), key=place_order):
        word, _, number = place.partition(", ")[0].partition(" ")
        run = numbers.setdefault(word, [])
        first, _, last = run[-1].rpartition("-") if run else ("", "", "")
        if last.isdigit() and number == str(int(last) + 1):
            run[-1] = f"{first or last}-{number}"
        elif number != last:
            run.append(number)
    return "; ".join(f"{word} {', '.join(run)}" for word, run in numbers.items())


def counts() -> str:
    groups: dict[tuple[Standard, str], tuple[Counter[str], list[str]]] = {}
    for standard in Standard:
        for read in sorted(all_cells(standard), key=lambda read: place_order(read.limit.source)):
            appendix, place = "", read.limit.source
            if standard is Standard.ORDER_153:
                appendix, _, place = place.partition(", ")
            total, places = groups.setdefault((standard, appendix), (Counter(), []))
            total.update(tally(read))
            places.append(place)
    names = ("carried", "inferred", "illegible")
    rows: list[tuple[object, ...]] = [
        (
            f"{standard_name(standard)}, {appendix}".rstrip(", "),
            *(total[name] for name in names),
            places_text(places),
        )
        for (standard, appendix), (total, places) in groups.items()
    ]
    rows.append(("All", *(sum(total[name] for total, _ in groups.values()) for name in names), ""))
    return table(("document", *names, "from"), rows)


def omitted() -> str:
    rows = [
        (standard_name(standard), "; ".join(item["places"]), item["what"], item["why"])
        for standard in Standard
        for item in read_toml(standard, "omitted.toml")["omitted"]
    ]
    return table(("document", "place", "what", "why"), rows)


def statements() -> str:
    rows = []
    for standard in Standard:
        places = [item["source"] for item in read_toml(standard, "statements.toml")["statement"]]
        rows.append((standard_name(standard), len(places), "; ".join(dict.fromkeys(places))))
    return table(("document", "statements", "from"), rows)


def pages() -> dict[str, str]:
    with language("en"):
        cells = "".join(map(uncertain_cells, Standard))
        return {
            "readings.md": READINGS.format(
                generated=GENERATED, differences=differences(), cells=cells
            ),
            "coverage.md": COVERAGE.format(
                generated=GENERATED, counts=counts(), omitted=omitted(), statements=statements()
            ),
        }


if __name__ == "__main__":
    for file_name, page in pages().items():
        (DOCS / file_name).write_text(page, encoding="utf-8", newline="\n")
