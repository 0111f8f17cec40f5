"""Read an MSI Planet file: keyword lines, then each cut as angles and losses below its GAIN."""

import re
from typing import NamedTuple

from antcode.measurements.recordings import (
    MAX_DECIBELS,
    MAX_POINTS,
    MHZ_PER_UNIT,
    Measurements,
    RadiationPattern,
    Sample,
    Stated,
    Sweep,
    megahertz,
    refusal,
    relative_to_peak,
)
from antcode.measurements.titles import labels_in
from antcode.messages import Message, message
from antcode.notation.numbers import read_number
from antcode.notation.spelling import plain
from antcode.notation.units import GAIN_UNITS, Amount, gain_in, read_amount, read_unit
from antcode.problems import echo

# The line that opens a cut and counts its points: "HORIZONTAL 360".
_CUT = re.compile(r"(?:horizontal|vertical)\s+(?P<count>[0-9]{1,9})", re.IGNORECASE)
# The keyword lines that are read: "GAIN 17 dBi", "GAIN_UNIT dBi", "FREQUENCY: 900".
_KEYWORD = re.compile(
    r"(?P<key>gain[ _]?units?|gain|frequency)(?![a-z])[\s:=]*(?P<value>.*)", re.IGNORECASE
)
_SAME_GAIN_DB = 0.11  # makers round the 2.15 dB between dBd and dBi either way
_ROUNDING_DB = 0.1  # how far below zero a loss may be


class _Gain(NamedTuple):
    value: float
    unit: str

    @property
    def dbi(self) -> float:
        return gain_in("dBi", self.value, self.unit)


def is_msi(lines: list[str]) -> bool:
    return any(_CUT.fullmatch(line.strip()) for line in lines)


def read_msi(lines: list[str], name: str, stated: Stated) -> Measurements:
    """Return the file's cuts, and its gain as a sweep of one point if the frequency is known."""
    keywords, cuts = _sections(lines, name)
    gain, notes = _gain(keywords, name, stated)
    gain_dbi = gain.dbi if gain else stated.peak_dbi

    written_frequency = keywords.get("frequency", [""])[0]
    frequency = _frequency(written_frequency)
    if frequency is None:
        frequency = stated.pattern_mhz
    if frequency is None and "frequency" in keywords:
        notes.append(message("verify_file.msi-frequency", file=name, value=echo(written_frequency)))

    patterns = []
    for plane, points in cuts.items():
        peak = max(level for _, level in points)  # below GAIN if the cut misses a tilted beam
        if plane == "vertical":
            points = [(-angle, level) for angle, level in points]  # the format counts downwards
        pattern = RadiationPattern(
            source=name,
            points=relative_to_peak(peak, points),
            frequency_mhz=frequency,
            peak_dbi=None if gain_dbi is None else gain_dbi + peak,
            plane=plane,
            shows_gain=bool(gain and not frequency),
        )
        patterns.append(pattern)

    sweeps = []
    if gain and frequency is not None:
        sweeps.append(Sweep(name, "gain", ((frequency, gain.value),), gain.unit))
    labels = labels_in(name, (line for line in lines if line.lstrip()[:1].isalpha()))
    return Measurements(
        sweeps=tuple(sweeps), patterns=tuple(patterns), labels=labels, notes=tuple(notes)
    )


def _sections(lines: list[str], name: str) -> tuple[dict[str, list[str]], dict[str, list[Sample]]]:
    """Return the values of each keyword, and the points of each plane."""
    if len(lines) > MAX_POINTS:
        raise refusal("many-points", file=name, limit=MAX_POINTS)

    keywords: dict[str, list[str]] = {}
    cuts: dict[str, list[Sample]] = {}
    points: list[Sample] = []  # of the cut that is being read
    expected_count = 0
    for number, line in enumerate(lines, 1):
        words = line.split()
        if not words:
            continue
        first_word = words[0].lower()
        expects_point = len(points) < expected_count

        if cut := _CUT.fullmatch(line.strip()):
            if expects_point or first_word in cuts:
                raise refusal("msi-count", file=name, line=number)
            points = cuts[first_word] = []
            expected_count = int(cut["count"])
        elif expects_point:
            points.append(_point(words, name, number))
        elif cuts and read_number(first_word) is not None:  # a point too many
            raise refusal("msi-count", file=name, line=number)
        elif keyword := _KEYWORD.fullmatch(" ".join(words)):
            key = keyword["key"].lower()
            values = keywords.setdefault("unit" if "unit" in key else key, [])
            values.append(keyword["value"])
            if key == "frequency" and values[0] != values[-1]:
                raise refusal("msi-twice", file=name, line=number, value=key.upper())

    if len(points) < expected_count or not any(cuts.values()):
        raise refusal("cut-short", file=name)
    return keywords, {plane: points for plane, points in cuts.items() if points}


def _point(words: list[str], name: str, number: int) -> Sample:
    """Read a line with an angle and a loss as (angle, level)."""
    angle, loss = map(read_number, words) if len(words) == 2 else (None, None)
    if angle is None or loss is None or abs(angle) > 360 or loss > MAX_DECIBELS:
        raise refusal("msi-line", file=name, line=number, value=echo(" ".join(words)))
    if loss < -_ROUNDING_DB:
        raise refusal("msi-negative", file=name, line=number)
    return angle, -loss


def _amount(written: str) -> Amount | None:
    """Read ``17 dBi``, ``17 (dBi)`` or ``(dBi): 17``."""
    words = re.sub(r"[()\[\]:=_]", " ", plain(written[:100])).split()
    unit_last = re.sub(r"^([^\W\d]+) ?(.+)", r"\2 \1", " ".join(words))
    return read_amount(unit_last)


def _frequency(written: str) -> float | None:
    amount = _amount(written)
    if not amount or not amount.number or amount.bound or amount.unit not in (None, *MHZ_PER_UNIT):
        return None
    return megahertz(amount.number, amount.unit or "MHz")  # MHz is the format's own unit


def _gain(
    keywords: dict[str, list[str]], name: str, stated: Stated
) -> tuple[_Gain | None, list[Message]]:
    """Return the gain, or a note on why it is not used.

    Most questions about a pattern need no gain, so an unclear one does not refuse the file.
    """
    if "gain" not in keywords:
        return None, []
    written = " / ".join(keywords["gain"])
    unread = [message("verify_file.msi-gain", file=name, value=echo(written))]
    units = {read_unit(unit) for unit in keywords.get("unit", [])}
    file_unit = units.pop() if len(units) == 1 else None

    gains = []
    for amount in map(_amount, written.split("/")):  # some give it in both units
        if not amount or amount.bound or amount.unit not in (None, "dB", *GAIN_UNITS):
            return None, unread
        # By custom a bare GAIN is in dBd, but many files mean dBi, and the guess would add 2.15 dB.
        candidates = (amount.unit, file_unit, stated.gain_unit)
        unit = next((unit for unit in candidates if unit in GAIN_UNITS), None)
        if unit is None:
            return None, [message("verify_file.msi-gain-unit", file=name, value=echo(written))]
        gains.append(_Gain(amount.number, unit))

    lowest = min(gains, key=lambda gain: gain.dbi)
    spread = max(gain.dbi for gain in gains) - lowest.dbi
    if spread > _SAME_GAIN_DB or abs(gains[0].dbi) > MAX_DECIBELS:
        return None, unread
    return lowest, []
