"""What a code's characters turn into in the wrong code page or keyboard layout."""

import re
from functools import cache, cached_property
from itertools import product

from antcode.grammar.letters import CODE_LETTERS, LOST_MARKS
from antcode.grammar.rewritten import Rewritten
from antcode.messages import Message, message

_WRITTEN_IN = ("UTF-8", "cp1251", "cp866", "KOI8-R")
_READ_AS = (
    "cp1251",
    "cp866",
    "KOI8-R",
    "cp1252",
    "Latin-1",
    "cp437",
    "cp850",
    "cp1250",
    "ISO-8859-5",
)
_READ_ON_A_MAC = ("MacCyrillic", "MacRoman")
_ALPHABET = "АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ"
# Of two characters that are garbled alike, the earlier is restored.
_CHARACTERS = f"Р{CODE_LETTERS}{_ALPHABET}{_ALPHABET.lower()}—–‑−÷…«»\N{NO-BREAK SPACE}"
# With their second bytes gone, А, И, Н and Р may look alike; a letter's place tells them apart.
_MISPLACED = re.compile(
    "(?P<first>^Р)|(?P<purpose>(?<=^А[ТР])Р)|(?P<last>(?:(?<=^АТ)|(?<=^АП.)|(?<=^АП-.))А)"
)
_TWINS = {"first": "А", "purpose": "И", "last": "Н"}

_LETTER_KEYS = dict(zip("АВГИКЛНОПРСТЭ", 'FDUBRKYJGHCN"', strict=True))
_POWER_CLASS_KEYS = {
    "<V": "БМ",
    ",V": "БМ",
    ",v": "БМ",
    "<v": "БМ",
    "CV": "СМ",
    "cv": "СМ",
}  # a lone V is a band
_PUNCTUATION_KEYS = {"/": ".", "?": ",", "$": ";", "|": "/"}


class Garbling:
    """One way to garble text. `key` is its problem's key."""

    key: str

    def forms(self, character: str) -> list[str]:
        """What the character may have become."""
        raise NotImplementedError

    def cause(self) -> Message | None:
        return None

    @cached_property
    def openings(self) -> tuple[str, ...]:
        """The first two letters of a code, either of which may be Latin and so unharmed."""
        firsts = [form for letter in "Аа" for form in self.forms(letter)]
        seconds = [form for letter in "ТРПтрп" for form in self.forms(letter)]
        pairs = [
            *product(firsts, ("", " "), seconds),
            *product(firsts, [""], "TP"),
            *product("A", [""], seconds),
        ]
        return tuple(map("".join, pairs))

    @cached_property
    def originals(self) -> dict[str, str]:
        return {
            form: character for character in reversed(_CHARACTERS) for form in self.forms(character)
        }

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        return re.compile("|".join(map(re.escape, sorted(self.originals, key=len, reverse=True))))

    def undo(self, text: str) -> Rewritten:
        return Rewritten(text, self.pattern, lambda form: self.originals[form[0]])


class WrongCodePage(Garbling):
    key = "wrong-encoding"

    def __init__(self, written: str, read: str, times: int = 1) -> None:
        self._written, self._read, self._times = written, read, times

    def cause(self) -> Message:
        return message("syntax.read-as", written=self._written, read=self._read)

    def forms(self, character: str) -> list[str]:
        if self._times == 2:
            character = "".join(self._shown(byte)[0] for byte in character.encode(self._written))
        encoded = character.encode(self._written, "ignore")
        return [
            form
            for form in map("".join, product(*map(self._shown, encoded)))
            if form.strip(LOST_MARKS + " ")
        ]

    def _shown(self, byte: int) -> list[str]:
        """A byte that the code page lacks is passed on, marked, blanked or dropped; a special space may turn plain."""
        shown = bytes([byte]).decode(self._read, "ignore")
        if not shown:
            return [chr(byte), bytes([byte]).decode("cp1252", "ignore"), *LOST_MARKS, " ", ""]
        return [shown, " "] if shown == "\N{NO-BREAK SPACE}" else [shown]

    def undo(self, text: str) -> Rewritten:
        restored = super().undo(text)
        if self._written == "UTF-8":
            restored.text = _MISPLACED.sub(
                lambda letter: _TWINS[str(letter.lastgroup)], restored.text
            )
        return restored


class WrongLayout(Garbling):
    """Russian typed with the English layout on. Someone who watches the numbers gets the punctuation right."""

    key = "keyboard-layout"

    def __init__(self, punctuation: dict[str, str]) -> None:
        self._punctuation = punctuation

    def forms(self, character: str) -> list[str]:
        key = _LETTER_KEYS.get(character.upper(), "")
        return [key if character.isupper() else key.lower().replace('"', "'")] if key else []

    @cached_property
    def originals(self) -> dict[str, str]:
        letters = {form: character for character in _CHARACTERS for form in self.forms(character)}
        return (
            letters | _POWER_CLASS_KEYS | {",K": "БЛ", "<K": "БЛ", ",k": "бл"} | self._punctuation
        )


@cache
def code_pages() -> list[Garbling]:
    """The likeliest first."""
    pairs = product(_WRITTEN_IN, _READ_AS + _READ_ON_A_MAC)
    return [
        *(WrongCodePage(written, read) for written, read in pairs if written != read),
        *(WrongCodePage("UTF-8", read, times=2) for read in ("cp1251", "cp1252")),
    ]


@cache
def by_first_character() -> dict[str, list[Garbling]]:
    found: dict[str, list[Garbling]] = {}
    for garbling in [*code_pages(), WrongLayout({}), WrongLayout(_PUNCTUATION_KEYS)]:
        for character in {opening[0] for opening in garbling.openings}:
            found.setdefault(character, []).append(garbling)
    return found
