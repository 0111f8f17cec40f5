"""Lay out the record of a verification that a laboratory prints and signs."""

from collections.abc import Iterator
from datetime import date

from antcode import __version__
from antcode.conformance.curves import series_of
from antcode.conformance.judging import bands_of
from antcode.conformance.measured import Verification
from antcode.conformance.rear_checks import rear_sectors, rear_sweeps
from antcode.conformance.series import Series
from antcode.conformance.topics import parameters_of
from antcode.meaning import describe
from antcode.measurements.recordings import Measurements
from antcode.messages import number, pick, text
from antcode.norms.phrases import parameter_name, unit_name
from antcode.parameters import MAIN, PARAMETERS, RANK
from antcode.views.comparison import (
    MeasuredView,
    comparison_table_section,
    result_text,
    subject_title,
)
from antcode.views.view import Footnote, Section

_MOST_FREQUENCIES = 60  # of equipment without a working band, where every point counts
_HASH_DIGITS = 16


def protocol_sections(verification: Verification, measurements: Measurements) -> dict[str, Section]:
    """Return the parts of the record, by their names in its template."""
    norms = verification.method.norms
    conformance = verification.conformance
    view = MeasuredView(norms, conformance)
    notes = view.notes()

    code = norms.designation
    meaning = describe(code) if code else ""
    conclusion = text("verify.record-conclusion", verdict=result_text(conformance))
    return {
        "subject": Section(subject_title(norms), lead=meaning),
        "results": comparison_table_section(conformance)._replace(
            title=text("verify.record-results")
        ),
        "conclusion": Section(conclusion, lead=_scope(verification), warnings=norms.warnings),
        "values": _values_section(verification),
        "notes": Section(
            text("norms.notes"), notes=[Footnote(note) for note in (*notes.shown, *notes.folded)]
        ),
        "files": _files_section(measurements),
    }


def _scope(verification: Verification) -> str:
    """Say what the conclusion covers, so that a narrow pass is not signed as a whole one."""
    judged = sorted(
        {check.parameter for check in verification.conformance.checks}, key=RANK.__getitem__
    )
    if not judged:
        return ""
    scope = text("verify.record-scope", parameters="; ".join(map(parameter_name, judged)))
    if band := verification.method.working_mhz:
        scope += " " + text("verify.record-band", low=band[0], high=band[1])
    return scope


def _values_section(verification: Verification) -> Section:
    """Tabulate gain, front-to-back and VSWR as they were judged, at the method's frequencies."""
    columns = {}
    for name in MAIN:
        cells = dict(_value_cells(verification, name))
        if cells and name in parameters_of(verification.topics):
            unit = verification.curves.gain_unit if name == "gain" else PARAMETERS[name].unit
            columns[", ".join(filter(None, (parameter_name(name), unit_name(unit))))] = cells

    frequencies = sorted({mhz for cells in columns.values() for mhz in cells})
    rows = [
        [number(mhz), *(cells.get(mhz, "") for cells in columns.values())] for mhz in frequencies
    ]
    if not rows:
        return Section()
    has_marks = any(cell.endswith("*") for row in rows for cell in row)
    return Section(
        text("verify.record-values"),
        header=[text("verify.frequency-mhz"), *columns],
        rows=rows,
        notes=[Footnote(text("verify.record-interpolated"))] if has_marks else [],
    )


def _value_cells(verification: Verification, name: str) -> Iterator[tuple[float, str]]:
    """Yield each frequency with its value in words. A VSWR may be known only between two."""
    method = verification.method
    curves = verification.curves
    sweeps = curves.of(name)
    if name == "front_to_back":
        sweeps += rear_sweeps(curves.cuts, rear_sectors(method.norms)[-1])
    series = series_of(name, sweeps)
    lowest = series_of(name, curves.lowest_vswr) if name == "vswr" else series

    for mhz, max_step in _frequencies(verification, name, series):
        ends = [end for bound in (lowest, series) if (end := bound.at(mhz, max_step)) is not None]
        if ends:
            figures = "…".join(dict.fromkeys(number(round(end, 2)) for end in ends))
            yield mhz, figures + ("*" if series.measured_at(mhz) is None else "")


def _frequencies(
    verification: Verification, name: str, series: Series
) -> list[tuple[float, float]]:
    """Return where to show a value, each with the widest step to interpolate across."""
    method = verification.method
    points = [
        point for band in bands_of(method.norms) for point in method.required_points(name, band)
    ]
    if points or method.norms.designation or len(series.points) > _MOST_FREQUENCIES:
        return list(points)
    return [(mhz, 0) for mhz, _ in series.points]


def _files_section(measurements: Measurements) -> Section:
    """Name the files with their checksums, and say which release made the record, and when."""
    today = date.today()
    written = pick(today.isoformat(), f"{today:%d.%m.%Y}")
    return Section(
        text("verify.record-files"),
        notes=[
            Footnote(f"{file.name} (SHA-256 {file.sha256[:_HASH_DIGITS]}…)")
            for file in measurements.files
        ],
        closing=[text("catalogue.sheet-origin", version=__version__, date=written)],
    )
