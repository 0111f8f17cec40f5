"""A table's matching: complex reflections where it has both halves of them, and else VSWR by magnitude alone."""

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
    is_filler,
    is_possible,
    overruled,
    reflection_of,
)
from antcode.measurements.traces import MAGNITUDES, MATCHING
from antcode.messages import Message, message
from antcode.notation.numbers import read_number
from antcode.notation.spelling import plain

Pair = tuple[Column, Column]

# A bare "impedance" or «волновое сопротивление» in a title may be the antenna's own, and is not taken.
_STATED_REFERENCE = re.compile(
    r"(?<!\w)(?:z[0o]|zref|(?:ref(?:erence)?\.?|system) (?:impedance|z[0o])|опорное сопротивление|опорный импеданс)"
    r"(?:[\s,:=()\[\]]|ohms?|ом|ω)+([0-9]+(?:[.,][0-9]+)?(?:e[-+]?[0-9]+)?)(?![0-9.,]* ?[kк](?:ohm|ом|ω))"
)
# The halves of a complex number, the best first: an impedance needs no reference.
_PAIRS = (
    (("resistance",), "reactance"),
    (("impedance",), "impedance_phase"),
    (("real",), "imaginary"),
    (("s11", "return_loss", "vswr", "kbv"), "phase"),
)
_AGREES_WITHIN = 0.05  # of a reflection: more than rounding R and X to whole ohms makes


def read_matching(columns: MeasuredColumns, stated: Stated) -> Measurements:
    filled = [
        column for column in columns.measured if column.quantity in MATCHING and column.values
    ]
    if not filled:
        return Measurements()
    table = _Matching(columns, stated, columns.frequencies(), _table_ohms(columns, filled))
    samples: dict[tuple[str, ...], list[Column]] = {}
    for column in filled:
        if column.quantity != "reference":
            samples.setdefault(column.trace.sample, []).append(column)
    return joined(map(table.of_sample, samples.values()))


def _table_ohms(columns: MeasuredColumns, filled: list[Column]) -> float | None:
    said = {
        read_number(found) or 0.0
        for title in columns.titles
        for found in _STATED_REFERENCE.findall(plain(title))
    }
    said |= {
        ohms
        for column in filled
        if column.quantity == "reference"
        for ohms in column.values.values()
    }
    if len(said) > 1:
        raise refusal("two-references", file=columns.place, ohms=listing(sorted(said)))
    return next(iter(said), None)


