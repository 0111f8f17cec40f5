"""Tell what a column holds from a heading that a person, an analyser or a simulator wrote.

A heading counts only if every word of it is known: ``КСВН, норма`` and ``Mem2[Trc1]_S11`` are no
measurements. Start with `read_trace`. The patterns here match text that is in lower case.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from antcode.measurements.recordings import MHZ_PER_UNIT, megahertz
from antcode.notation.headings import read_heading
from antcode.notation.numbers import read_number
from antcode.notation.spelling import plain, whole_word
from antcode.notation.units import read_amount, read_unit
from antcode.parameters import DEVICE_FIGURES, PARAMETERS, PATTERN_FIGURES

ANGLES = ("angle", "elevation", "zenith")
MAGNITUDES = ("vswr", "kbv", "return_loss", "s11")
MATCHING = (
    *MAGNITUDES,
    "phase",
    "real",
    "imaginary",
    "resistance",
    "reactance",
    "impedance",
    "impedance_phase",
    "reference",
)
NOT_A_REFLECTION = 0  # the `port` of S21

LEVELS = ("gain", "level", "cross", "field", "loss")  # what a pattern may be written as
# One frequency with its unit: "174 мгц", "2,4ghz". It is not the end of a range or of a code.
FREQUENCY = r"(?<![0-9.,])(?P<number>[0-9]+(?:[.,][0-9]+)?) ?(?P<unit>[kmg]?hz|[кмг]?гц)(?![^\W_])"

_LONGEST = 300  # characters of a heading that are read

# The words of a network analyser's headings, by what they mean.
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
# An element of the S or Z matrix.
_ELEMENT = re.compile(
    r"(?P<matrix>[sz])(?:"
    r"t?\((?P<row_name>[^(),;]+)[,;] ?(?P<column_name>[^(),;]+)\)"  # "s(1,1)", "st(p1,p1)"
    r"|(?P<row>[1-9]),?(?P<column>[1-9])(?![0-9])"  # "s11", "z1,1"
    r")"
)
# The port in HFSS's "vswr(1) []". Without the brackets, a person's "(2)" numbers a sample.
_PORT_VSWR = re.compile(r"(?<=vswr)t?\((?P<port>(?:port ?)?[1-9](?::1)?|\w+_t[0-9]+)\) \[\]")
# A reference impedance inside a heading. Each alternative captures the number.
_STATED_OHMS = re.compile(
    r"(?:\bz[0o] ?= ?|при )?(?<![0-9.,])([0-9]+(?:[.,][0-9]+)?) ?(?:ohms?|ом|ω)(?!\w)"  # "75 ом"
    r"|\bz[0o] ?= ?([0-9.]+)"  # "z0=50"
    r"|(?<=swr)[ (_]*(50|75)(?![0-9])"  # "swr(50)"
)
# The heading of a column of reference impedances: "z0, ohm".
_REFERENCE = re.compile(
    r"(?:z[0o]|zref|reference impedance|опорное сопротивление)\W*(?:ohms?|ом|ω)?\W*"
)
# HFSS's far field: "db(realizedgaintotal) []", "peakgain []".
_FAR_FIELD = re.compile(
    r"(?:(?P<scale>db|db10normalize)\()?(?P<peak>peak)?(?:realized)?(?P<what>gain|dir)"
    r"(?P<part>total|theta|phi|)\)? \[\]"
)
# The polarization of each component, on the horizon of a model that stands upright.
_COMPONENTS = {"theta": "vertical", "phi": "horizontal", "vert": "vertical", "hori": "horizontal"}
_VARIABLE = re.compile(r"(\$?\w+)='([^']*)'")  # HFSS's "freq='178mhz'"
_MMANA_LEVEL = re.compile(r"(?P<part>total|vert|hori) ?\(dbi\)")  # "total(dbi)"
_MMANA_GAIN = re.compile(r"g[ah][ (]*(?P<unit>db[id]?)?\)?")  # "ga dbi", "gh (dbd)"
_TRACE_NAME = re.compile("trc?[0-9]+")  # an analyser's "trc1" or "tr2"
# A frequency in the heading of a pattern's column: "174 мгц", "f = 174 mhz", «на 174 мгц».
_AT_FREQUENCY = re.compile(
    rf"(?:(?<!\w)(?:(?:на )?частот[ае]|на|at|freq(?:uency)?|f)[ :=]*)?{FREQUENCY}"
)
# An angle that may be the argument of a complex number: "angle (deg)", «угол, град».
_ARGUMENT = re.compile(r"(?:angle|угол|theta)\W*(?:deg|rad|град|рад|$)")


class Trace(NamedTuple):
    """What one column holds.

    Attributes:
        port: The analyser's port; None if the heading names none.
        ohms: A reference impedance that the heading states.
        sample: What tells one antenna or design from another in the same table.
        name: The analyser's own name for the trace.
        mhz, azimuth, zenith: What is held fixed for this column.
        polarization: "horizontal" or "vertical", for a component of a simulator's far field.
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
    polarization: str | None = None


