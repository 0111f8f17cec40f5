"""Read a Touchstone 1.x or 2.x file: one port's reflection, and a two-port's transmission."""

import re
from itertools import chain, takewhile
from math import sqrt
from typing import NamedTuple

import attrs

from antcode.measurements.recordings import (
    LEAST_OHMS,
    MAX_DECIBELS,
    MAX_POINTS,
    MHZ_PER_UNIT,
    MOST_OHMS,
    Measurements,
    Reflections,
    Stated,
    Sweep,
    megahertz,
    refusal,
)
from antcode.measurements.reflection import (
    complex_of,
    is_placeholder,
    is_possible,
    quotient,
    reference_conflict_notes,
    reflection_of,
)
from antcode.measurements.titles import labels_in
from antcode.notation.numbers import read_number
from antcode.problems import echo

# Lines are put in lower case before they are matched.
# How a file begins: "# mhz s ri r 50", "# s ma" or "[version] 2.0".
_START = re.compile(r"#\s*(?:[kmg]?hz\b|[syzgh]\s+(?:ri|ma|db|r|[kmg]?hz)\b)|\[version\]")
_EXTENSION = re.compile(r"\.[syzgh](?P<ports>[0-9]{1,4})p$", re.IGNORECASE)  # ".s2p"
# One item of the option line, with the space after it.
_OPTION = re.compile(
    r"(?P<unit>[kmg]?hz) "
    r"|(?P<kind>[syzgh]) "
    r"|(?P<form>ri|ma|db) "
    r"|r (?P<ohms>(?:[0-9.+-][^ ]* )*)"  # "r 50 ", "r 50 75 " or a bare "r "
)
_KEYWORD = re.compile(r"\[(?P<key>[a-z _-]+)\]\s*(?P<value>.*)")  # "[number of ports] 2"
# A simulator's comment after each point: "! port impedance 49.9 -0.1".
_PORT_IMPEDANCE = re.compile(r"port impedance[ :=]*(?P<numbers>.*)")
_UNITS = {unit.lower(): unit for unit in MHZ_PER_UNIT}
# Each keyword of version 2, with a pattern for its value.
_KEYWORDS = {
    "version": r"[12](?:\.[0-9])?",
    "number of ports": "[0-9]{1,4}",
    "two port data order": "12_21|21_12",
    "number of frequencies": "[0-9]{1,9}",
    "number of noise frequencies": "[0-9]{1,9}",
    "matrix format": "full|lower|upper",
    "reference": ".*",
    **dict.fromkeys(
        ("begin information", "end information", "network data", "noise data", "end"), ""
    ),
}
# Whether each port's own element of the matrix is an impedance, and not an admittance.
_IS_IMPEDANCE = {"z": (True, True), "y": (False, False), "h": (True, False), "g": (False, True)}
_DEFAULT_OHMS = 50.0
_NOISE_NUMBERS = 5
_MOST_PASSED = 10 ** (0.1 / 10)  # 0.1 dB of gain in a passive device is within calibration


class _Options(NamedTuple):
    """The option line, with the format's defaults.

    `ohms` is None if the line has no R, and empty for an R without its number.
    """

    unit: str = "ghz"
    kind: str = "s"
    form: str = "ma"
    ohms: tuple[float, ...] | None = None


class _DataLine(NamedTuple):
    number: int
    written: str
    values: list[float]


@attrs.define
class _Contents:
    """The lines of a file, sorted by kind.

    Attributes:
        references: The numbers under [Reference].
        port_impedances: The numbers that a simulator gives in a comment after each point.
        comments: All other comments.
    """

    options: _Options | None = None
    keywords: dict[str, str] = attrs.Factory(dict)
    references: list[float] = attrs.Factory(list)
    data: list[_DataLine] = attrs.Factory(list)
    port_impedances: list[list[float]] = attrs.Factory(list)
    comments: list[str] = attrs.Factory(list)

    def mentions(self, words: str) -> bool:
        return any(words in comment for comment in self.comments)


def is_touchstone(name: str, lines: list[str]) -> bool:
    """Return True if the file's suffix, or its first line that is no comment, is Touchstone's."""
    if _EXTENSION.search(name):
        return True
    first = next((line for line in map(str.strip, lines) if line and not line.startswith("!")), "")
    first = first.lower().partition("!")[0].strip()
    if _START.match(first):
        return True
    return first.startswith("#") and first != "#" and _options(first) is not None


