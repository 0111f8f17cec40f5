"""Read what a file says around its numbers: which antenna it is of, and at which frequency."""

import re
from collections.abc import Iterable

from antcode.grammar import find
from antcode.measurements.recordings import Label
from antcode.measurements.traces import FREQUENCY, frequency_of
from antcode.notation.amplifier_words import read_phrase
from antcode.notation.spelling import RANGE_SIGN, plain

_LONGEST = 1_000  # characters of a line that are read

# The patterns below match text that has been through `plain`.
# The laboratory's own antenna, right before its code: «эталонная антенна АТКГ-…».
_LAB_ANTENNA = (
    r"(?:эталонн|образцов|измерительн|вспомогательн)\w* (?:активн\w+ )?антенн\w*|эталон\w*"
    r"|(?:reference|standard|source) antenna"
)
_OTHER_ANTENNA = re.compile(rf"(?:{_LAB_ANTENNA})(?: типа)?\W*$")
# Signs that a line's amplifier is the antenna's. An instrument has its own, and an "active trace".
_OF_ANTENNA = re.compile(
    r"антенн|antenna|издели|образец|активная\W*$|\bсо? (?:встроенным )?усилител"
    r"|^\W*(?:встроенный )?усилитель\W*(?:да|есть|встроен\w*|включен)?\W*$"
)
# "кросс-поляризация" and "cross polarization" name the other polarization, not the antenna's.
_POLARIZATION = r"(?<!\w)(?<!кросс.)(?<!cross.)(?:поляризаци\w+|polari[sz](?:ation|ed)|pol\b\.?)"
_STATED_POLARIZATIONS = {
    name: re.compile(
        rf"{_POLARIZATION}(?: антенны)?\W*(?:линейная\W*|linear\W*)?"
        rf"(?:{adjective}|(?:{letters})(?![\w/]))"  # «поляризация: горизонтальная», "pol. H"
        rf"|(?:{adjective}) {_POLARIZATION}"  # «горизонтальная поляризация»
    )
    for name, adjective, letters in (
        ("horizontal", r"(?:горизонт|гориз\b|horizontal)\w*\.?", "г|h"),
        # «в» is also a preposition, so it counts only at the end of a phrase.
        ("vertical", r"(?:вертик|верт\b|vertical)\w*\.?", r"в(?! \w)|v"),
        ("mixed", r"(?:кругов|эллипт|наклонн|circular|elliptical|slant)\w*", "[rl]hcp|45"),
    )
}

_FREQUENCY_WORD = r"(?<!\w)(?:частота|на частоте|frequency|freq\.?|f)(?: измерени\w+| дн)?"
# What comes before a pattern's own frequency: «частота:», "f =", «на», "at" or nothing at all.
_INTRODUCED = re.compile(
    rf"(?:{_FREQUENCY_WORD}[ :=-]*"
    r"|(?<!\w)(?:на|at|дн|направленности|pattern|cut)[ ,:(]+"
    rf"|@ ?|^\W*){FREQUENCY}"
)
# The unit before the number, as in two cells side by side: «Частота, МГц» and «174».
_UNIT_FIRST = re.compile(
    rf"{_FREQUENCY_WORD}\W*(?P<unit>[kmg]hz|[кмг]гц)\W*(?P<number>[0-9]+(?:[.,][0-9]+)?)$"
)
_RANGE_GOES_ON = re.compile(rf"(?:{RANGE_SIGN}| до | to )[0-9]")

_VERTICAL_PLANE = re.compile(r"вертикальн\w+ плоскост|(?:vertical|elevation) (?:plane|cut|pattern)")
_HORIZONTAL_PLANE = re.compile(r"горизонтальн\w+ (?:и \w+ )?плоскост|horizontal|azimuth|азимут")
_CROSS_POLAR = re.compile(r"кросс.?поляризац|cross.?pol")
# A line that gives a level, or names both polarizations, is not the title of a cross-polar cut.
_NOT_ONLY_CROSS = re.compile(r"дб|db|основн|(?<!\w)co.?pol")


def other_cut_in(lines: Iterable[str]) -> str | None:
    """Return "vertical" or "cross" if the lines call the pattern that, and not the usual cut."""
    titles = [plain(line[:_LONGEST]) for line in lines]
    if any(map(_VERTICAL_PLANE.search, titles)) and not any(map(_HORIZONTAL_PLANE.search, titles)):
        return "vertical"
    if any(_CROSS_POLAR.search(title) and not _NOT_ONLY_CROSS.search(title) for title in titles):
        return "cross"
    return None


def labels_in(source: str, lines: Iterable[str]) -> tuple[Label, ...]:
    """Return the codes, polarization and amplifier that the lines name, as one label or none.

    Lines that name both polarizations say nothing of which the data are in.
    """
    codes = []
    polarizations = set()
    amplifier = None
    for line in dict.fromkeys(line[:_LONGEST] for line in lines):
        verdicts = find(line)
        for verdict in verdicts:
            start, _ = verdict.span or (0, 0)
            if not _OTHER_ANTENNA.search(plain(line[:start])):
                codes.append(verdict)
        words = plain(line)
        polarizations |= {
            name for name, pattern in _STATED_POLARIZATIONS.items() if pattern.search(words)
        }
        own_words, *_ = re.split(_LAB_ANTENNA, words)
        if (verdicts or _OF_ANTENNA.search(own_words)) and read_phrase(own_words):
            amplifier = line

    polarization = polarizations.pop() if len(polarizations) == 1 else None
    label = Label(source, tuple(codes), polarization, amplifier=amplifier)
    return () if label == Label(source) else (label,)


def frequency_in(lines: Iterable[str]) -> float | None:
    """Return the one frequency that the lines give a pattern, in MHz. A band's edge is none."""
    frequencies = set()
    for line in lines:
        words = plain(line[:_LONGEST])
        for match in (*_INTRODUCED.finditer(words), *_UNIT_FIRST.finditer(words)):
            if not _RANGE_GOES_ON.match(words, match.end()):
                frequencies.add(frequency_of(match))
    return frequencies.pop() if len(frequencies) == 1 else None
