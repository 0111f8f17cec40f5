"""Measurements written in a line, for tests. Limits named in comments are the standards' own."""

from math import cos, radians

import antcode
from antcode.conformance import compare_measured, comparison_notes, read_measurements

BAND_III = "АТКГ-4.1.6-12.1"  # 51269, tables 1, 7 and 13: 5 dBd, 12 dB, VSWR 2.0
CHANNEL_6 = "АТКГ-1.1.6.1"  # 174-182 MHz: 8 dBd, 14 dB, VSWR 1.7
PRESCRIBED = [174, 178, 186, 194, 202, 210, 218, 226, 230]


def table(header, rows):
    return "\n".join([header, *(";".join(map(str, row)) for row in rows), ""]).encode()


def sweep(heading, value, changes=None, frequencies=PRESCRIBED):
    """Write a table with `value` at each frequency, but for `changes`."""
    return table(f"frequency_mhz;{heading}", (dict.fromkeys(frequencies, value) | (changes or {})).items())


def pattern(level, angles=range(0, 360, 5), heading="level_db", frequencies=None):
    if frequencies:
        return table(f"frequency_mhz;angle_deg;{heading}", [(f, a, level(a)) for f in frequencies for a in angles])
    return table(f"angle_deg;{heading}", [(angle, level(angle)) for angle in angles])


def beam(back):
    """Return a pattern that falls 1 dB in 10° and lies at `back` over the rear half."""
    return lambda angle: -min(angle % 360, -angle % 360) / 10 if cos(radians(angle)) > 1e-9 else back


def lobe(width, floor=-30, axis=0, changes=None):
    """Return a lobe `width` wide at -3 dB. `changes` are levels by the angle from its `axis`."""

    def level(angle):
        off = (angle - axis + 180) % 360 - 180
        return (changes or {}).get(off, max(-12 * (off / width) ** 2, floor))

    return level


def elevation(level, angles=range(-90, 91)):
    return table("elevation_deg;level_db", [(angle, level(angle)) for angle in angles])


def both_polarizations(co, cross, angles=range(0, 360, 2)):
    return table("angle_deg;level_db;cross_polar_db", [(angle, co(angle), cross(angle)) for angle in angles])


def equipment(kind, **given):
    return antcode.resolve_equipment(kind, given={name.rstrip("_"): value for name, value in given.items()})


def touchstone(s11, frequencies=range(170, 236, 2), options="MHz S RI R 50"):
    return "\n".join([f"# {options}", *(f"{f} {s11(f) if callable(s11) else s11}" for f in frequencies), ""]).encode()


def verify(subject, *files, only=(), given=None, working_mhz=None, **reading):
    norms = antcode.resolve(subject, given=given) if isinstance(subject, str) else subject
    return compare_measured(norms, read_measurements(*files, **reading), only=only, working_mhz=working_mhz)


def check_of(conformance, parameter, band=None):
    found = conformance.checks + conformance.unjudged
    (check,) = [check for check in found if check.parameter == parameter and band in (None, check.band)]
    return check


def notes_of(conformance):
    return " ".join(comparison_notes(conformance))
