"""An MSI Planet file: keyword lines, then each cut as angles and losses below the GAIN line."""

import re

from antcode.measurements.recordings import (
    MAX_DECIBELS,
    MAX_POINTS,
    MHZ_PER_UNIT,
    Measurements,
    RadiationPattern,
    Sample,
    Stated,
    Sweep,
    below,
    megahertz,
    refusal,
)
from antcode.messages import Message, message
from antcode.notation.numbers import read_number
from antcode.notation.spelling import plain
from antcode.notation.units import GAIN_UNITS, Amount, gain_in, read_amount, read_unit
from antcode.problems import echo

_CUT = re.compile(r"(horizontal|vertical)\s+([0-9]{1,9})", re.IGNORECASE)
_KEYWORD = re.compile(r"(gain[ _]?units?|gain|frequency)(?![a-z])[\s:=]*(.*)", re.IGNORECASE)
_SAME_GAIN_DB = 0.11  # makers round the 2.15 dB between dBd and dBi either way
_ROUNDING_DB = 0.1  # how far below zero a loss may be


def is_msi(lines: list[str]) -> bool:
    return any(_CUT.fullmatch(line.strip()) for line in lines)


def read_msi(lines: list[str], name: str, stated: Stated) -> Measurements:
    keywords, cuts = _sections(lines, name)
    gain, notes = _gain(keywords, name, stated)
    frequency = _frequency(keywords.get("frequency", [""])[0])
    if frequency is None:
        frequency = stated.pattern_mhz
        if "frequency" in keywords and frequency is None:
            notes.append(
                message(
                    "verify_file.msi-frequency", file=name, value=echo(keywords["frequency"][0])
                )
            )
    gain_dbi = gain_in("dBi", *gain) if gain else stated.peak_dbi
    patterns = []
    for plane, points in cuts.items():
        peak = max(level for _, level in points)  # below GAIN if the cut misses a tilted beam
        peak_dbi = None if gain_dbi is None else gain_dbi + peak
        if plane == "vertical":
            points = [(-angle, level) for angle, level in points]  # the format counts downwards
        cut = below(peak, points)
        patterns.append(
            RadiationPattern(
                name, cut, frequency, peak_dbi, plane, shows_gain=bool(gain and not frequency)
            )
        )
    sweeps = (
        [Sweep(name, "gain", ((frequency, gain[0]),), gain[1])]
        if gain and frequency is not None
        else []
    )
    return Measurements(sweeps=tuple(sweeps), patterns=tuple(patterns), notes=tuple(notes))


def _sections(lines: list[str], name: str) -> tuple[dict[str, list[str]], dict[str, list[Sample]]]:
    keywords: dict[str, list[str]] = {}
    cuts: dict[str, list[Sample]] = {}
    points: list[Sample] = []
    promised = 0
    if len(lines) > MAX_POINTS:
        raise refusal("many-points", file=name, limit=MAX_POINTS)
    for number, line in enumerate(lines, 1):
        words = line.split()
        if not words:
            continue
        key = words[0].lower()
        is_awaited = len(points) < promised
        if cut := _CUT.fullmatch(line.strip()):
            if is_awaited or key in cuts:
                raise refusal("msi-count", file=name, line=number)
            points = cuts[key] = []
            promised = int(cut[2])
        elif is_awaited:
            points.append(_point(words, name, number))
        elif cuts and read_number(key) is not None:
            raise refusal("msi-count", file=name, line=number)
        elif keyword := _KEYWORD.fullmatch(" ".join(words)):
            key = "unit" if "unit" in keyword[1].lower() else keyword[1].lower()
            keywords.setdefault(key, []).append(keyword[2])
            if key == "frequency" and keywords[key][0] != keyword[2]:
                raise refusal("msi-twice", file=name, line=number, value=key.upper())
    if len(points) < promised or not any(cuts.values()):
        raise refusal("cut-short", file=name)
    return keywords, {plane: points for plane, points in cuts.items() if points}


def _point(words: list[str], name: str, number: int) -> Sample:
    angle, loss = map(read_number, words) if len(words) == 2 else (None, None)
    if angle is None or loss is None or abs(angle) > 360 or loss > MAX_DECIBELS:
        raise refusal("msi-line", file=name, line=number, value=echo(" ".join(words)))
    if loss < -_ROUNDING_DB:
        raise refusal("msi-negative", file=name, line=number)
    return angle, -loss


def _amount(written: str) -> Amount | None:
    """``17 dBi``, ``17 (dBi)`` or ``(dBi): 17``."""
    words = " ".join(re.sub(r"[()\[\]:=_]", " ", plain(written[:100])).split())
    return read_amount(re.sub(r"^([^\W\d]+) ?(.+)", r"\2 \1", words))


def _frequency(written: str) -> float | None:
    amount = _amount(written)
    if not amount or not amount.number or amount.bound or amount.unit not in (None, *MHZ_PER_UNIT):
        return None
    return megahertz(amount.number, amount.unit or "MHz")  # MHz is the format's own unit


def _gain(
    keywords: dict[str, list[str]], name: str, stated: Stated
) -> tuple[tuple[float, str] | None, list[Message]]:
    """The gain, or a note on why it is not used. Most questions about a pattern need none, so it refuses nothing."""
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
        unit = next(
            (unit for unit in (amount.unit, file_unit, stated.gain_unit) if unit in GAIN_UNITS),
            None,
        )
        if unit is None:
            return None, [message("verify_file.msi-gain-unit", file=name, value=echo(written))]
        gains.append((amount.number, unit))
    in_dbi = [gain_in("dBi", *gain) for gain in gains]
    if max(in_dbi) - min(in_dbi) > _SAME_GAIN_DB or abs(in_dbi[0]) > MAX_DECIBELS:
        return None, unread
    return gains[in_dbi.index(min(in_dbi))], []
