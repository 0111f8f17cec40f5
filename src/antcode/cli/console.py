"""Making the standard streams survive any character, whatever the console's code page."""

import codecs
import io
import sys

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


def _stand_in(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(_STAND_INS.get(character, "?") for character in error.object[error.start : error.end]), error.end


def prepare_console() -> None:
    codecs.register_error("antcode-stand-in", _stand_in)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="antcode-stand-in")