def is_heading(key: str) -> bool:
    """Return True if a cell may belong to the header of a table of measurements."""
    return bool(read_unit(key.strip("()[]")) or read_trace(key))


def frequency_of(match: re.Match[str]) -> float | None:
    """Return the MHz in a match of `FREQUENCY`, or None if it is zero or out of range."""
    unit = read_unit(match["unit"]) or "MHz"
    return megahertz(read_number(match["number"]) or 0, unit) or None


def is_theta(heading: str) -> bool:
    return bool(re.search(whole_word("theta|θ"), plain(heading).replace("_", " ")))


def traces_of(header: Sequence[str]) -> dict[int, Trace]:
    """Read a whole header, each heading in the light of the others. The keys are column indexes."""
    traces = {
        index: trace for index, heading in enumerate(header) if (trace := read_trace(heading))
    }
    if any(trace.quantity in ANGLES for trace in traces.values()):
        for index, heading in enumerate(header):
            if trace := _level_at_frequency(heading):
                traces[index] = trace
        traces = dict(sorted(traces.items()))

    quantities = [trace.quantity for trace in traces.values()]
    names = {trace.name for trace in traces.values()}
    has_levels = any(quantity in LEVELS for quantity in quantities)
    is_pattern = has_levels and any(quantity in ANGLES for quantity in quantities)
    is_spherical = "far field" in names or quantities.count("angle") > 1
    is_rohde_schwarz = any(name.startswith("trc") for name in names)

    for index, trace in list(traces.items()):
        if trace.quantity == "frequency" and not trace.unit and is_rohde_schwarz:
            traces[index] = trace._replace(unit="Hz")  # the ZVL leaves it out
        elif is_pattern:
            traces[index] = _in_pattern(trace, header[index], is_spherical)
        elif trace.quantity == "cross" and trace.unit == "dB":
            traces[index] = trace._replace(quantity="cross_polar_level")
        elif trace.quantity in ("some_phase", *ANGLES):
            del traces[index]
            if phase := _phase_of(traces, index, trace, header[index]):
                traces[index] = phase
    return traces


def _level_at_frequency(heading: str) -> Trace | None:
    """Read the heading of one frequency's pattern: ``174 МГц``, ``Уровень на 174 МГц, дБ``."""
    written = plain(heading[:_LONGEST])
    matches = list(_AT_FREQUENCY.finditer(written))
    if len(matches) != 1 or not (mhz := frequency_of(matches[0])):
        return None

    rest = written.replace(matches[0][0], " ")
    trace = _common(rest) or _common(f"level {rest}")
    if not trace or trace.quantity not in LEVELS or trace.sample:
        return None
    return trace._replace(mhz=mhz)


def _in_pattern(trace: Trace, heading: str, is_spherical: bool) -> Trace:
    """Return what a heading means in a table of levels against angle."""
    if trace.quantity == "gain":
        return trace._replace(quantity="level")
    if trace.quantity == "cross_polar_level":
        return trace._replace(quantity="cross")
    if trace.quantity == "angle" and is_spherical and is_theta(heading):
        return trace._replace(quantity="zenith")
    return trace


def _phase_of(traces: dict[int, Trace], index: int, bare: Trace, heading: str) -> Trace | None:
    """Read a bare "Phase" or "Angle" as that of the magnitude on its left, if that is certain."""
    quantities = {trace.quantity for trace in traces.values()}
    left = traces.get(index - 1)
    if not left or {"resistance", "reactance"} <= quantities:  # beside R and X it adds nothing
        return None
    is_argument = left.quantity in ("s11", "impedance") and _ARGUMENT.match(plain(heading))
    if bare.quantity != "some_phase" and not is_argument:
        return None  # a turntable's angle

    if left.quantity == "impedance":
        return left._replace(quantity="impedance_phase", unit=bare.unit)
    may_be_of_impedance = left.quantity in ("vswr", "kbv") and "impedance" in quantities
    if left.quantity in MAGNITUDES and not may_be_of_impedance:
        return left._replace(quantity="phase", unit=bare.unit)
    return None


