"""Read a table's impedance matching: as complex reflections if it has phases, or else as VSWR."""

import re
from math import degrees

import attrs

from antcode.measurements.columns import Column, MeasuredColumns
from antcode.measurements.recordings import (
    LEAST_OHMS,
    MAX_DECIBELS,
    MOST_OHMS,
    TOTAL_REFLECTION_VSWR,
    USUAL_OHMS,
    Measurements,
    Reflections,
    Stated,
    joined,
    listing,
    refusal,
    vswr_of,
    vswr_sweep,
)
from antcode.measurements.reflection import (
    complex_of,
    is_placeholder,
    is_possible,
    reference_conflict_notes,
    reflection_of,
)
from antcode.measurements.traces import MAGNITUDES, MATCHING
from antcode.messages import Message, message
from antcode.notation.numbers import read_number
from antcode.notation.spelling import plain
from antcode.problems import InputError

Pair = tuple[Column, Column]

# A title's reference impedance: "Z0 = 50", "System impedance, ohm: 75", «Опорный импеданс 50 Ом».
# A bare "impedance" or «волновое сопротивление» may be the antenna's own, and is not taken.
_STATED_REFERENCE = re.compile(
    r"(?<!\w)(?:z[0o]|zref|(?:ref(?:erence)?\.?|system) (?:impedance|z[0o])"
    r"|опорное сопротивление|опорный импеданс)"
    r"(?:[\s,:=()\[\]]|ohms?|ом|ω)+"  # punctuation, or the unit before the number
    r"([0-9]+(?:[.,][0-9]+)?(?:e[-+]?[0-9]+)?)"  # the number
    r"(?![0-9.,]* ?[kк](?:ohm|ом|ω))"  # unless it is in kilohms
)
# The halves of a complex number, the best first: an impedance needs no reference.
_PAIRS = (
    (("resistance",), "reactance"),
    (("impedance",), "impedance_phase"),
    (("real",), "imaginary"),
    (("s11", "return_loss", "vswr", "kbv"), "phase"),
)
# An instrument's words in a heading: "Freq", "SWR".
_INSTRUMENT_WORD = re.compile(r"(?<![a-z])(?:freq|swr)(?![a-z])")
# Its way to write a unit, which a person's table of several figures may share: "Frequency (MHz)".
_BRACKETED_UNIT = re.compile(r"[(\[][mg]hz")
# Its comment above the table, "! MODEL N1", or anyone's word of a 50 Ω line.
_INSTRUMENT_TITLE = re.compile(r"^\W?[!#%][^а-я]*$|(?<![0-9.,])50[ -]?(?:ohm|ом|ω)")
_AGREES_WITHIN = 0.05  # of a reflection: more than rounding R and X to whole ohms makes


def read_matching(columns: MeasuredColumns, stated: Stated) -> Measurements:
    """Return the reflections or VSWR of each sample (specimen) in a table against frequency."""
    filled = [
        column
        for column in columns.measured
        if column.quantity in MATCHING and (column.values or column.unread)
    ]
    if not filled:
        return Measurements()
    table = _MatchingReader(columns, stated, columns.frequencies(), _table_ohms(columns, filled))
    samples: dict[tuple[str, ...], list[Column]] = {}
    for column in filled:
        if column.quantity != "reference":
            samples.setdefault(column.trace.sample, []).append(column)
    return joined(map(table.read_sample, samples.values()))


def _table_ohms(columns: MeasuredColumns, filled: list[Column]) -> float | None:
    """Return the reference impedance that the titles or a column state. Refuse several."""
    references = set()
    for title in columns.titles:
        for written in _STATED_REFERENCE.findall(plain(title)):
            references.add(read_number(written) or 0.0)
    for column in filled:
        if column.quantity == "reference":
            if unread := columns.unread_cells(column, "vswr", columns.frequencies()):
                raise InputError(unread[0].error)
            references.update(column.values.values())

    if len(references) > 1:
        raise refusal("two-references", file=columns.place, ohms=listing(sorted(references)))
    return next(iter(references), None)


