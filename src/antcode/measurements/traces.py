"""What a column holds, by a heading that a person, an analyser or a simulator wrote.

A heading counts only if every word of it is known: ``КСВН, норма`` and ``Mem2[Trc1]_S11`` are no measurements.
"""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from antcode.measurements.recordings import MHZ_PER_UNIT, megahertz
from antcode.notation.headings import read_heading
from antcode.notation.numbers import read_number
from antcode.notation.spelling import plain, whole_word
from antcode.notation.units import read_amount, read_unit
from antcode.parameters import PARAMETERS, PATTERN_FIGURES

ANGLES = ("angle", "elevation", "zenith")
MAGNITUDES = ("vswr", "kbv", "return_loss", "s11")
MATCHING = (
    *MAGNITUDES,
    *(
        "phase",
        "real",
        "imaginary",
        "resistance",
        "reactance",
        "impedance",
        "impedance_phase",
        "reference",
    ),
)
NOT_A_REFLECTION = 0  # the `port` of S21

_LONGEST = 300
_WORDS = {
    "reflection": r"(?:коэф\w* )?отражения|reflection(?: coefficient)?|gamma|rho|γ|ρ",
    "resistance": "r(?:s|ser|in|a|а|вх)?|resistance|активное сопротивление",
    "reactance": "j?[xх](?:s|ser|in|a|а|вх)?|reactance|реактивное сопротивление",
    "impedance": "z|zin|zвх|impedance|импеданс",
    "real": "re|real(?: part)?|(?:действительная|вещественная) часть",
    "imaginary": "im|imag|imaginary(?: part)?|мнимая часть",
    "phase": "(?:return)?phase|c?ang|arg|фаза",
    "vswr": "v?swrt?|ксвн?",
    "return_loss": "return ?loss",
    "dB": "db|дб|log ?mag(?:nitude)?|logm",
    "magnitude": "lin(?:ear)?(?: ?mag(?:nitude)?)?|mag|magnitude|abs|модуль",
    "deg": "deg|degrees?|град|°",
    "rad": "rad|radians?|рад",
    "ohm": "ohms?|ом|ω",
    "unitless": "u",
}
_WORD = re.compile(
    "|".join(f"(?P<{name}>(?<!\\w)(?:{words})(?!\\w))" for name, words in _WORDS.items())
)
_ELEMENT = re.compile(r"([sz])(?:t?\(([^(),;]+)[,;] ?([^(),;]+)\)|([1-9]),?([1-9])(?![0-9]))")
_PORT_VSWR = re.compile(
    r"(?<=vswr)t?\(((?:port ?)?[1-9](?::1)?|\w+_t[0-9]+)\) \[\]"
)  # HFSS's; a person's (2) is a sample
_AGAINST = re.compile(
    r"(?:\bz[0o] ?= ?|при )?(?<![0-9.,])([0-9]+(?:[.,][0-9]+)?) ?(?:ohms?|ом|ω)(?!\w)"
    r"|\bz[0o] ?= ?([0-9.]+)|(?<=swr)[ (_]*(50|75)(?![0-9])"
)
_REFERENCE = re.compile(
    r"(?:z[0o]|zref|reference impedance|опорное сопротивление)\W*(?:ohms?|ом|ω)?\W*"
)
_FAR_FIELD = re.compile(
    r"(?:(?P<scale>db|db10normalize)\()?(?P<peak>peak)?(?:realized)?(?P<what>gain|dir)"
    r"(?P<part>total|theta|phi|)\)? \[\]"
)
_POLARIZED = re.compile(r"(total|vert|hori) ?\(dbi\)")
_MMANA_GAIN = re.compile(r"g[ah][ (]*(db[id]?)?\)?")
_VARIABLE = re.compile(r"(\$?\w+)='([^']*)'")


class Trace(NamedTuple):
    """`port` is None if the heading names none. `ohms` is a reference impedance that the heading states.

    `sample` tells one antenna or design from another in the same table; `name` is the analyser's own for the trace.
    `mhz`, `azimuth` and `zenith` are what a simulator held fixed for this column.
    """

    quantity: str
    unit: str | None = None
    port: int | None = None
    ohms: float | None = None
    sample: tuple[str, ...] = ()
    name: str = ""
    mhz: float | None = None
    azimuth: float | None = None
    zenith: float | None = None


def is_heading(key: str) -> bool:
    return bool(read_unit(key.strip("()[]")) or read_trace(key))


def is_theta(heading: str) -> bool:
    return bool(re.search(whole_word("theta|θ"), plain(heading).replace("_", " ")))