def read_trace(heading: str) -> Trace | None:
    """Read one heading by itself, or return None if it names no measurement."""
    written, variables = _split_variables(plain(heading[:_LONGEST]).lstrip("#!% "))
    if _REFERENCE.fullmatch(written):
        return Trace("reference")

    stated_ohms = _STATED_OHMS.search(written)
    without_ohms = _STATED_OHMS.sub(" ", written)
    trace = (
        _far_field(written)
        or _network(without_ohms)
        or _figure(written)
        or _common(without_ohms if stated_ohms else heading)
    )
    if not trace:
        return None

    if stated_ohms:
        if trace.quantity not in MATCHING:
            return None
        number = next(filter(None, stated_ohms.groups()))
        trace = trace._replace(ohms=read_number(number))
    return _with_variables(trace, variables)


def _common(written: str) -> Trace | None:
    """Read a heading of the kind that price lists have too, such as ``КУ, дБи``."""
    heading = read_heading(written)
    if not heading or heading.unknown or heading.promises:
        return None
    unit = "deg" if heading.quantity in ANGLES and "°" in written else heading.unit
    port = 1 if heading.quantity == "s11" else None
    return Trace(heading.quantity, unit, port, sample=heading.numbers)


def _figure(written: str) -> Trace | None:
    """Read a figure of a pattern or a device: ``XPD, dB``, ``Ширина ДН, град``, ``КПД, %``."""
    words = " ".join(re.findall(r"[^\W_]+|[<>≤≥±%]", written))
    for name in (*PATTERN_FIGURES, *DEVICE_FIGURES):
        parameter = PARAMETERS[name]
        its_names = whole_word(f"(?:{parameter.headings})(?: в горизонтальной плоскости)?")
        rest, count = re.subn(its_names, "", words)
        heading = read_heading(rest, name) if count else None
        if not heading or heading.unknown or heading.promises:
            continue
        may_be_fraction = parameter.unit == "%" and not heading.unit
        if heading.unit in (None, parameter.unit) and not may_be_fraction:
            return Trace(name, heading.unit, sample=heading.numbers)
    return None


def _network(written: str) -> Trace | None:
    """Read a network analyser's heading.

    Examples are ``S11 Log Mag(dB)``, ``re:Trc1_S11``, ``ang_deg(S(1,1)) [deg]`` and ``R, Ом``.
    """
    if "||" in written:  # the parallel equivalent
        return None
    rest = written.replace("<-", " ")
    name = ""
    if trace_name := _TRACE_NAME.search(written):
        name = trace_name[0]
        rest = rest.replace(name, " ")

    meanings = {"magnitude"} if "|" in written else set()
    port = None
    if element := _ELEMENT.search(rest):
        row = element["row_name"] or element["row"]
        column = element["column_name"] or element["column"]
        if row != column:
            return Trace("transmission", port=NOT_A_REFLECTION)
        meanings.add("reflection" if element["matrix"] == "s" else "impedance")
        port = _port(row)
    elif element := _PORT_VSWR.search(rest):
        port = _port(element["port"])
    if element:
        # Only beside an element is an angle a phase: a bare one is a pattern's.
        rest = rest.replace(element[0], " ").replace("angle", "phase")

    # What is left must be known words, and perhaps the number of a sample.
    words = " ".join(re.findall(r"[^\W\d_]+|[0-9]+|[°%<>≤≥]", rest))
    meanings.update(str(word.lastgroup) for word in _WORD.finditer(words))
    sample = _WORD.sub(" ", words).replace("образец", "").replace("sample", "").split()
    trace = _trace_meaning(meanings)
    if not trace or not all(word.isdecimal() for word in sample):
        return None

    if trace.quantity == "phase" and not trace.unit and name and written.startswith("ang"):
        trace = trace._replace(unit="deg")  # R&S leaves it out
    return trace._replace(port=port, sample=tuple(sample), name=name)