@attrs.frozen
class _MatchingReader:
    """A reader for the columns of one table, with what they all share."""

    columns: MeasuredColumns
    stated: Stated
    frequencies: dict[int, float]
    table_ohms: float | None

    def read_sample(self, sample: list[Column]) -> Measurements:
        """Read one specimen's columns: the best complex pairs, or else each magnitude."""
        for firsts, second in _PAIRS:
            if pairs := _pairs(sample, firsts, second):
                paired = [half for pair in pairs for half in pair]
                unused = [column for column in sample if all(column is not half for half in paired)]
                return joined(self._read_pair(pair, unused) for pair in pairs)

        halves = [column for column in sample if column.quantity not in MAGNITUDES]
        if halves and halves[0].quantity not in ("impedance", "impedance_phase"):
            raise refusal("unpaired", file=self.columns.place, columns=_headings(halves))
        magnitudes = [column for column in sample if column.quantity in MAGNITUDES]
        return joined(map(self._read_magnitude, magnitudes))

    def _ohms(self, column: Column) -> tuple[float | None, list[Message]]:
        """Return a column's reference impedance: its heading's, the table's, or else the user's."""
        own = self.table_ohms if column.trace.ohms is None else column.trace.ohms
        if own is None:
            return self.stated.reference_ohms, []
        if not LEAST_OHMS <= own <= MOST_OHMS:
            raise refusal("bad-reference", file=self.columns.place)
        return own, reference_conflict_notes(self.columns.place, {own}, self.stated)

    def _read_magnitude(self, column: Column) -> Measurements:
        if column.quantity == "s11":
            magnitudes = _reflections(self.columns, column).values()
            self._check_measured([complex(magnitude) for magnitude in magnitudes])
        ohms, notes = self._ohms(column)

        ratios = _vswr(self.columns, column)
        points = [(self.frequencies[row], vswr) for row, vswr in ratios.items()]
        blanks = tuple(self.frequencies[row] for row in column.blanks)
        sweep = attrs.evolve(
            vswr_sweep(self.columns.place, points),
            blanks=blanks,
            ohms=ohms,
            is_from_instrument=self._is_from_instrument(column),
        )
        unread = self.columns.unread_cells(column, "vswr", self.frequencies)
        return Measurements(sweeps=(sweep,), unread_cells=unread, notes=tuple(notes))

    def _is_from_instrument(self, column: Column) -> bool:
        """Return True unless the column looks as a person's protocol does.

        That has a VSWR or a КБВ against MHz or GHz. Beside a gain it may have a return loss.
        """
        columns = self.columns
        axis = columns.frequency
        if not axis or axis.unit in ("Hz", "kHz") or column.trace.port or column.trace.name:
            return True
        if _INSTRUMENT_WORD.search(plain(f"{axis.heading} {column.heading}")):
            return True
        if any(_INSTRUMENT_TITLE.search(plain(title)) for title in columns.titles):
            return True

        if any(other.quantity not in MATCHING for other in columns.measured):
            return False
        is_ratio = column.quantity in ("vswr", "kbv")
        return not is_ratio or bool(_BRACKETED_UNIT.search(plain(axis.heading)))

    def _read_pair(self, pair: Pair, unused: list[Column]) -> Measurements:
        """Read the two halves of a complex number. They supersede the `unused` columns."""
        place = self.columns.place
        self._check_both_halves(pair, unused)
        unread = [self.columns.unread_cells(half, "vswr", self.frequencies) for half in pair]
        first = _whole_rows(pair[0], other=pair[1])
        second = _whole_rows(pair[1], other=pair[0])
        ohms, notes = self._ohms(first)
        values = self._complex_values(first, second)

        has_reference = True
        if first.quantity in ("resistance", "impedance"):
            implied_ohms, disagreements = self._compare_with_magnitudes(pair, values, unused)
            notes += disagreements
            has_reference = bool(ohms or implied_ohms)
            # Without a reference, any will do to write an impedance as a reflection.
            ohms = ohms or implied_ohms or USUAL_OHMS[0]
            values = {row: reflection_of(impedance, ohms) for row, impedance in values.items()}
        else:
            self._check_measured(list(values.values()))

        if ohms is None:
            raise refusal("no-reference", file=place)
        for row, value in values.items():
            if not is_possible(value):
                raise self.columns.refuse("out-of-range", first, row)

        if unused:
            names = {"used": _headings(pair), "columns": _headings(unused)}
            notes.append(message("verify_file.superseded", file=place, **names))
        points = tuple((self.frequencies[row], value, ohms) for row, value in values.items())
        reflections = Reflections(place, points, has_reference)
        return Measurements(
            reflections=(reflections,), unread_cells=unread[0] + unread[1], notes=tuple(notes)
        )

    def _check_both_halves(self, pair: Pair, unused: list[Column]) -> None:
        """Refuse a row that lacks either half of its complex number."""
        rows = {row for column in (*pair, *unused) for row in column.values}
        rows.update(pair[0].blanks)
        for row in sorted(rows):
            for half in pair:
                if row not in half.values and row not in half.unread:
                    place = self.columns.place
                    raise refusal("half-point", file=place, row=row, column=half.heading)

    def _compare_with_magnitudes(
        self, pair: Pair, impedances: dict[int, complex], unused: list[Column]
    ) -> tuple[float | None, list[Message]]:
        """Return the reference that the analyser's own VSWR implies, and notes if none fits.

        R and X that do not explain that VSWR may be something else, such as a parallel circuit's.
        """
        implied_ohms = None
        notes = []
        for column in unused:
            if column.quantity not in MAGNITUDES or not column.values:
                continue
            fitting = self._ohms_explaining(column, impedances)
            if not fitting:
                names = {"column": column.heading, "used": _headings(pair)}
                notes.append(message("verify_file.disagrees", file=self.columns.place, **names))
            elif len(fitting) == 1 and implied_ohms is None:
                implied_ohms = fitting[0]
        return implied_ohms, notes

    def _complex_values(self, first: Column, second: Column) -> dict[int, complex]:
        """Combine real and imaginary parts, or magnitudes and phases, by row."""
        for half in (first, second):
            self.columns.check_range(half, -1e12, 1e12)
        if second.quantity in ("reactance", "imaginary"):
            return {row: complex(value, second.values[row]) for row, value in first.values.items()}

        sizes = first.values if first.quantity == "impedance" else _reflections(self.columns, first)
        angles = second.values
        if second.unit == "rad":
            angles = {row: degrees(angle) for row, angle in angles.items()}
        return {row: complex_of("ma", size, angles[row]) for row, size in sizes.items()}

    def _check_measured(self, reflections: list[complex]) -> None:
        """Refuse the placeholders that a two-port analyser writes for a port it did not measure."""
        if (self.columns.has_other_ports or self.stated.port > 1) and is_placeholder(reflections):
            raise refusal("not-measured", file=self.columns.place, port=self.stated.port)

    def _ohms_explaining(self, column: Column, impedances: dict[int, complex]) -> list[float]:
        """Return the references against which the impedances give this column's magnitudes."""
        magnitudes = _reflections(self.columns, column)
        own_ohms, _ = self._ohms(column)

        def explains(ohms: float) -> bool:
            return all(
                abs(abs(reflection_of(impedances[row], ohms)) - magnitude) < _AGREES_WITHIN
                for row, magnitude in magnitudes.items()
                if row in impedances and row not in column.bounds
            )

        return list(filter(explains, [own_ohms] if own_ohms else USUAL_OHMS))