def read_touchstone(lines: list[str], name: str, stated: Stated) -> Measurements:
    """Return the reflection at the antenna's port, whichever kind of parameters the file has."""
    contents = _Parser(name).parse(lines)
    options = contents.options
    keywords = contents.keywords
    is_unclosed = "begin information" in keywords and "end information" not in keywords
    if not options or not contents.data or is_unclosed:
        raise refusal("cut-short", file=name)

    ports = _ports(contents, name)
    if stated.port > ports:
        raise refusal("other-port", file=name, port=stated.port, ports=1)
    records = _records(contents, ports, name)
    references = _references(contents, ports, len(records), name, stated)

    port = stated.port - 1
    # Version 1 gives Z, Y, H and G parameters already divided by the reference.
    is_normalised = not keywords or keywords.get("version", "2").startswith("1")
    is_power_wave = contents.mentions("uses the power definition")
    points: list[tuple[float, complex, float]] = []
    as_written = []
    passed = []
    # From the chosen port to the other. In a triangular matrix both indexes are one element.
    is_21_first = keywords.get("two port data order", "21_12") == "21_12"
    onward = 1 if is_21_first == (port == 0) else -2
    for (frequency, *numbers), impedances in zip(records, references, strict=True):
        pairs = zip(numbers[::2], numbers[1::2], strict=True)
        matrix = [complex_of(options.form, *pair) for pair in pairs]
        ohms = [impedance.real for impedance in impedances]
        as_written.append(_diagonal(matrix, port))
        scales = [1.0] * ports if is_normalised else ohms
        if ports > 1:
            passed.append(_transmission(options.kind, matrix, onward, scales))
        if options.kind == "s":
            reflection = _against_resistance(as_written[-1], impedances[port], is_power_wave)
        else:
            reflection = _terminated(options.kind, matrix, port, scales)

        mhz = megahertz(frequency, _UNITS[options.unit])
        if mhz is None or not is_possible(reflection):
            raise refusal("bad-point", file=name, point=len(points) + 1)
        points.append((mhz, reflection, ohms[port]))

    if ports > 1 and options.kind == "s" and is_placeholder(as_written):
        raise refusal("not-measured", file=name, port=stated.port)
    notes = reference_conflict_notes(name, {ohms for _, _, ohms in points}, stated)
    reflections = Reflections(name, tuple(points))
    comments = (line.partition("!")[2] for line in lines)
    return Measurements(
        reflections=(reflections,),
        transmissions=_transmission_sweeps(reflections, passed),
        labels=labels_in(name, filter(None, comments)),
        notes=tuple(notes),
    )


def _transmission_sweeps(reflections: Reflections, passed: list[complex]) -> tuple[Sweep, ...]:
    """Return the share of the power that is passed, unless the file lacks it or holds zeros."""
    if not any(passed):
        return ()
    points = []
    faults = []
    for (mhz, _, _), transmission in zip(reflections.points, passed, strict=True):
        if is_possible(transmission) and abs(transmission) ** 2 <= _MOST_PASSED:
            points.append((mhz, 100 * abs(transmission) ** 2))
        else:
            faults.append(mhz)
    _, _, ohms = reflections.points[0]
    return (Sweep(reflections.source, "efficiency", tuple(points), "%", tuple(faults), ohms=ohms),)


def _diagonal(matrix: list[complex], port: int) -> complex:
    """Return a port's own element. In every order and matrix format it is the first or the last."""
    return matrix[0] if port == 0 else matrix[-1]


