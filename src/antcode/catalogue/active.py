"""Tell from all of a product's cells, whatever their headings, if it has an amplifier."""

import re
from collections.abc import Iterable
from enum import Enum, IntEnum, auto
from functools import lru_cache
from typing import NamedTuple

from antcode.layout.vocabulary import NAMING_ROLES, Role, has_role, heading_key, mentions
from antcode.notation import amplifier_words as words

_LONGEST_PHRASE = 60  # a longer cell is a description, unless it is a name
_WORD_BREAK = "(?<=[а-яa-z])(?=[А-ЯA-Z])"  # in a field's name, such as ВидНоменклатуры

# Whole cells, in lower case.
_TICKED = r"да|есть|true|истина|yes|y|1|\+"
_UNTICKED = "false|ложь|n|0"  # also what a box holds that nobody has looked at
_NO = r"(?:нет|no|none|отсутству\w+|без|пассив\w*|passive|не (?:треб|предусм|встро|установ)\w+)\b.*"
_NO_ANSWER = (
    r"[-—–]*|0[.,]0+|н/д|n/a|null|нет данных|не (?:указ|заявл|вход)\w+.*|(?:опци|option|рекоменд).*"
)


class Directness(IntEnum):
    """How directly a cell speaks of the product. The most direct cells decide."""

    STATED = auto()  # by its name, or in a short cell
    IMPLIED = auto()  # by a description, or by a box that is left unticked
    INHERITED = auto()  # by a group


class AmplifierRemark(NamedTuple):
    """A cell that says that its product has an amplifier, or that it has none."""

    directness: Directness
    has_amplifier: bool
    heading: str
    cell: str


class _Subject(Enum):
    """What a heading says that its cells are about."""

    AMPLIFIER = auto()  # whether there is one: «Усилитель»
    AMPLIFIER_DETAIL = auto()  # «Питание усилителя»
    PASSIVE = auto()
    NAME = auto()
    KIND = auto()
    GROUP = auto()
    STATUS = auto()
    OTHER_PRODUCTS = auto()
    UNKNOWN = auto()


_FLAGS = (_Subject.AMPLIFIER, _Subject.AMPLIFIER_DETAIL, _Subject.PASSIVE)


def amplifier_remarks(fields: Iterable[tuple[str, str]]) -> list[AmplifierRemark]:
    """Return what the (heading, cell) pairs say of an amplifier, the deciding remark first.

    Of two that are equally direct the denial decides, unless they are groups: one column of groups
    does not say that it is nearer to the product than another.
    """
    remarks = (_read_field(heading, cell) for heading, cell in fields)
    return sorted(filter(None, remarks), key=_precedence)


def _precedence(remark: AmplifierRemark) -> tuple[Directness, bool]:
    is_group = remark.directness is Directness.INHERITED
    return remark.directness, remark.has_amplifier != is_group


def may_say_active(heading: str) -> bool:
    """Return True if this is a usual heading for saying that a product is active."""
    return _subject_of(heading) in (*_FLAGS, _Subject.NAME, _Subject.KIND, _Subject.GROUP)


def _read_field(heading: str, cell: str) -> AmplifierRemark | None:
    subject = _subject_of(heading)
    if subject in _FLAGS:
        answer = heading_key(cell)
        says = _read_flag(subject, answer)
        directness = Directness.IMPLIED if re.fullmatch(_UNTICKED, answer) else Directness.STATED
    elif words.may_speak_of_amplifier(cell):
        directness, says = _read_text(subject, cell.strip())
    else:
        return None
    return None if says is None else AmplifierRemark(directness, says, heading, cell)


def _read_flag(subject: _Subject, answer: str) -> bool | None:
    """Read a cell whose heading names the amplifier. Whatever is not a "no" is a "yes"."""
    if re.fullmatch(_NO_ANSWER, answer):
        return None
    is_no = bool(re.fullmatch(f"{_NO}|{_UNTICKED}", answer))
    if subject is _Subject.PASSIVE:
        return False if re.fullmatch(_TICKED, answer) else is_no or None
    if is_no or words.read_phrase(answer) is False:
        # An amplifier may well have no power supply, or no control.
        return False if subject is _Subject.AMPLIFIER else None
    return True


def _read_text(subject: _Subject, cell: str) -> tuple[Directness, bool | None]:
    is_short = len(cell) <= _LONGEST_PHRASE
    is_on_sale = subject is _Subject.STATUS and len(cell.split()) <= 2  # «Активный», «не активна»
    if is_on_sale or subject is _Subject.OTHER_PRODUCTS:
        return Directness.IMPLIED, None
    if subject is _Subject.NAME:
        return Directness.STATED, words.read_phrase(cell)
    if subject is _Subject.GROUP or (is_short and words.names_group(cell)):
        return Directness.INHERITED, words.read_groups(cell)
    if subject is _Subject.KIND and cell.lower() in ("пассивный", "пассивное"):
        return Directness.STATED, False
    if is_short:
        return Directness.STATED, words.read_phrase(cell)
    return Directness.IMPLIED, words.read_description(cell)


@lru_cache(maxsize=1024)  # asked for each field of each entry in a search
def _subject_of(heading: str) -> _Subject:
    spaced = re.sub(_WORD_BREAK, " ", heading)
    if mentions(spaced, Role.RELATED):
        return _Subject.OTHER_PRODUCTS
    if has_role(spaced, Role.AMPLIFIER):
        return _Subject.AMPLIFIER
    if has_role(spaced, Role.PASSIVE):
        return _Subject.PASSIVE
    if mentions(spaced, Role.AMPLIFIER):
        return _Subject.AMPLIFIER_DETAIL
    if has_role(heading, Role.GROUP) or has_role(spaced, Role.GROUP):
        return _Subject.GROUP
    if has_role(spaced, *NAMING_ROLES):
        return _Subject.NAME
    if mentions(spaced, Role.STATUS):
        return _Subject.STATUS
    return _Subject.KIND if mentions(spaced, Role.KIND) else _Subject.UNKNOWN