def _pairs(sample: list[Column], firsts: tuple[str, ...], second: str) -> list[Pair]:
    """Pair the columns of the first quantity in `firsts` that is present with those of `second`.

    Several pairs are made only if the analyser's names for the traces match.
    """
    seconds = [column for column in sample if column.quantity == second]
    for first in firsts:
        candidates = [column for column in sample if column.quantity == first]
        if not candidates:
            continue
        is_only_choice = len(candidates) == len(seconds) == 1
        if is_only_choice or _trace_names(candidates) == _trace_names(seconds):
            return list(zip(candidates, seconds, strict=True))
        break
    return []


def _whole_rows(half: Column, other: Column) -> Column:
    """Return one half of a complex number, without the rows where the `other` has no number."""
    return half._replace(
        values={row: value for row, value in half.values.items() if row in other.values}
    )


def _trace_names(columns: list[Column]) -> list[str]:
    return [column.trace.name for column in columns]


def _headings(columns: list[Column] | Pair) -> object:
    return listing(f"«{column.heading}»" for column in columns)


def _reflections(columns: MeasuredColumns, column: Column) -> dict[int, float]:
    """Convert a column to magnitudes of the reflection, by row."""
    values = column.values
    if column.quantity in ("vswr", "kbv"):
        fault = 2.0  # any magnitude above 1 stands for a calibration fault
        ratios = _vswr(columns, column).items()
        return {row: fault if vswr is None else (vswr - 1) / (vswr + 1) for row, vswr in ratios}
    if column.unit == "linear":
        columns.check_range(column, 0, MAX_DECIBELS, "not-linear")
        return values

    # Return loss is written with either sign: the sign of most values is the file's convention.
    positive_count = sum(value > 0 for value in values.values())
    negative_count = sum(value < 0 for value in values.values())
    sign = -1 if column.quantity == "return_loss" and positive_count > negative_count else 1
    return {row: 10 ** (sign * value / 20) for row, value in values.items()}


def _vswr(columns: MeasuredColumns, column: Column) -> dict[int, float | None]:
    """Convert a column to VSWR, by row.

    None stands for a reflection above 1, which an instrument shows as a negative ratio.
    """
    values = column.values
    if column.quantity == "vswr":
        return {
            row: min(value, TOTAL_REFLECTION_VSWR) if value > 0 else None
            for row, value in values.items()
        }
    if column.quantity == "kbv":
        return {
            row: 1 / max(value, 1 / TOTAL_REFLECTION_VSWR) if value >= 0 else None
            for row, value in values.items()
        }
    return {row: vswr_of(size) for row, size in _reflections(columns, column).items()}