@attrs.define
class _Parser:
    """Sorts the lines of the file `name` into `contents`. `section` is the last keyword read."""

    name: str
    contents: _Contents = attrs.Factory(_Contents)
    section: str = ""
    is_in_port_impedance: bool = False

    def parse(self, lines: list[str]) -> _Contents:
        for number, written in enumerate(lines, 1):
            line, _, comment = written.lower().replace(",", ".").partition("!")
            line = " ".join(line.split())
            keyword = _KEYWORD.fullmatch(line)
            key = re.sub("[ _-]+", " ", keyword["key"].strip()) if keyword else None
            if self.section == "begin information" and key != "end information":
                continue

            if keyword and key:
                self._add_keyword(key, keyword["value"], number, written)
                line = keyword["value"] if key == "reference" else ""  # its numbers may start here
            if line.startswith("#"):
                self._add_options(line, number)
            elif line:
                self._add_numbers(line, number, written)
            self._add_comment(" ".join(comment.split()), is_alone=not line)
        return self.contents

    def _add_keyword(self, key: str, value: str, number: int, written: str) -> None:
        is_valid = key in _KEYWORDS and re.fullmatch(_KEYWORDS[key], value)
        if not is_valid or key in self.contents.keywords:
            raise refusal("bad-keyword", file=self.name, line=number, value=echo(written))
        self.contents.keywords[key] = value
        self.section = key

    def _add_options(self, line: str, number: int) -> None:
        """Read the option line, which may be repeated but not changed."""
        options = _options(line)
        if not options or self.contents.options not in (None, options):
            raise refusal("bad-options", file=self.name, line=number)
        self.contents.options = options

    def _add_numbers(self, line: str, number: int, written: str) -> None:
        """Store a line of references or of data. Noise data is checked and dropped."""
        contents = self.contents
        if not contents.options:
            raise refusal("no-options", file=self.name, line=number, value=echo(written))
        if contents.options.form == "db":
            line = line.replace("-inf", str(-MAX_DECIBELS))

        values = _numbers(line)
        is_noise = self.section == "noise data"
        if not values or self.section == "end" or (is_noise and len(values) != _NOISE_NUMBERS):
            raise refusal("bad-line", file=self.name, line=number, value=echo(written))

        ports = int(contents.keywords.get("number of ports", 1))
        if self.section == "reference" and len(contents.references) < ports:
            contents.references += values
        elif not is_noise:
            contents.data.append(_DataLine(number, written, values))

    def _add_comment(self, comment: str, *, is_alone: bool) -> None:
        """Store a comment. A simulator's port impedances may wrap onto further comment lines."""
        contents = self.contents
        # Above the data, "port impedance" is only somebody's remark.
        impedances = _PORT_IMPEDANCE.fullmatch(comment) if contents.data else None
        if impedances and (values := _numbers(impedances["numbers"])):
            contents.port_impedances.append(values)
            self.is_in_port_impedance = True
        elif self.is_in_port_impedance and is_alone and (values := _numbers(comment)):
            contents.port_impedances[-1] += values
        else:
            self.is_in_port_impedance = False
            if comment:
                contents.comments.append(comment)


def _numbers(line: str) -> list[float]:
    """Return the numbers in a line, or an empty list unless every word is one."""
    words = line.split()
    numbers = [number for word in words if (number := read_number(word)) is not None]
    return numbers if len(numbers) == len(words) else []


def _options(line: str) -> _Options | None:
    """Read an option line, or return None. Its items may come in any order, each once."""
    words = "".join(f"{word} " for word in line[1:].split())
    items = list(_OPTION.finditer(words))
    fields = {str(item.lastgroup): item[str(item.lastgroup)] for item in items}
    has_repeats = len(fields) < len(items)
    has_other_words = "".join(item[0] for item in items) != words
    if has_repeats or has_other_words:
        return None

    ohms = fields.pop("ohms", None)
    if ohms and not _numbers(ohms):
        return None
    return _Options(**fields, ohms=None if ohms is None else tuple(_numbers(ohms)))


def _ports(contents: _Contents, name: str) -> int:
    """Return the number of ports: from the keyword, the suffix, or else the first record."""
    if "number of ports" in contents.keywords:
        ports = int(contents.keywords["number of ports"])
    elif extension := _EXTENSION.search(name):
        ports = int(extension["ports"])
    else:
        # A record starts with its frequency, so only its wrapped lines have an even count.
        first, *rest = (len(line.values) for line in contents.data)
        size = first + sum(takewhile(lambda count: count % 2 == 0, rest))
        ports = 1 if size <= _record_size(contents, ports=1) else 2
    if ports not in (1, 2):
        raise refusal("many-ports", file=name)
    return ports


def _record_size(contents: _Contents, ports: int) -> int:
    """Return the count of numbers at one frequency: itself, and a pair for each element."""
    is_full = contents.keywords.get("matrix format", "full") == "full"
    elements = ports**2 if is_full else ports * (ports + 1) // 2
    return 1 + 2 * elements


