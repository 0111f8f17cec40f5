"""Work out what a code becomes in the wrong code page or keyboard layout, and undo that."""

import re
from functools import cached_property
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
    "MacCyrillic",
    "MacRoman",
)

_ALPHABET = "АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ"
# Of two characters that are garbled alike, the earlier is restored.
_CHARACTERS = f"Р{CODE_LETTERS}{_ALPHABET}{_ALPHABET.lower()}—–‑−÷…«»\N{NO-BREAK SPACE}"

# Once their second bytes are lost, А, И, Н and Р may look alike. A letter's place tells them apart.
_MISPLACED_LETTER = re.compile(
    "(?P<first>^Р)"  # РТКГ
    "|(?P<purpose>(?<=^А[ТР])Р)"  # АТРГ
    "|(?P<last>(?:(?<=^АТ)|(?<=^АП.)|(?<=^АП-.))А)"  # АТА, АПГА
)
_LETTER_DUE = {"first": "А", "purpose": "И", "last": "Н"}

# What the keys of Russian letters and marks give in the English layout.
_LETTER_KEYS = dict(zip("АВГИКЛНОПРСТЭ", 'FDUBRKYJGHCN"', strict=True))
# М and Б are restored only in pairs, since a lone V is a band and a lone comma is punctuation.
_PAIR_KEYS = {
    **dict.fromkeys(("<V", ",V", ",v", "<v"), "БМ"),
    **dict.fromkeys(("CV", "cv"), "СМ"),
    **dict.fromkeys((",K", "<K"), "БЛ"),  # in КАБЛ
    ",k": "бл",
}
_PUNCTUATION_KEYS = {"/": ".", "?": ",", "$": ";", "|": "/"}


class Garbling:
    """One way in which text gets garbled.

    Attributes:
        key: The key of the problem that reports it.
        openings: What the first two letters of a code may have become.
    """

    key: str

    def __init__(self) -> None:
        firsts = [form for letter in "Аа" for form in self.forms(letter)]
        seconds = [form for letter in "ТРПтрп" for form in self.forms(letter)]
        openings = [
            first + gap + second for first, gap, second in product(firsts, ("", " "), seconds)
        ]
        # Either letter may have been typed in Latin, and so be unharmed.
        openings += [first + second for first, second in product(firsts, "TP")]
        openings += ["A" + second for second in seconds]
        self.openings = tuple(openings)

    def forms(self, character: str) -> list[str]:
        """Return everything that the character may have become."""
        raise NotImplementedError

    def cause(self) -> Message | None:
        """Describe the garbling, if the problem's own wording does not."""
        return None

    def _list_originals(self) -> dict[str, str]:
        return {
            form: character for character in reversed(_CHARACTERS) for form in self.forms(character)
        }

    # The two tables are built on first use: most runs need none, and all would slow start-up.
    @cached_property
    def originals(self) -> dict[str, str]:
        """The character that each garbled form came from."""
        return self._list_originals()

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        """A pattern for any garbled form, which prefers the longest."""
        forms = sorted(self.originals, key=len, reverse=True)
        return re.compile("|".join(map(re.escape, forms)))

    def undo(self, text: str) -> Rewritten:
        """Replace each garbled form in `text` by the character that it came from."""
        return Rewritten(text, self.pattern, lambda form: self.originals[form[0]])


class WrongCodePage(Garbling):
    """Text that was `written` in one encoding and `read` in another, perhaps `twice` over."""

    key = "wrong-encoding"

    def __init__(self, written: str, read: str, *, twice: bool = False) -> None:
        self._written = written
        self._read = read
        self._twice = twice
        super().__init__()

    def cause(self) -> Message:
        return message("syntax.read-as", written=self._written, read=self._read)

    def forms(self, character: str) -> list[str]:
        text = character
        if self._twice:
            text = "".join(self._byte_forms(byte)[0] for byte in text.encode(self._written))
        choices = [self._byte_forms(byte) for byte in text.encode(self._written, "ignore")]
        forms = map("".join, product(*choices))
        return [form for form in forms if form.strip(LOST_MARKS + " ")]

    def _byte_forms(self, byte: int) -> list[str]:
        """Return what one byte may be shown as, the likeliest first."""
        shown = bytes([byte]).decode(self._read, "ignore")
        if not shown:  # the code page lacks it, so it is passed on, marked, blanked or dropped
            return [chr(byte), bytes([byte]).decode("cp1252", "ignore"), *LOST_MARKS, " ", ""]
        if shown == "\N{NO-BREAK SPACE}":
            return [shown, " "]
        return [shown]

    def undo(self, text: str) -> Rewritten:
        restored = super().undo(text)
        if self._written == "UTF-8":
            restored.text = _MISPLACED_LETTER.sub(
                lambda letter: _LETTER_DUE[str(letter.lastgroup)], restored.text
            )
        return restored


class WrongLayout(Garbling):
    """Russian that was typed with the English layout on.

    `punctuation` maps the marks that came out wrong. It is empty for a typist who watched the
    numbers, and so got the marks right.
    """

    key = "keyboard-layout"

    def __init__(self, punctuation: dict[str, str]) -> None:
        self._punctuation = punctuation
        super().__init__()

    def forms(self, character: str) -> list[str]:
        shifted = _LETTER_KEYS.get(character.upper())
        if shifted is None:
            return []
        unshifted = shifted.lower().replace('"', "'")
        return [shifted if character.isupper() else unshifted]

    def _list_originals(self) -> dict[str, str]:
        return super()._list_originals() | _PAIR_KEYS | self._punctuation


def _by_first_character(garblings: list[Garbling]) -> dict[str, list[Garbling]]:
    grouped: dict[str, list[Garbling]] = {}
    for garbling in garblings:
        for character in {opening[0] for opening in garbling.openings}:
            grouped.setdefault(character, []).append(garbling)
    return grouped


# Every mix-up of code pages, the likeliest first.
CODE_PAGES: list[Garbling] = [
    *(WrongCodePage(*pair) for pair in product(_WRITTEN_IN, _READ_AS) if pair[0] != pair[1]),
    WrongCodePage("UTF-8", "cp1251", twice=True),
    WrongCodePage("UTF-8", "cp1252", twice=True),
]

# The garblings that can make a code start with each character.
BY_FIRST_CHARACTER = _by_first_character(
    [*CODE_PAGES, WrongLayout({}), WrongLayout(_PUNCTUATION_KEYS)]
)
