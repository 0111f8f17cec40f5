"""Analysers' text exports that are not one plain table, as sheets. The others need only their headings read."""

import csv
import re

from antcode.layout.header import SheetSection
from antcode.measurements.recordings import MAX_POINTS, MAX_SETTINGS, refusal
from antcode.measurements.traces import read_trace
from antcode.notation.numbers import read_number
from antcode.tabular import Row, Sheet
from antcode.tabular.sheets import batched
from antcode.tabular.size_limits import MAX_COLUMNS

_BEGIN = re.compile(r"begin(?: (\w+))?[\s,;]*", re.IGNORECASE)
_END = re.compile(r"end[\s,;]*", re.IGNORECASE)
_FIELDFOX = re.compile(r'"?! *(data unit|freq unit|data(?= +freq))\b *(.*?)[\s,;"]*', re.IGNORECASE)
_ANTSCOPE = re.compile(r"# ?freq[^;,]*;[^,]*", re.IGNORECASE)
_HANDHELD = re.compile(r"freq(?:\.|uency) \[[kmg]?hz\]", re.IGNORECASE)
_MAGNITUDE = re.compile(r"(?:magnitude|phase) \[.*", re.IGNORECASE)
_MODE = re.compile(r"(?:meas\w*(?: mode)?|mode|result display|format|trace)\b(.*)", re.IGNORECASE)
_STORED = re.compile("mem|limit", re.IGNORECASE)
_LONGEST_LINE = 100_000  # within what the csv module takes as one cell


def export_sheets(lines: list[str], name: str) -> list[SheetSection]:
    """Empty for any other file."""
    for index, line in enumerate(line.strip().lstrip('" ') for line in lines[:MAX_SETTINGS]):
        if _BEGIN.fullmatch(line):
            reader = _blocks
        elif _ANTSCOPE.fullmatch(line):
            reader = _antscope
        elif _HANDHELD.match(line) and any(
            "instrument" in earlier.lower() for earlier in lines[:index]
        ):
            reader = _handheld
        elif line.lower().startswith("frequency") and "formatted data" in line.lower():
            raise refusal("formatted-data", file=name)
        else:
            continue
        if len(lines) > MAX_POINTS + MAX_SETTINGS:
            raise refusal("many-points", file=name, limit=MAX_POINTS)
        for number, written in enumerate(lines, 1):
            if len(written) > _LONGEST_LINE or sum(map(written.count, "\t;,")) >= MAX_COLUMNS:
                raise refusal("stray-line", file=name, line=number)
        return reader(lines, index, name)
    return []


def _cells(line: str, mark: str | None = None) -> list[str]:
    mark = mark or _mark(line)
    return [
        cell.strip() for cell in next(csv.reader([line], delimiter=mark, skipinitialspace=True), [])
    ]


def _mark(line: str) -> str:
    return next((mark for mark in "\t;" if mark in line), ",")


def _sheet(
    name: str | None, titles: list[str], header: list[str], rows: list[list[str]], first: int
) -> SheetSection:
    preamble = [Row(number, [title]) for number, title in enumerate(titles, 1)]
    sheet = Sheet(name, batched(rows, first), header, hidden=bool(_STORED.search(name or "")))
    return SheetSection(sheet, sheet.batches, header, preamble=preamble)


def _blocks(lines: list[str], start: int, name: str) -> list[SheetSection]:
    """Keysight: each channel between BEGIN and END. A PNA's header follows BEGIN; a FieldFox's is in comments."""
    sheets, titles = [], lines[:start]
    begun, label = None, None
    for index, line in enumerate(map(str.strip, lines[start:]), start):
        if begun is None and (found := _BEGIN.fullmatch(line)):
            begun, label = index + 1, found[1]
        elif begun is not None and _END.fullmatch(line):
            body = lines[begun:index]
            while body and not body[0].strip(" \t,;"):
                body, begun = body[1:], begun + 1
            rows = [_cells(row, _mark(body[0])) for row in body]
            if rows and read_number(rows[0][0]) is None:
                header, rows, begun = rows[0], rows[1:], begun + 1
            else:
                header = _fieldfox_header(titles)
            sheets.append(_sheet(label, titles, header, rows, begun + 1))
            begun = None
        elif begun is None and line.strip(" \t,;"):
            if not line.startswith(("!", '"!')) or len(titles) > 10 * MAX_SETTINGS:
                raise refusal("stray-line", file=name, line=index + 1)
            titles.append(line)
    if begun is not None:
        raise refusal("cut-short", file=name)
    return sheets


def _fieldfox_header(titles: list[str]) -> list[str]:
    said = {
        found[1].lower(): found[2]
        for title in titles
        if (found := _FIELDFOX.fullmatch(title.strip()))
    }
    axis, *traces = _cells(said.get("data", "")) or [""]
    units = _cells(said.get("data unit", ""))
    if len(units) != len(traces):
        units = (units if len(units) == 1 else [""]) * len(traces)
    named = [(axis, said.get("freq unit", "")), *zip(traces, units, strict=True)]
    return [
        f"{trace} ({unit})" if unit.lower() not in ("", "none") else trace for trace, unit in named
    ]


def _antscope(lines: list[str], start: int, name: str) -> list[SheetSection]:
    """RigExpert: semicolons in the header, and commas between the numbers."""
    body = lines[start + 1 :]
    mark = _mark(next(filter(str.strip, body), ""))
    return [
        _sheet(
            None,
            lines[:start],
            _cells(lines[start]),
            [_cells(line, mark) for line in body],
            start + 2,
        )
    ]


def _handheld(lines: list[str], start: int, name: str) -> list[SheetSection]:
    """R&S ZVH and FSH: traces side by side, each under its settings, which alone say what "Magnitude" is of."""
    mark = _mark(lines[start])
    rows = [_cells(line, mark) for line in lines]
    header = rows[start]
    lefts = [
        index
        for index, cell in enumerate(header)
        if (trace := read_trace(cell)) and trace.quantity == "frequency"
    ]
    sheets = []
    for left, right in zip(lefts, [*lefts[1:], None], strict=False):
        titles = [" ".join(row[left:right]).strip() for row in rows[:start]]
        modes = " ".join(found[1] for title in titles if (found := _MODE.match(title))).lower()
        names = header[left:right]
        if any(re.fullmatch(r"trace math\W+(?!off)\w.*", title.lower()) for title in titles):
            raise refusal("trace-math", file=name)
        if re.search("s11|s22|reflection|return loss|swr", modes) and not re.search(
            "s21|s12|transm|cable loss", modes
        ):
            element = "S22" if re.search("s22|port 2", modes) else "S11"
            names = [f"{element} {cell}" if _MAGNITUDE.fullmatch(cell) else cell for cell in names]
            if "return loss" in modes:  # which has either sign
                names = [cell.replace("Magnitude [dB]", "Return Loss [dB]") for cell in names]
        label = next(
            (title[4:].strip() for title in titles if title.lower().startswith("name ")), None
        )
        sheets.append(
            _sheet(label, titles, names, [row[left:right] for row in rows[start + 1 :]], start + 2)
        )
        sheets[-1].sheet.hidden &= left > 0  # the first is the sweep, whatever its user called it
    return sheets
