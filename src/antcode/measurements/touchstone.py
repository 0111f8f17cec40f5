"""One port's reflection from a Touchstone 1.x or 2.x file of one or two ports."""

import re
from itertools import takewhile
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
    megahertz,
    refusal,
)
from antcode.measurements.reflection import (
    complex_of,
    is_filler,
    is_possible,
    overruled,
    quotient,
    reflection_of,
)
from antcode.notation.numbers import read_number
from antcode.problems import echo

_START = re.compile(r"#\s*(?:[kmg]?hz\b|[syzgh]\s+(?:ri|ma|db|r|[kmg]?hz)\b)|\[version\]")
_EXTENSION = re.compile(r"\.[syzgh]([0-9]{1,4})p$", re.IGNORECASE)
_OPTION = re.compile(
    r"(?P<unit>[kmg]?hz) |(?P<kind>[syzgh]) |(?P<form>ri|ma|db) |r (?P<ohms>(?:[0-9.+-][^ ]* )*)"
)
_KEYWORD = re.compile(r"\[([a-z _-]+)\]\s*(.*)")
_PORT_IMPEDANCE = re.compile(r"port impedance[ :=]*(.*)")
_UNITS = {unit.lower(): unit for unit in MHZ_PER_UNIT}
_KEYWORDS = {
    "version": r"[12](?:\.[0-9])?",
    "number of ports": "[0-9]{1,4}",
    "two port data order": "12_21|21_12",  # swaps two numbers of which only the product is used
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


class _Options(NamedTuple):
    """The defaults are the format's. `ohms` is None without an R, and empty for an R without its number."""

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
    options: _Options | None = None
    keywords: dict[str, str] = attrs.Factory(dict)
    references: list[float] = attrs.Factory(list)
    data: list[_DataLine] = attrs.Factory(list)
    port_impedances: list[list[float]] = attrs.Factory(
        list
    )  # a simulator's, in a comment after each point
    comments: str = ""


def is_touchstone(name: str, lines: list[str]) -> bool:
    first = next((line for line in map(str.strip, lines) if line and not line.startswith("!")), "")
    first = first.lower().partition("!")[0].strip()
    return bool(
        _EXTENSION.search(name)
        or _START.match(first)
        or (first[:1] == "#" != first and _options(first))
    )


def read_touchstone(lines: list[str], name: str, stated: Stated) -> Measurements:
    contents = _contents(lines, name)
    is_unclosed = (
        "begin information" in contents.keywords and "end information" not in contents.keywords
    )
    if not contents.options or not contents.data or is_unclosed:
        raise refusal("cut-short", file=name)
    ports = _ports(contents, name)
    if stated.port > ports:
        raise refusal("other-port", file=name, port=stated.port, ports=1)
    records = _records(contents, ports, name)
    references = _references(contents, ports, len(records), name, stated)
    options, port = contents.options, stated.port - 1
    is_normalised = not contents.keywords or contents.keywords.get("version", "2").startswith("1")
    is_power_wave = "uses the power definition" in contents.comments
    points, written = list[tuple[float, complex, float]](), []
    for (frequency, *numbers), impedances in zip(records, references, strict=True):
        matrix = [
            complex_of(options.form, *pair)
            for pair in zip(numbers[::2], numbers[1::2], strict=True)
        ]
        ohms = [impedance.real for impedance in impedances]
        written.append(matrix[-port])
        if options.kind == "s":
            reflection = _against_resistance(matrix[-port], impedances[port], is_power_wave)
        else:
            reflection = _terminated(
                options.kind, matrix, port, [1.0] * ports if is_normalised else ohms
            )
        mhz = megahertz(frequency, _UNITS[options.unit])
        if mhz is None or not is_possible(reflection):
            raise refusal("bad-point", file=name, point=len(points) + 1)
        points.append((mhz, reflection, ohms[port]))
    if ports > 1 and options.kind == "s" and is_filler(written):
        raise refusal("not-measured", file=name, port=stated.port)
    notes = overruled(name, {ohms for _, _, ohms in points}, stated)
    return Measurements(reflections=(Reflections(name, tuple(points)),), notes=tuple(notes))


def _contents(lines: list[str], name: str) -> _Contents:
    contents, section, comments, is_continued = _Contents(), "", [], False
    for number, written in enumerate(lines, 1):
        line, _, comment = (
            " ".join(part.split()) for part in written.lower().replace(",", ".").partition("!")
        )
        keyword = _KEYWORD.fullmatch(line)
        key = " ".join(re.split("[ _-]+", keyword[1].strip())) if keyword else None
        if section == "begin information" and key != "end information":
            continue
        if keyword and key:
            if (
                key in contents.keywords
                or key not in _KEYWORDS
                or not re.fullmatch(_KEYWORDS[key], keyword[2])
            ):
                raise refusal("bad-keyword", file=name, line=number, value=echo(written))
            section, contents.keywords[key] = key, keyword[2]
            line = keyword[2] if key == "reference" else ""
        if line.startswith("#"):
            options = _options(line)
            if not options or options != (contents.options or options):
                raise refusal("bad-options", file=name, line=number)
            contents.options = options
        elif line:
            if not contents.options:
                raise refusal("no-options", file=name, line=number, value=echo(written))
            values = _numbers(
                line.replace("-inf", str(-MAX_DECIBELS)) if contents.options.form == "db" else line
            )
            if (
                not values
                or section == "end"
                or (section == "noise data" and len(values) != _NOISE_NUMBERS)
            ):
                raise refusal("bad-line", file=name, line=number, value=echo(written))
            if section == "reference" and len(contents.references) < int(
                contents.keywords.get("number of ports", 1)
            ):
                contents.references += values
            elif section != "noise data":
                contents.data.append(_DataLine(number, written, values))
        # Above the data, it is somebody's remark.
        if (
            contents.data
            and (found := _PORT_IMPEDANCE.fullmatch(comment))
            and (values := _numbers(found[1]))
        ):
            contents.port_impedances.append(values)
            is_continued = True
        elif is_continued and not line and (values := _numbers(comment)):
            contents.port_impedances[-1] += values
        else:
            comments.append(comment)
            is_continued = False
    contents.comments = "\n".join(filter(None, comments))
    return contents


def _numbers(line: str) -> list[float]:
    """Empty unless every word is one."""
    words = line.split()
    numbers = [number for word in words if (number := read_number(word)) is not None]
    return numbers if len(numbers) == len(words) else []


def _options(line: str) -> _Options | None:
    """The items may come in any order, each once."""
    words = "".join(f"{word} " for word in line[1:].split())
    items = list(_OPTION.finditer(words))
    found = {str(item.lastgroup): item[str(item.lastgroup)] for item in items}
    if len(found) < len(items) or "".join(item[0] for item in items) != words:
        return None
    ohms = found.pop("ohms", None)
    if ohms and not _numbers(ohms):
        return None
    return _Options(**found, ohms=None if ohms is None else tuple(_numbers(ohms)))


def _ports(contents: _Contents, name: str) -> int:
    extension = _EXTENSION.search(name)
    first, *rest = (len(line.values) for line in contents.data)
    by_shape = (
        1 if first + sum(takewhile(lambda count: count % 2 == 0, rest)) <= 3 else 2
    )  # wrapped lines hold pairs
    ports = int(
        contents.keywords.get("number of ports") or (extension[1] if extension else by_shape)
    )
    if ports not in (1, 2):
        raise refusal("many-ports", file=name)
    return ports


def _records(contents: _Contents, ports: int, name: str) -> list[list[float]]:
    """Each frequency with its numbers. A lost number is refused: it would shift all the rest."""
    size = 3 if ports == 1 else 9 if contents.keywords.get("matrix format", "full") == "full" else 7
    promised = contents.keywords.get("number of frequencies")
    records: list[list[float]] = []
    is_noise = False
    for line in contents.data:
        count = len(line.values)
        is_start = not records or len(records[-1]) == size
        if (
            is_start
            and records
            and ports == 2
            and not contents.keywords
            and count == _NOISE_NUMBERS
        ):
            is_noise = (
                is_noise or line.values[0] <= records[-1][0]
            )  # version 1 marks it by nothing else
        if is_start and not is_noise:
            records.append([])
        if is_noise:
            is_sound = count == _NOISE_NUMBERS
        else:
            records[-1] += line.values
            # Where no count can confirm the reading, a line must not break inside a pair.
            is_sound = len(records[-1]) <= size and bool(promised or len(records[-1]) % 2)
        if not is_sound:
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
    """Each port's at each point: from a simulator's comments, else [Reference], else the option line."""
    if blocks := contents.port_impedances:
        if len(blocks) != count or any(
            len(block) not in (2 * ports, 2 * ports**2) for block in blocks
        ):
            raise refusal("port-impedances", file=name)
        references = [[complex(*block[:2]), complex(*block[-2:])][:ports] for block in blocks]
    else:
        given = contents.options and contents.options.ohms
        if "reference" in contents.keywords:
            given = tuple(contents.references)
        elif given is None and "not renormalized" not in contents.comments:
            given = (_DEFAULT_OHMS,)
        elif not given and stated.reference_ohms:
            given = (stated.reference_ohms,)
        if not given:
            raise refusal("no-reference", file=name)
        if len(given) != ports and (len(given) > 1 or "reference" in contents.keywords):
            raise refusal("bad-reference", file=name)
        references = [[complex(given[0]), complex(given[-1])][:ports]] * count
    if not all(
        LEAST_OHMS <= z.real <= MOST_OHMS and abs(z.imag) <= MOST_OHMS
        for point in references
        for z in point
    ):
        raise refusal("bad-reference", file=name)
    return references


def _against_resistance(reflection: complex, reference: complex, is_power_wave: bool) -> complex:
    """A reflection against a complex impedance, as one against its real part."""
    if not reference.imag:
        return reflection
    voltage = (reference.conjugate() if is_power_wave else reference) + reference * reflection
    current = 1 - reflection
    return quotient(voltage - reference.real * current, voltage + reference.real * current)


def _terminated(kind: str, matrix: list[complex], port: int, ohms: list[float]) -> complex:
    """The reflection at `port` of Z, Y, H or G parameters, with the other port on its own reference."""
    is_impedance = _IS_IMPEDANCE[kind]
    scales = [1 / value if is_impedance[index] else value for index, value in enumerate(ohms)]
    own = matrix[-port] * scales[port]
    if len(matrix) > 1:
        other = matrix[port - 1] * scales[1 - port]
        own -= quotient(matrix[1] * matrix[-2] * scales[0] * scales[1], other + 1)
    return reflection_of(own, 1) * (1 if is_impedance[port] else -1)