@attrs.frozen
class _Matching:
    columns: MeasuredColumns
    stated: Stated
    frequencies: dict[int, float]
    table_ohms: float | None

    def of_sample(self, sample: list[Column]) -> Measurements:
        if pairs := next(filter(None, (_pairs(sample, *halves) for halves in _PAIRS)), None):
            return joined(self._complex(pair, sample, pairs) for pair in pairs)
        halves = [column for column in sample if column.quantity not in MAGNITUDES]
        if halves and halves[0].quantity not in ("impedance", "impedance_phase"):
            raise refusal("unpaired", file=self.columns.place, columns=_headings(halves))
        return joined(self._magnitude(column) for column in sample if column.quantity in MAGNITUDES)

    def _ohms(self, column: Column) -> tuple[float | None, list[Message]]:
        own = self.table_ohms if column.trace.ohms is None else column.trace.ohms
        if own is None:
            return self.stated.reference_ohms, []
        if not LEAST_OHMS <= own <= MOST_OHMS:
            raise refusal("bad-reference", file=self.columns.place)
        return own, overruled(self.columns.place, {own}, self.stated)

    def _magnitude(self, column: Column) -> Measurements:
        if column.quantity == "s11":
            self._check_measured(
                [complex(size) for size in _reflections(self.columns, column).values()]
            )
        ohms, notes = self._ohms(column)
        points = [
            (self.frequencies[row], vswr) for row, vswr in _vswr(self.columns, column).items()
        ]
        blanks = tuple(self.frequencies[row] for row in column.blanks)
        sweep = attrs.evolve(vswr_sweep(self.columns.place, points), blanks=blanks, ohms=ohms)
        return Measurements(sweeps=(sweep,), notes=tuple(notes))

    def _complex(self, pair: Pair, sample: list[Column], pairs: list[Pair]) -> Measurements:
        place, (first, second) = self.columns.place, pair
        unused = [
            column
            for column in sample
            if not any(column is half for found in pairs for half in found)
        ]
        for row in sorted(
            {row for column in (*pair, *unused) for row in column.values} | {*first.blanks}
        ):
            if lacking := [half for half in pair if row not in half.values]:
                raise refusal("half-point", file=place, row=row, column=lacking[0].heading)
        ohms, notes = self._ohms(first)
        values, has_reference = self._values(first, second), True
        if first.quantity in ("resistance", "impedance"):
            shown = [
                (c, self._ohms_explaining(c, values)) for c in unused if c.quantity in MAGNITUDES
            ]
            # R and X that do not explain the analyser's own VSWR may be something else, such as a parallel circuit's.
            for column in (column for column, found in shown if not found):
                notes.append(
                    message(
                        "verify_file.disagrees",
                        file=place,
                        column=column.heading,
                        used=_headings(pair),
                    )
                )
            ohms = ohms or next((found[0] for _, found in shown if len(found) == 1), None)
            ohms, has_reference = ohms or USUAL_OHMS[0], ohms is not None
            values = {row: reflection_of(impedance, ohms) for row, impedance in values.items()}
        else:
            self._check_measured(list(values.values()))
        if ohms is None:
            raise refusal("no-reference", file=place)
        if impossible := [row for row, value in values.items() if not is_possible(value)]:
            raise self.columns.refuse("out-of-range", first, impossible[0])
        if unused:
            notes.append(
                message(
                    "verify_file.superseded",
                    file=place,
                    used=_headings(pair),
                    columns=_headings(unused),
                )
            )
        points = tuple((self.frequencies[row], value, ohms) for row, value in values.items())
        return Measurements(
            reflections=(Reflections(place, points, has_reference),), notes=tuple(notes)
        )

    def _values(self, first: Column, second: Column) -> dict[int, complex]:
        for half in (first, second):
            self.columns.check_range(half, -1e12, 1e12)
        if second.quantity in ("reactance", "imaginary"):
            return {row: complex(value, second.values[row]) for row, value in first.values.items()}
        sizes = first.values if first.quantity == "impedance" else _reflections(self.columns, first)
        angles = {
            row: degrees(angle) if second.unit == "rad" else angle
            for row, angle in second.values.items()
        }
        return {row: complex_of("ma", size, angles[row]) for row, size in sizes.items()}

    def _check_measured(self, reflections: list[complex]) -> None:
        if (self.columns.has_other_ports or self.stated.port > 1) and is_filler(reflections):
            raise refusal("not-measured", file=self.columns.place, port=self.stated.port)

    def _ohms_explaining(self, column: Column, impedances: dict[int, complex]) -> list[float]:
        """The references against which the impedances give this column's magnitudes."""
        sizes, (own, _) = _reflections(self.columns, column).items(), self._ohms(column)
        return [
            ohms
            for ohms in ([own] if own else USUAL_OHMS)
            if all(
                abs(abs(reflection_of(impedances[row], ohms)) - size) < _AGREES_WITHIN
                for row, size in sizes
            )
        ]


def _pairs(sample: list[Column], firsts: tuple[str, ...], second: str) -> list[Pair]:
    """Halves go together within each of the analyser's traces; failing that, only where there is no choice."""
    seconds = [column for column in sample if column.quantity == second]
    candidates = next(
        filter(None, ([c for c in sample if c.quantity == first] for first in firsts)), []
    )
    if len(seconds) == len(candidates) == 1:
        return [(candidates[0], seconds[0])]
    if [column.trace.name for column in candidates] == [column.trace.name for column in seconds]:
        return list(zip(candidates, seconds, strict=True))
    return []


def _headings(columns: list[Column] | Pair) -> object:
    return listing(f"«{column.heading}»" for column in columns)


def _reflections(columns: MeasuredColumns, column: Column) -> dict[int, float]:
    """Magnitudes. An instrument shows one above 1 as a negative ratio, or as a return gain."""
    values = column.values
    if column.quantity in ("vswr", "kbv"):
        ratios = _vswr(columns, column).items()
        return {row: 2.0 if vswr is None else (vswr - 1) / (vswr + 1) for row, vswr in ratios}
    if column.unit == "linear":
        columns.check_range(column, 0, MAX_DECIBELS, "not-linear")
        return values
    columns.check_range(column, -MAX_DECIBELS, MAX_DECIBELS)
    # Return loss is written with either sign: the sign of most values is the file's convention.
    is_positive = (
        column.quantity == "return_loss" and sum((v > 0) - (v < 0) for v in values.values()) > 0
    )
    return {row: 10 ** ((-value if is_positive else value) / 20) for row, value in values.items()}


def _vswr(columns: MeasuredColumns, column: Column) -> dict[int, float | None]:
    """None stands for a reflection above 1."""
    values = column.values
    if column.quantity == "vswr":
        if impossible := [row for row, value in values.items() if -1 < value < 1]:
            raise columns.refuse("vswr-below-one", column, impossible[0])
        return {
            row: min(value, TOTAL_REFLECTION_VSWR) if value > 0 else None
            for row, value in values.items()
        }
    if column.quantity == "kbv":
        columns.check_range(column, -1, 1, "ratio-above-one")
        return {
            row: 1 / max(value, 1 / TOTAL_REFLECTION_VSWR) if value >= 0 else None
            for row, value in values.items()
        }
    return {row: vswr_of(size) for row, size in _reflections(columns, column).items()}
