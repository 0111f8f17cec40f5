"""Telling a text table's delimiter, or that it is a plain list."""

import re
from collections import Counter

from antcode.tabular.header import is_heading
from antcode.tabular.limits import Unusable
from antcode.tabular.model import Hints

_CANDIDATES = "\t;,"
_NAMES = {"tab": "\t", "\\t": "\t", "comma": ",", "semicolon": ";", "space": " ", "none": ""}
_LINES_SAMPLED = 60
_QUOTED = re.compile(r'(?<![^\t;,\r\n]) ?"((?:[^"]|""){0,5000}+)"(?![^\t;,\r\n])')
_BLANKED = str.maketrans("\t;,\r\n", "     ")
_NUMBERS = re.compile(r"[-+0-9.,;eE ]+")
# Where a mark cannot be prose or a decimal comma.
_FIRM = {"\t": re.compile(r"\t"), ";": re.compile(r";(?! )| ;"), ",": re.compile(r"(?<![0-9]),(?! )|,(?![ 0-9])")}


def named_delimiter(given: str) -> str:
    """The character that a user means; "" for none."""
    mark = _NAMES.get(given.lower(), given)
    if len(mark) > 1 or mark.isalnum() or (mark and mark in '"\r\n\0'):
        raise Unusable("bad-delimiter", delimiter=given)
    return mark


def detect_delimiter(sample: str, hints: Hints) -> str:
    """The delimiter, or "" for a list. Marks inside quotes and inside the caller's values are no evidence."""
    unquoted = _QUOTED.sub(lambda found: found[1].translate(_BLANKED) or "_", sample)
    lines = [_masked(line, hints) for line in re.split(r"[\r\n]+", unquoted)[:_LINES_SAMPLED] if line.strip()]
    ranked = sorted(((_evidence(lines, mark, hints), mark) for mark in _CANDIDATES), key=lambda pair: -pair[0])
    (most, best), (next_most, second), _ = ranked
    if most < 0.5:
        return ""
    if most == next_most and best != "\t":
        raise Unusable("unsure-delimiter", first=best, second=second)
    return best


def _masked(line: str, hints: Hints) -> str:
    for start, end in hints.values(line):
        line = line[:start] + "\0" * (end - start) + line[end:]
    return line


def _evidence(lines: list[str], mark: str, hints: Hints) -> float:
    """About the share of lines that the mark firmly splits alike, plus a bonus if it splits a header."""
    split = [line for line in lines if mark in line]
    if not split:
        return 0
    firm = [line for line in split if _FIRM[mark].search(line) or _is_numbers(line, mark)]
    usual, alike = Counter(line.count(mark) for line in split).most_common(1)[0]
    score = len(firm) / len(lines) * (1 + alike / len(split) / 10) + min(usual, 50) / 1000
    if mark != ",":
        score *= 1.5 if mark == "\t" else 1.2
    return score + max(_header_bonus(line, mark, split, hints) for line in split[:20])


def _is_numbers(line: str, mark: str) -> bool:
    return bool(_NUMBERS.fullmatch(line)) and (mark == ";" or ";" not in line)


def _header_bonus(line: str, mark: str, split: list[str], hints: Hints) -> float:
    cells = line.split(mark)
    if "\0" in line or (mark == "," and ("\t" in line or ";" in line)):
        return 0
    headings = sum(is_heading(cell, hints) for cell in cells)
    if headings >= 2 or (headings and _FIRM[mark].search(line)):
        return 1.5
    # Unknown headings: a first line of words, firmly split as the lines under it are.
    is_words = line is split[0] and _FIRM[mark].search(line) and not re.search("[0-9]", line)
    return 0.5 if is_words and len(split) > 1 and split[1].count(mark) >= len(cells) - 1 else 0