def _trace_meaning(meanings: set[str]) -> Trace | None:
    """Return the quantity and unit that a heading's words add up to. They are keys of `_WORDS`."""
    if {"return_loss", "phase"} <= meanings:
        meanings = meanings - {"return_loss"} | {"reflection"}
    of_impedance = "impedance" in meanings or "ohm" in meanings
    of_reflection = "reflection" in meanings and not of_impedance
    # The other words say which part of the impedance or the reflection this is.
    part = meanings - {"reflection", "impedance", "ohm", "unitless"}

    if part and (part <= {"phase", "deg"} or part <= {"phase", "rad"}):
        unit = next(iter(part - {"phase"}), None)
        if of_impedance:
            return Trace("impedance_phase", unit)
        if of_reflection:
            return Trace("phase", unit)
        return Trace("some_phase", unit) if "phase" in part else None

    for in_impedance, in_reflection in (("resistance", "real"), ("reactance", "imaginary")):
        if part - {"magnitude"} == {in_impedance} or (of_impedance and part == {in_reflection}):
            return Trace(in_impedance)
        if of_reflection and part == {in_reflection}:
            return Trace(in_reflection)
    if of_impedance:
        return Trace("impedance") if part <= {"magnitude"} and "impedance" in meanings else None

    unit = "dB" if "dB" in part else None
    for quantity in ("vswr", "return_loss"):
        if part - {"dB"} == {quantity}:
            return Trace(quantity, unit)
    if of_reflection and part <= {"dB", "magnitude"}:
        return Trace("s11", "linear" if part == {"magnitude"} else unit)
    return None


def _port(name: str) -> int | None:
    """Return the number in a port's name, such as ``1``, ``p1``, ``port 1`` or ``1:1``."""
    match = re.fullmatch(r"(?:port ?|p)?([1-9])(?::1)?", name.strip())
    return int(match[1]) if match else None


def _far_field(written: str) -> Trace | None:
    """Read a simulator's heading: MMANA-GAL's ``TOTAL(dBi)``, or HFSS's ``dB(GainTotal) []``.

    A "component" is one polarization of the total.
    """
    if mmana := _MMANA_GAIN.fullmatch(written):
        return Trace("gain", read_unit(mmana["unit"] or ""))
    if mmana := _MMANA_LEVEL.fullmatch(written):
        polarization = _COMPONENTS.get(mmana["part"])
        quantity = "component" if polarization else "level"
        return Trace(quantity, "dBi", name="far field", polarization=polarization)

    hfss = _FAR_FIELD.fullmatch(written)
    if not hfss or not (hfss["part"] or hfss["peak"]):
        return None
    # Directivity leaves out the losses, so it gives only the shape, as a normalised gain does.
    is_gain = hfss["what"] == "gain" and hfss["scale"] != "db10normalize"
    quantity, unit = ("gain", "dBi") if is_gain else ("level", "dB")
    if polarization := _COMPONENTS.get(hfss["part"]):
        quantity = "component"
    if not hfss["scale"]:
        unit = "other"  # a plain ratio, which is refused
    return Trace(quantity, unit, name="far field", polarization=polarization)


def _split_variables(written: str) -> tuple[str, dict[str, str]]:
    """Split off the variables that HFSS appends: ``dB(GainTotal) [] - Freq='178MHz'``."""
    heading, _, rest = written.partition("] - ")
    if rest and not _VARIABLE.sub("", rest).strip():
        return f"{heading}]", dict(_VARIABLE.findall(rest))
    return written, {}


def _with_variables(trace: Trace, variables: dict[str, str]) -> Trace | None:
    """Add a simulator's variables to a trace. Return None if a frequency or angle is unclear."""
    for name, value in variables.items():
        amount = read_amount(value)
        if name not in ("freq", "phi", "theta"):  # a variable of the design
            trace = trace._replace(sample=(*trace.sample, f"{name}={value}"))
        elif not amount or amount.unit not in (MHZ_PER_UNIT if name == "freq" else ("deg",)):
            return None
        elif name == "freq":
            trace = trace._replace(mhz=megahertz(amount.number, amount.unit or "MHz"))
        elif name == "phi":
            trace = trace._replace(azimuth=amount.number)
        else:
            trace = trace._replace(zenith=amount.number)
    return trace
