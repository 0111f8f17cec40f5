"""Reshape into sheets those analysers' text exports that are not one plain table."""

import csv
import re
from itertools import dropwhile

from antcode.layout.header import SheetSection
from antcode.measurements.recordings import MAX_POINTS, MAX_SETTINGS, refusal
from antcode.measurements.traces import read_trace
from antcode.notation.numbers import read_number
from antcode.tabular import Row, Sheet
from antcode.tabular.sheets import batched
from antcode.tabular.size_limits import MAX_COLUMNS

# Keysight: "BEGIN CH1_DATA" and "END" around each channel.
_BEGIN = re.compile(r"begin(?: (?P<label>\w+))?[\s,;]*", re.IGNORECASE)
_END = re.compile(r"end[\s,;]*", re.IGNORECASE)
# A FieldFox's header is in comments: "! DATA Freq,S11", "! FREQ UNIT Hz", "! DATA UNIT dB".
_FIELDFOX = re.compile(
    r'"?! *(?P<key>data unit|freq unit|data(?= +freq))\b *(?P<value>.*?)[\s,;"]*', re.IGNORECASE
)
# RigExpert AntScope's header: "#Frequency(MHz);R;X".
_ANTSCOPE = re.compile(r"# ?freq[^;,]*;[^,]*", re.IGNORECASE)
# R&S handhelds: the header "Freq. [Hz];Magnitude [dB];Phase [°]", under settings such as
# "Measurement Mode;S11" and "Trace Math;Off".
_HANDHELD = re.compile(r"freq(?:\.|uency) \[[kmg]?hz\]", re.IGNORECASE)
_MAGNITUDE = re.compile(r"(?:magnitude|phase) \[.*", re.IGNORECASE)
_MODE = re.compile(
    r"(?:meas\w*(?: mode)?|mode|result display|format|trace)\b(?P<value>.*)", re.IGNORECASE
)
_TRACE_MATH_ON = re.compile(r"trace math\W+(?!off)\w.*")
# The name of a memory trace or a limit line, which is not the antenna's sweep.
_STORED = re.compile("mem|limit", re.IGNORECASE)

_BLANK = " \t,;"  # all that an empty row holds
_LONGEST_LINE = 100_000  # within what the csv module takes as one cell


def export_sheets(lines: list[str], name: str) -> list[SheetSection]:
    """Return the sheets of a known analyser's export, or an empty list for any other file."""
    for index, written in enumerate(lines[:MAX_SETTINGS]):
        line = written.strip().lstrip('" ')
        if _BEGIN.fullmatch(line):
            reader = _keysight
        elif _ANTSCOPE.fullmatch(line):
            reader = _antscope
        elif _HANDHELD.match(line) and "instrument" in " ".join(lines[:index]).lower():
            reader = _handheld
        elif line.lower().startswith("frequency") and "formatted data" in line.lower():
            raise refusal("formatted-data", file=name)
        else:
            continue
        _check_size(lines, name)
        return reader(lines, index, name)
    return []


def _check_size(lines: list[str], name: str) -> None:
    if len(lines) > MAX_POINTS + MAX_SETTINGS:
        raise refusal("many-points", file=name, limit=MAX_POINTS)
    for number, line in enumerate(lines, 1):
        if len(line) > _LONGEST_LINE or sum(map(line.count, "\t;,")) >= MAX_COLUMNS:
            raise refusal("stray-line", file=name, line=number)


def _cells(line: str, delimiter: str | None = None) -> list[str]:
    reader = csv.reader([line], delimiter=delimiter or _delimiter_of(line), skipinitialspace=True)
    return [cell.strip() for cell in next(reader, [])]


def _delimiter_of(line: str) -> str:
    return next((delimiter for delimiter in "\t;" if delimiter in line), ",")


def _sheet(
    name: str | None, titles: list[str], header: list[str], rows: list[list[str]], first: int
) -> SheetSection:
    """Build a sheet whose `rows` start at line number `first`. A stored trace is hidden."""
    preamble = [Row(number, [title]) for number, title in enumerate(titles, 1)]
    sheet = Sheet(name, batched(rows, first), header, hidden=bool(_STORED.search(name or "")))
    return SheetSection(sheet, sheet.batches, header, preamble=preamble)


