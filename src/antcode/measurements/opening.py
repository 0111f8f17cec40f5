"""Open measurement files, each with the reader that its content calls for."""

import hashlib
import io
import os
import re
import sys
from typing import NamedTuple

import attrs

from antcode.layout.clues import HeaderClues
from antcode.layout.header import find_header
from antcode.measurements.exports import export_sheets
from antcode.measurements.msi import is_msi, read_msi
from antcode.measurements.recordings import (
    LEAST_OHMS,
    LEVEL_UNITS,
    MAX_DECIBELS,
    MAX_FILE_BYTES,
    MAX_FREQUENCY_MHZ,
    MHZ_PER_UNIT,
    MOST_OHMS,
    FileRead,
    Measurements,
    Stated,
    joined,
    refusal,
)
from antcode.measurements.tables import read_sheets
from antcode.measurements.titles import labels_in
from antcode.measurements.touchstone import is_touchstone, read_touchstone
from antcode.measurements.traces import is_heading
from antcode.measurements.unsupported import unsupported_format
from antcode.messages import Arguments
from antcode.notation.numbers import read_number
from antcode.notation.units import GAIN_UNITS, read_unit
from antcode.problems import InputError, echo, printable
from antcode.tabular import Source, open_table
from antcode.tabular.encoding import detect_encoding
from antcode.tabular.size_limits import Unusable

_CLUES = HeaderClues(is_heading)


_WORKBOOK_STARTS = (b"PK", b"\xd0\xcf", b"<")  # ZIP, OLE, and XML or HTML


class _TableOptions(NamedTuple):
    """What the user says of how to open a table."""

    encoding: str | None
    delimiter: str | None
    sheet: str | None


class _Named(io.BytesIO):
    """A file's bytes with its name, for messages."""

    name: str


def read_measurements(
    *sources: Source,
    frequency_unit: str | None = None,
    gain_unit: str | None = None,
    level_unit: str | None = None,
    pattern_mhz: float | None = None,
    peak_dbi: float | None = None,
    reference_ohms: float | None = None,
    port: int | None = 1,
    encoding: str | None = None,
    delimiter: str | None = None,
    sheet: str | None = None,
) -> Measurements:
    """Read one antenna's tables, instruments' exports, Touchstone files and MSI Planet files.

    >>> measurements = read_measurements("examples/measurements/protocol.csv")
    >>> [(sweep.parameter, sweep.points[0]) for sweep in measurements.sweeps]
    [('gain', (174.0, 5.2)), ('front_to_back', (174.0, 13.1))]

    A source is a path, "-", a file object, or rows as `antcode.tabular.open_table` takes them.
    The units, a pattern's frequency, its peak gain and `reference_ohms` (the impedance that the
    analyser measured against) apply only where a file does not state its own. `port` is the
    analyser's port that the antenna was on, 1 or 2.

    Raises `InputError` for a bad option, and for a file that cannot be opened, holds no
    measurements or leaves a unit unclear. A measured cell that is no number is kept, and
    `compare_measured` raises only if the verdict would use it.
    """
    port_number = _number(1 if port is None else port)
    if port_number not in (1, 2):
        raise refusal("bad-port", value=echo(port))
    stated = Stated(
        frequency_unit=_unit(frequency_unit, tuple(MHZ_PER_UNIT)),
        gain_unit=_unit(gain_unit, GAIN_UNITS),
        level_unit=_unit(level_unit, LEVEL_UNITS),
        pattern_mhz=_within(pattern_mhz, 1e-6, MAX_FREQUENCY_MHZ, "pattern_mhz"),
        peak_dbi=_within(peak_dbi, -MAX_DECIBELS, MAX_DECIBELS, "peak_dbi"),
        reference_ohms=_within(reference_ohms, LEAST_OHMS, MOST_OHMS, "reference_ohms"),
        port=int(port_number or 1),
    )
    options = _TableOptions(encoding, delimiter, sheet)
    return joined(_read(source, stated, options) for source in sources)


def _unit(written: str | None, units: tuple[str, ...]) -> str | None:
    """Read an option that names a unit, and refuse any but `units`."""
    unit = None if written is None else read_unit(written) or written.lower()
    if unit not in (None, *units):
        raise refusal("unknown-unit", value=echo(written), accepted=", ".join(units))
    return unit


def _within(value: float | None, low: float, high: float, option: str) -> float | None:
    """Read a numeric option, and refuse one outside its range."""
    if value is None:
        return None
    if (number := _number(value)) is None or not low <= number <= high:
        raise refusal("bad-number", option=Arguments(option), value=echo(value))
    return float(number)