def traces_of(header: Sequence[str]) -> dict[int, Trace]:
    """By column, each heading read in the light of its neighbours."""
    traces = {
        index: trace for index, heading in enumerate(header) if (trace := read_trace(heading))
    }
    quantities = {trace.quantity for trace in traces.values()}
    has_levels = not quantities.isdisjoint(("gain", "level", "cross", "field", "loss"))
    is_pattern = has_levels and not quantities.isdisjoint(ANGLES)
    names = {trace.name for trace in traces.values()}
    is_spherical = (
        "far field" in names or sum(trace.quantity == "angle" for trace in traces.values()) > 1
    )
    for index, trace in list(traces.items()):
        if is_pattern and trace.quantity == "gain":
            traces[index] = trace._replace(quantity="level")
        elif is_pattern and trace.quantity == "angle" and is_theta(header[index]) and is_spherical:
            traces[index] = trace._replace(quantity="zenith")
        elif is_pattern and trace.quantity == "cross_polar_level":
            traces[index] = trace._replace(quantity="cross")
        elif not is_pattern and trace.quantity == "cross" and trace.unit == "dB":
            traces[index] = trace._replace(quantity="cross_polar_level")
        elif (
            trace.quantity == "frequency"
            and not trace.unit
            and any(name.startswith("trc") for name in names)
        ):
            traces[index] = trace._replace(unit="Hz")  # the R&S ZVL leaves it out
        elif not is_pattern and trace.quantity in ("some_phase", *ANGLES):
            del traces[index]
            if phase := _phase_of(traces, index, trace, header[index]):
                traces[index] = phase
    return traces


def _phase_of(traces: dict[int, Trace], index: int, bare: Trace, heading: str) -> Trace | None:
    """A bare "Phase" belongs to the magnitude on its left. Beside R and X it adds nothing."""
    quantities = {trace.quantity for trace in traces.values()}
    if not (left := traces.get(index - 1)) or {"resistance", "reactance"} <= quantities:
        return None
    is_argument = left.quantity in ("s11", "impedance") and re.match(
        r"(?:angle|угол|theta)\W*(?:deg|rad|град|рад|$)", plain(heading)
    )
    if bare.quantity != "some_phase" and not is_argument:
        return None  # a turntable's angle
    if left.quantity == "impedance":
        return left._replace(quantity="impedance_phase", unit=bare.unit)
    may_be_of_impedance = left.quantity in ("vswr", "kbv") and "impedance" in quantities
    return (
        left._replace(quantity="phase", unit=bare.unit)
        if left.quantity in MAGNITUDES and not may_be_of_impedance
        else None
    )


@lru_cache(maxsize=1024)
def read_trace(heading: str) -> Trace | None:
    written = plain(heading[:_LONGEST]).lstrip("#!% ")
    written, variables = _variables(written)
    if _REFERENCE.fullmatch(written):
        return Trace("reference")
    ohms = (
        read_number(against[1] or against[2] or against[3])
        if (against := _AGAINST.search(written))
        else None
    )
    rest = _AGAINST.sub(" ", written)
    trace = (
        _far_field(written)
        or _network(rest)
        or _figure(written)
        or _common(rest if against else heading)
    )
    if not trace or (against and trace.quantity not in MATCHING):
        return None
    return _held_at(trace._replace(ohms=ohms), variables)


def _common(heading: str) -> Trace | None:
    found = read_heading(heading)
    if not found or found.unknown or found.promises:
        return None
    unit = "deg" if found.quantity in ANGLES and "°" in heading else found.unit
    return Trace(found.quantity, unit, 1 if found.quantity == "s11" else None, sample=found.numbers)


def _figure(written: str) -> Trace | None:
    """``XPD, dB`` or ``Ширина ДН, град``: what was read off the horizontal pattern."""
    words = " ".join(re.findall(r"[^\W_]+|[<>≤≥±%]", written))
    for name in PATTERN_FIGURES:
        rest, count = re.subn(
            whole_word(f"(?:{PARAMETERS[name].headings})(?: в горизонтальной плоскости)?"),
            "",
            words,
        )
        found = read_heading(rest, name) if count else None
        if (
            found
            and not found.unknown
            and not found.promises
            and found.unit in (None, PARAMETERS[name].unit)
        ):
            return Trace(name, found.unit, sample=found.numbers)
    return None