def _keysight(lines: list[str], start: int, name: str) -> list[SheetSection]:
    """Return a sheet for each block between BEGIN and END. Only comments may lie outside them."""
    sheets = []
    titles = lines[:start]
    block_start = None
    label = None
    for index, line in enumerate(map(str.strip, lines[start:]), start):
        if block_start is not None:
            if _END.fullmatch(line):
                sheets.append(_keysight_block(label, titles, lines[block_start:index], block_start))
                block_start = None
        elif begin := _BEGIN.fullmatch(line):
            block_start = index + 1
            label = begin["label"]
        elif line.strip(_BLANK):
            if not line.startswith(("!", '"!')) or len(titles) > 10 * MAX_SETTINGS:
                raise refusal("stray-line", file=name, line=index + 1)
            titles.append(line)
    if block_start is not None:
        raise refusal("cut-short", file=name)
    return sheets


def _keysight_block(
    label: str | None, titles: list[str], block: list[str], start: int
) -> SheetSection:
    """Read one block. A PNA's header is its first row; a FieldFox's is in the `titles`."""
    body = list(dropwhile(lambda line: not line.strip(_BLANK), block))
    first_number = start + len(block) - len(body) + 1
    rows = [_cells(line, _delimiter_of(body[0])) for line in body]
    if rows and read_number(rows[0][0]) is None:
        return _sheet(label, titles, rows[0], rows[1:], first_number + 1)
    return _sheet(label, titles, _fieldfox_header(titles), rows, first_number)


def _fieldfox_header(titles: list[str]) -> list[str]:
    """Build headings such as ``S11 (dB)`` from a FieldFox's comments."""
    matches = filter(None, (_FIELDFOX.fullmatch(title.strip()) for title in titles))
    settings = {match["key"].lower(): match["value"] for match in matches}

    axis, *traces = _cells(settings.get("data", "")) or [""]
    units = _cells(settings.get("data unit", ""))
    if len(units) != len(traces):
        shared_unit = units[0] if len(units) == 1 else ""
        units = [shared_unit] * len(traces)

    columns = [(axis, settings.get("freq unit", "")), *zip(traces, units, strict=True)]
    return [name if unit.lower() in ("", "none") else f"{name} ({unit})" for name, unit in columns]


def _antscope(lines: list[str], start: int, name: str) -> list[SheetSection]:
    """Read a RigExpert file, which has semicolons in its header and commas between numbers."""
    body = lines[start + 1 :]
    delimiter = _delimiter_of(next(filter(str.strip, body), ""))
    rows = [_cells(line, delimiter) for line in body]
    return [_sheet(None, lines[:start], _cells(lines[start]), rows, start + 2)]


def _handheld(lines: list[str], start: int, name: str) -> list[SheetSection]:
    """Read an R&S ZVH or FSH file, which has traces side by side, each under its own settings."""
    delimiter = _delimiter_of(lines[start])
    rows = [_cells(line, delimiter) for line in lines]
    header = rows[start]
    left_edges = [
        index
        for index, cell in enumerate(header)
        if (trace := read_trace(cell)) and trace.quantity == "frequency"
    ]

    sheets = []
    for left, right in zip(left_edges, [*left_edges[1:], None], strict=False):
        titles = [" ".join(row[left:right]).strip() for row in rows[:start]]
        if any(_TRACE_MATH_ON.fullmatch(title.lower()) for title in titles):
            raise refusal("trace-math", file=name)
        labels = (title[len("name") :] for title in titles if title.lower().startswith("name "))
        label = next(map(str.strip, labels), None)

        headings = _handheld_headings(header[left:right], titles)
        data = [row[left:right] for row in rows[start + 1 :]]
        section = _sheet(label, titles, headings, data, start + 2)
        if left == 0:  # the first trace is the sweep, whatever its user called it
            section.sheet.hidden = False
        sheets.append(section)
    return sheets


def _handheld_headings(headings: list[str], titles: list[str]) -> list[str]:
    """Name the S-parameter in "Magnitude" and "Phase" headings, if the settings give one."""
    modes = " ".join(mode["value"] for title in titles if (mode := _MODE.match(title))).lower()
    is_reflection = re.search("s11|s22|reflection|return loss|swr", modes)
    is_transmission = re.search("s21|s12|transm|cable loss", modes)
    if not is_reflection or is_transmission:
        return headings

    element = "S22" if re.search("s22|port 2", modes) else "S11"
    headings = [f"{element} {cell}" if _MAGNITUDE.fullmatch(cell) else cell for cell in headings]
    if "return loss" in modes:  # which may have either sign
        return [cell.replace("Magnitude [dB]", "Return Loss [dB]") for cell in headings]
    return headings