def _number(value: float | str) -> float | None:
    """Return an option as a number: a front end may pass it as it was typed."""
    return read_number(value) if isinstance(value, str) else value


def _read(source: Source, stated: Stated, options: _TableOptions) -> Measurements:
    """Read one source, with the code in its file's name if that has one."""
    name = _name(source)
    data = _bytes(source, name)
    if data is None:
        return _read_table(source, name, stated, options)

    if isinstance(source, io.TextIOBase):
        options = options._replace(encoding="utf-8")  # as `_bytes` encoded it
    lines = _lines(data)
    try:
        measurements = _read_file(data, lines, name, stated, options)
    except InputError:
        if format_ := unsupported_format(lines):
            raise refusal(f"format-{format_}", file=name) from None
        raise
    stem, _ = os.path.splitext(os.path.basename(name))
    labels = labels_in(name, [stem.replace("_", " ")])
    file = FileRead(name, hashlib.sha256(data).hexdigest())
    return joined([measurements, Measurements(files=(file,), labels=labels)])


def _read_file(
    data: bytes, lines: list[str], name: str, stated: Stated, options: _TableOptions
) -> Measurements:
    """Read a file in an instrument's own format if it is in one, or else as a table."""
    if is_touchstone(name, lines):
        return read_touchstone(lines, name, stated)
    if is_msi(lines):
        return read_msi(lines, name, stated)

    if not data.startswith(_WORKBOOK_STARTS):
        if sheets := export_sheets(lines, name):
            exported = read_sheets(sheets, name, stated, is_delimited=True)
            return _from_instrument(exported)
        options = options._replace(sheet=None)  # --sheet is for the workbook among the files
    file = _Named(data)
    file.name = name
    return _read_table(file, name, stated, options)


def _from_instrument(measurements: Measurements) -> Measurements:
    sweeps = [attrs.evolve(sweep, is_from_instrument=True) for sweep in measurements.sweeps]
    extremes = tuple(map(_from_instrument, measurements.extremes))
    return attrs.evolve(measurements, sweeps=tuple(sweeps), extremes=extremes)


def _read_table(source: Source, name: str, stated: Stated, options: _TableOptions) -> Measurements:
    with open_table(source, hints=_CLUES.hints(), **options._asdict()) as table:
        is_delimited = table.detected.delimiter is not None
        sections = (find_header(raw_sheet, _CLUES) for raw_sheet in table.sheets())
        measurements = read_sheets(
            sections, name, stated, is_delimited=is_delimited, hidden_too=options.sheet is not None
        )
        if table.ends_abruptly:
            raise refusal("cut-short", file=name)
        return measurements


def _name(source: Source) -> str:
    """Return what messages call a source."""
    name = getattr(source, "name", None)
    if isinstance(source, str | os.PathLike):
        name = os.fspath(source)
    if not isinstance(name, str):
        return "<data>"
    return "<stdin>" if name == "-" else printable(name)


def _bytes(source: Source, name: str) -> bytes | None:
    """Return the whole content of a file, or None if the source is rows."""
    if isinstance(source, str) and source == "-":
        data = sys.stdin.buffer.read(MAX_FILE_BYTES + 1)
    elif isinstance(source, str | os.PathLike):
        data = _file_bytes(source, name)
    elif isinstance(source, bytes):
        data = source
    elif callable(read := getattr(source, "read", None)):
        data = read(MAX_FILE_BYTES + 1)
    else:
        return None
    if len(data) > MAX_FILE_BYTES:
        raise refusal("too-big", file=name, limit=MAX_FILE_BYTES // 1_000_000)
    return data.encode(errors="replace") if isinstance(data, str) else data


def _file_bytes(path: str | os.PathLike[str], name: str) -> bytes:
    try:
        with open(path, "rb") as file:
            return file.read(MAX_FILE_BYTES + 1)
    except FileNotFoundError:
        raise Unusable("not-found").naming(name) from None
    except (OSError, ValueError) as error:
        key = "folder" if os.path.isdir(path) else "cannot-open"
        raise Unusable(key, cause=getattr(error, "strerror", None) or error).naming(name) from None


def _lines(data: bytes) -> list[str]:
    """Decode a file and split it into lines.

    Instruments' files are ASCII outside their comments, so an unknown code page does no harm.
    """
    try:
        encoding, _ = detect_encoding(io.BytesIO(data), None, _CLUES.hints())
    except Unusable:
        encoding = "utf-8"
    text = data.decode(encoding, "replace")
    text = text.removeprefix("\ufeff").rstrip("\x1a")  # a byte order mark, and DOS's end of file
    return re.split(r"\r\n?|\n", text)
