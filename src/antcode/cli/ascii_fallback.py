"""Text for a code page that lacks some of its characters, with columns and carets kept in place."""

import re

_STAND_INS = {
    **dict.fromkeys("—–−‑", "-"),
    **dict.fromkeys("«»“”„", '"'),
    "≥": ">=",
    "≤": "<=",
    "±": "+/-",
    "×": "x",
    "·": ".",
    "…": "...",
    "→": "->",
    "№": "N",
    "Ω": "Ohm",
    "λ": "lambda",
    "α": "alpha",
    "θ": "theta",
    "°": " deg",
    "\N{NO-BREAK SPACE}": " ",
}
_CYRILLIC = "абвгдеёжзийклмнопрстуфхцчшщъыьэюя"
_LATIN = "a b v g d e e zh z i y k l m n o p r s t u f kh ts ch sh shch ' y ' e yu ya"
for _letter, _sound in zip(_CYRILLIC, _LATIN.split(), strict=True):
    _STAND_INS[_letter], _STAND_INS[_letter.upper()] = _sound, _sound.capitalize()

# A line of `problems.explanation`. Its carets point into the last line that is not one.
_PROBLEM = r" *(?:(\^+) )?\w+: .* \[[a-z0-9-]+\]"


def encodable(words: str, encoding: str) -> str:
    if _fits(words, encoding):
        return words
    stand_ins = {
        letter: _STAND_INS.get(letter, "?") for letter in set(words) if not _fits(letter, encoding)
    }
    lines: list[str] = []
    subject: list[str] = []
    for line in words.split("\n"):
        pieces = _pieces(line, stand_ins)
        if not (problem := re.fullmatch(_PROBLEM, line)):
            subject = pieces
        elif problem[1]:
            start, end = (
                place + sum(len(piece) - 1 for piece in subject[:place])
                for place in problem.span(1)
            )
            pieces[: problem.end(1)] = " " * start + "^" * max(1, end - start)
        lines.append("".join(pieces))
    return "\n".join(lines)


def _fits(words: str, encoding: str) -> bool:
    try:
        words.encode(encoding)
    except UnicodeEncodeError:
        return False
    return True


def _pieces(line: str, stand_ins: dict[str, str]) -> list[str]:
    """What is shown for each character. A long stand-in takes its room from the next gap between columns."""
    pieces, excess = [], 0
    for place, letter in enumerate(line):
        pieces.append(
            "" if excess and line.startswith("  ", place) else stand_ins.get(letter, letter)
        )
        excess += len(pieces[-1]) - 1
    return pieces
