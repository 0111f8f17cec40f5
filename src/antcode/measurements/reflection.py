"""Compute reflections, for Touchstone files and tables alike. NaN stands for "impossible"."""

from cmath import isfinite, rect
from math import radians

from antcode.measurements.recordings import MAX_DECIBELS, Stated
from antcode.messages import Message, message

_LARGEST = 1e9
_UNMEASURED = 1e-7  # -140 dB, far below any analyser's directivity


def complex_of(form: str, first: float, second: float) -> complex:
    """Build a complex number from a pair in one of Touchstone's forms.

    `form` is "ri" (real, imaginary), "ma" (magnitude, degrees) or "db" (decibels, degrees).
    """
    if form == "ri":
        return complex(first, second)
    if form == "db":
        return complex("nan") if first > MAX_DECIBELS else rect(10 ** (first / 20), radians(second))
    return complex("nan") if first < 0 else rect(first, radians(second))


def quotient(numerator: complex, denominator: complex) -> complex:
    return numerator / denominator if denominator else complex("nan")


def reflection_of(impedance: complex, ohms: float) -> complex:
    return quotient(impedance - ohms, impedance + ohms)


def is_possible(reflection: complex) -> bool:
    return isfinite(reflection) and max(abs(reflection.real), abs(reflection.imag)) <= _LARGEST


def is_placeholder(reflections: list[complex]) -> bool:
    """Return True if the port was not measured.

    An analyser that measures one direction writes zeros for the other: no reflection, or 0 dB
    at 0°.
    """
    return all(abs(value) < _UNMEASURED for value in reflections) or set(reflections) == {1}


def reference_conflict_notes(file: str, ohms: set[float], stated: Stated) -> list[Message]:
    """Return a note if the user has stated another reference impedance than the file's `ohms`."""
    if stated.reference_ohms is None or ohms <= {stated.reference_ohms}:
        return []
    return [message("verify_file.own-ohms", file=file, stated=stated.reference_ohms)]