def _records(contents: _Contents, ports: int, name: str) -> list[list[float]]:
    """Group the numbers by frequency. A lost number is refused: it would shift all the rest."""
    size = _record_size(contents, ports)
    promised = contents.keywords.get("number of frequencies")
    may_have_noise = ports == 2 and not contents.keywords

    records: list[list[float]] = []
    is_noise = False
    for line in contents.data:
        is_start = not records or len(records[-1]) == size
        fits_noise = len(line.values) == _NOISE_NUMBERS
        # Version 1 marks the start of noise data only by a frequency that does not rise.
        if may_have_noise and is_start and fits_noise and records:
            is_noise = is_noise or line.values[0] <= records[-1][0]

        if is_noise:
            is_valid = fits_noise
        else:
            if is_start:
                records.append([])
            records[-1] += line.values
            # Where no count can confirm the reading, a line must not break inside a pair.
            ends_on_pair = len(records[-1]) % 2 == 1
            is_valid = len(records[-1]) <= size and (ends_on_pair or bool(promised))
        if not is_valid:
            raise refusal("bad-line", file=name, line=line.number, value=echo(line.written))

    if len(records) > MAX_POINTS:
        raise refusal("many-points", file=name, limit=MAX_POINTS)
    if len(records[-1]) < size or len(records) < int(promised or 0):
        raise refusal("cut-short", file=name)
    if promised and len(records) > int(promised):
        raise refusal("more-points", file=name, count=len(records), promised=promised)
    return records


def _references(
    contents: _Contents, ports: int, count: int, name: str, stated: Stated
) -> list[list[complex]]:
    """Return the reference impedance of each port at each of the `count` frequencies."""
    if blocks := contents.port_impedances:
        sizes = (2 * ports, 2 * ports**2)  # a pair for each port, or a whole matrix
        if len(blocks) != count or any(len(block) not in sizes for block in blocks):
            raise refusal("port-impedances", file=name)
        references = [[complex(*block[:2]), complex(*block[-2:])][:ports] for block in blocks]
    else:
        references = [_fixed_references(contents, ports, name, stated)] * count

    for impedance in chain.from_iterable(references):
        if not (LEAST_OHMS <= impedance.real <= MOST_OHMS and abs(impedance.imag) <= MOST_OHMS):
            raise refusal("bad-reference", file=name)
    return references


def _fixed_references(contents: _Contents, ports: int, name: str, stated: Stated) -> list[complex]:
    """Return each port's reference: from [Reference], the option line, the default or the user."""
    has_keyword = "reference" in contents.keywords
    ohms = contents.options.ohms if contents.options else None
    if has_keyword:
        ohms = tuple(contents.references)
    elif ohms is None and not contents.mentions("not renormalized"):
        ohms = (_DEFAULT_OHMS,)
    elif not ohms and stated.reference_ohms:
        ohms = (stated.reference_ohms,)
    if not ohms:
        raise refusal("no-reference", file=name)

    if len(ohms) == 1 and not has_keyword:
        ohms *= ports
    if len(ohms) != ports:
        raise refusal("bad-reference", file=name)
    return [complex(value) for value in ohms]


def _against_resistance(reflection: complex, reference: complex, is_power_wave: bool) -> complex:
    """Convert a reflection against a complex impedance to one against its real part."""
    if not reference.imag:
        return reflection
    voltage = (reference.conjugate() if is_power_wave else reference) + reference * reflection
    current = 1 - reflection
    return quotient(voltage - reference.real * current, voltage + reference.real * current)


def _terminated(kind: str, matrix: list[complex], port: int, ohms: list[float]) -> complex:
    """Convert Z, Y, H or G parameters to the reflection at `port`, with the other port matched."""
    scales = _scales(kind, ohms)
    own = _diagonal(matrix, port) * scales[port]
    if len(matrix) > 1:
        other_port = 1 - port
        other = _diagonal(matrix, other_port) * scales[other_port]
        # The two off-diagonal elements, which are one and the same in a triangular matrix.
        coupling = matrix[1] * matrix[-2] * scales[0] * scales[1]
        own -= quotient(coupling, other + 1)
    return reflection_of(own, 1) * (1 if _IS_IMPEDANCE[kind][port] else -1)


def _transmission(kind: str, matrix: list[complex], onward: int, ohms: list[float]) -> complex:
    """Return S21 or S12 up to its sign. `onward` is that element's index in the matrix."""
    if kind == "s":
        return matrix[onward]
    first, second = _scales(kind, ohms)
    coupling = matrix[1] * matrix[-2] * first * second
    determinant = (matrix[0] * first + 1) * (matrix[-1] * second + 1) - coupling
    return quotient(2 * matrix[onward] * sqrt(first * second), determinant)


def _scales(kind: str, ohms: list[float]) -> list[float]:
    """Return what normalises each port's own element of a Z, Y, H or G matrix."""
    is_impedance = _IS_IMPEDANCE[kind]
    return [1 / value if is_impedance[index] else value for index, value in enumerate(ohms)]