def _network(written: str) -> Trace | None:
    """``S11 Log Mag(dB)``, ``re:Trc1_S11``, ``ang_deg(S(1,1)) [deg]``, ``R, Ом``."""
    if "||" in written:  # the parallel equivalent
        return None
    name = found[0] if (found := re.search("trc?[0-9]+", written)) else ""
    rest = written.replace("<-", " ").replace(name or "\0", " ")
    kinds, port = set[str](), None
    if element := _ELEMENT.search(rest):
        row, column = element[2] or element[4], element[3] or element[5]
        if row != column:
            return Trace("transmission", port=NOT_A_REFLECTION)
        kinds, port = {"reflection" if element[1] == "s" else "impedance"}, _port(row)
    elif element := _PORT_VSWR.search(rest):
        port = _port(element[1])
    if element:
        rest = rest.replace(element[0], " ").replace(
            "angle", "phase"
        )  # a bare angle is a pattern's
    rest = " ".join(re.findall(r"[^\W\d_]+|[0-9]+|[°%<>≤≥]", rest))
    kinds |= {str(word.lastgroup) for word in _WORD.finditer(rest)} | (
        {"magnitude"} if "|" in written else set()
    )
    sample = tuple(_WORD.sub(" ", rest).replace("образец", "").replace("sample", "").split())
    if not all(word.isdecimal() for word in sample) or not (meaning := _meaning(kinds)):
        return None
    quantity, unit = meaning
    if quantity == "phase" and not unit and name and written.startswith("ang"):
        unit = "deg"  # R&S
    return Trace(quantity, unit, port, sample=sample, name=name)


def _meaning(kinds: set[str]) -> tuple[str, str | None] | None:
    if {"return_loss", "phase"} <= kinds:
        kinds = kinds - {"return_loss"} | {"reflection"}
    of_impedance = not kinds.isdisjoint(("impedance", "ohm"))
    is_named = of_impedance or "reflection" in kinds
    said = kinds - {"reflection", "impedance", "ohm", "unitless"}
    angular = next(iter(said & {"deg", "rad"}), None)
    if (
        (angular or "phase" in said)
        and said <= {"phase", angular}
        and (is_named or "phase" in said)
    ):
        return "impedance_phase" if of_impedance else "phase" if is_named else "some_phase", angular
    if said - {"magnitude"} in ({"resistance"}, {"reactance"}):
        return (said - {"magnitude"}).pop(), None
    if said in ({"real"}, {"imaginary"}) and is_named:
        return {"real": "resistance", "imaginary": "reactance"}[
            said.pop()
        ] if of_impedance else said.pop(), None
    if of_impedance:
        return ("impedance", None) if said <= {"magnitude"} and "impedance" in kinds else None
    if said - {"dB"} in ({"vswr"}, {"return_loss"}):
        return (said - {"dB"}).pop(), "dB" if "dB" in said else None
    if is_named and said <= {"dB", "magnitude"}:
        return "s11", "dB" if "dB" in said else "linear" if said else None
    return None


def _port(name: str) -> int | None:
    found = re.fullmatch(r"(?:port ?|p)?([1-9])(?::1)?", name.strip())
    return int(found[1]) if found else None


def _far_field(written: str) -> Trace | None:
    """MMANA-GAL's ``TOTAL(dBi)`` and HFSS's ``dB(GainTotal) []``. A "component" is one polarization of the total."""
    if found := _MMANA_GAIN.fullmatch(written):
        return Trace("gain", read_unit(found[1] or ""))
    if found := _POLARIZED.fullmatch(written):
        return Trace("level" if found[1] == "total" else "component", "dBi", name="far field")
    if not (found := _FAR_FIELD.fullmatch(written)) or not (found["part"] or found["peak"]):
        return None
    is_gain = (
        found["what"] == "gain" and found["scale"] != "db10normalize"
    )  # directivity leaves out the losses
    quantity = "component" if found["part"] in ("theta", "phi") else "gain" if is_gain else "level"
    return Trace(
        quantity, "other" if not found["scale"] else "dBi" if is_gain else "dB", name="far field"
    )


def _variables(written: str) -> tuple[str, dict[str, str]]:
    """HFSS appends them to a heading: ``dB(GainTotal) [] - Freq='178MHz' Phi='0deg'``."""
    heading, _, rest = written.partition("] - ")
    return (
        (f"{heading}]", dict(_VARIABLE.findall(rest)))
        if rest and not _VARIABLE.sub("", rest).strip()
        else (written, {})
    )


def _held_at(trace: Trace, variables: dict[str, str]) -> Trace | None:
    for name, value in variables.items():
        amount = read_amount(value)
        if name not in ("freq", "phi", "theta"):
            trace = trace._replace(sample=(*trace.sample, f"{name}={value}"))
        elif not amount or amount.unit not in (MHZ_PER_UNIT if name == "freq" else ("deg",)):
            return None
        elif name == "freq":
            trace = trace._replace(mhz=megahertz(amount.number, amount.unit or "MHz"))
        else:
            trace = (
                trace._replace(azimuth=amount.number)
                if name == "phi"
                else trace._replace(zenith=amount.number)
            )
    return trace
