"""Define the patterns for what is left of a code whose letters were garbled or lost."""

import re

from antcode.grammar.letters import CODE_LETTERS, LOST_MARKS
from antcode.grammar.search.patterns import DASH, LETTER, LOST_MARK, any_of, one_of
from antcode.notation.spelling import DASHES

# Damage spares digits and punctuation. A code's skeleton is its first stop (/ when typed in the
# English layout) or its first bracket, with the digits around it. The two patterns below start just
# after that mark, so each lookbehind ends with a "." for the mark itself.

_AROUND_STOP = one_of(
    "(?<=[0-9].) ?[0-9][./] ?[1-9]",  # 5.1.2, an outdoor code
    r"(?:(?<=-[1-9].)|(?<=[^0-9.,;|\t/][5-7].))[1-9]",  # -6.1, an indoor code
)
_BEFORE_BRACKET = "(?:(?<=[-./][0-9].)|(?<=[./][0-9]..)|(?<=[./][0-9]...))"  # .2( or .2 (

SKELETON = rf"[./(](?:(?<=[./]){_AROUND_STOP}|(?<=\(){_BEFORE_BRACKET})"

# The same for each mark. In a long text, `re` skips to a lone literal far more quickly.
SKELETON_BY_CHARACTER = {
    ".": rf"\.{_AROUND_STOP}",
    "/": f"/{_AROUND_STOP}",
    "(": rf"\({_BEFORE_BRACKET}",
}

# A code that is garbled only after its start, because it starts in Latin letters or only its dash
# was pasted in: АТКГ-5.1.21вЂ”6.
_UNGARBLED = rf"\x00-\x7f{CODE_LETTERS}{CODE_LETTERS.lower()}{re.escape(DASHES)}"
_UNGARBLED_RUN = f"(?:(?!  |[|])[{_UNGARBLED}]){{0,40}}+"  # within one cell
# The У in АПУН or АП-УН is only a slip, though some code page would make it of Г.
_MISTYPED_LETTER = f"(?:(?<=[А-я])|(?<=[А-я][-(/_]))[А-я][{_UNGARBLED}]"
_GARBLED_RUN = rf"(?!{_MISTYPED_LETTER})[^{_UNGARBLED}][^\x00-\x7f]{{0,11}}"
GARBLED_AFTER_START = f"[AaАа][TtPpRrТтРрПп]{_UNGARBLED_RUN}{_GARBLED_RUN} ?[-(./0-9]"


def _letters(*places: str) -> str:
    """Build a pattern for letters that may be lost. Each argument has the choices for one place.

    A lost letter leaves one mark, or one for each of its two bytes.
    """
    count = len(places)
    all_lost = f"(?:{LOST_MARK}{{{count}}}){{1,2}}"
    has_survivor = rf"(?={LOST_MARK}{{0,{2 * count - 2}}}[^\W\d_п])"  # п starts a garbled U+FFFD
    some_lost = "".join(f"(?:{any_of(choices)}|{LOST_MARK}{{1,2}})" for choices in places)
    return one_of(all_lost, has_survivor + some_lost)


_SUBSCRIPT = f"[_({{]{{0,2}}{_letters('СК', 'КА', 'АБ', 'ТЛ')}[)}}]?"  # СКАТ or КАБЛ
_OUTDOOR = one_of(
    _letters("А", "ТР", "КИ", "ГВ"),  # ????
    f"{_letters('А', 'ТР')} {_letters('КИ', 'ГВ')}",  # ?? ??
    f"(?P<cable>{_letters('А', 'ТР')}{_SUBSCRIPT}{_letters('ГВ')})",  # ??_?????
    f"(?P<run_on>{LOST_MARK}{{5,40}})",  # joined to the word before it
)
_SECOND_POLARIZATION = rf"(?:\({_letters('В')}\)|/{_letters('В')})?"
_INDOOR = rf"(?P<indoor>{_letters('А', 'Т', 'ПН')})(?![^0-9]{{1,12}}[0-9]+\.[0-9]\.[0-9])"
_HYPHEN = f"(?P<hyphen> ?{DASH} ?| {LOST_MARK}{{1,3}} |{LOST_MARK}{{1,3}}?)"
_TRANSMITTING = f"(?P<transmitting>{_letters('А', 'П')}-?{_letters('ГВЭ', 'КН')})"

# The head of a code in which any letter, or the hyphen, may be lost: ????- in ????-5.1.21-60.1.
LOST_HEAD = rf"(?<![\w{LOST_MARKS}½╜])" + one_of(
    rf"{_TRANSMITTING}\.(?=[0-9](?: |{LOST_MARK})?\([0-9IV])",
    rf"(?:{_INDOOR}|{_OUTDOOR}{_SECOND_POLARIZATION})(?:{_HYPHEN}| )(?=[1-9]0?\.[0-9])",
)

_POWER_CLASS = one_of(
    f"{LOST_MARK}{{2,6}}", f"{LETTER}{LOST_MARK}{{1,2}}", f"{LOST_MARK}{{1,2}}{LETTER}"
)
_SPACE_OR_UNIT = one_of(
    f"(?<=[,;]){LOST_MARK}(?=[0-9])",  # 1,?6
    rf"(?<=[0-9]){LOST_MARK}(?=\()",  # 2?(
    f"(?<=[0-9]) ?{LOST_MARK}{{3,6}}(?=[;)])",  # 230 ???)
)
# What may be lost after the head. The name of the group says what it was.
LOST_PIECE = one_of(
    f"(?P<dash>(?<=[0-9IV])(?:{LOST_MARK}{{1,3}}| {LOST_MARK}{{1,3}} )(?=[0-9IV]))",
    rf"(?P<power_class>(?<=[). ]){_POWER_CLASS}(?= ?\([0-9]))",
    f"(?P<standard>{LOST_MARK}{{4,8}}(?: {LOST_MARK}{{1,2}})?(?= (?:51269|11289|51138)))",
    f"(?P<space>{_SPACE_OR_UNIT})",
)

# An even run of marks, longer than most words, as "антенна" leaves when each byte is marked.
WORD_LOST_BYTEWISE = f"(?<![{LOST_MARKS}])(?:[{LOST_MARKS}]{{2}}){{7,}}+(?![{LOST_MARKS}])"
