"""Tell from a product's name or properties that it has an amplifier."""

import re
from collections.abc import Callable
from functools import lru_cache

from antcode.grammar import may_hold_code
from antcode.layout.vocabulary import NAMING_ROLES, Role, has_role, mentions

# The patterns are for text in lower case.
_DENIED = "|".join(
    [
        r"\b(?:не|not|non)[\s-]*(?:актив|active|amplified)",  # «неактивная»
        # «без встроенного усилителя», «под усилитель»
        r"\b(?:без|б/|нет|не требует|под|для|without|w/o|no)\s*(?:(?:\w+ого|an?|built-in)\s+)?"
        r"(?:пред|pre-?)?(?:усил|amp|мшу|lna)",
        # «усилитель: нет», «усилитель не требуется»
        r"(?:усилител\w*|amplifier)\W+"
        r"(?:нет|no|none|отсутству\w+|не\s+(?:треб|нуж|вход)\w+|not\s+(?:required|included))\b",
        r"\b(?:активн\w+|active)\s+(?:вибратор|элемент|element)",  # any antenna's driven element
    ]
)
_ACTIVE = "|".join(
    [
        r"\b(?:акт\.|актив(?:н|\b)|active\b|(?:pre-?)?amplified\b)",
        # «с усилителем», «со встроенным МШУ»
        r"\b(?:[сc]о?|with)\s+(?:[\w-]+\s+){0,2}?(?:пред|pre-?)?"
        r"(?:усилител|усил\b|ус\.|amp\b|amplifier|мшу|lna)",
    ]
)
_AMPLIFIER = r"усилител|amplifier|\b(?:preamp|мшу|lna)\b"
_PASSIVE = r"\b(?:пассив|passive)"
_ANY_OF_THESE = "акт|ус[и.]|мшу|activ|amp|lna"  # a quick test, which most names fail
_YES = "|".join(
    [
        r"да|есть|true|истина|yes|\+|встроен\w*|в комплекте|активная",
        r"(?!не|no|без|опци|реком).*[1-9].*",  # a model or a figure, such as «SWA-9000» or «5 В»
    ]
)
_WORD_BREAK = "(?<=[а-я])(?=[А-Я])"  # in a name of 1С's, such as ВидНоменклатуры


def says_active(heading: str, cell: str) -> bool:
    """Return True for ``Тип: Активная``, ``Усилитель: есть`` or ``Группа: Активные антенны``.

    The words around a code name the product too, under any heading. A description with no code
    is passed over, since it may speak of any amplifier.
    """
    test = _test_for(heading)
    if test and test(cell):
        return True
    return is_named_active(cell) and may_hold_code(cell)


def may_say_active(heading: str) -> bool:
    """Return True if a cell under this heading could make its product active."""
    return _test_for(heading) is not None


def is_named_active(name: str) -> bool:
    """Return True for «активная» or «с усилителем», but not «неактивная» or «без усилителя»."""
    name = name.lower()
    if not re.search(_ANY_OF_THESE, name):
        return False
    name = re.sub(_DENIED, " ", name)
    names_amplifier = re.search(_AMPLIFIER, name) and not re.search(_PASSIVE, name)
    return bool(re.search(_ACTIVE, name) or names_amplifier)


def is_active_group(title: str) -> bool:
    """Return True for «Активные антенны», but not for a mixed group: «Антенны и усилители»."""
    title = re.sub(_DENIED, " ", title.lower())
    return bool(re.search(_ACTIVE, title)) and not re.search(_PASSIVE, title)


def _is_yes(cell: str) -> bool:
    return bool(re.fullmatch(_YES, cell.strip().lower()[:100]))


@lru_cache(maxsize=1024)  # asked for each field of each entry in a search
def _test_for(heading: str) -> Callable[[str], bool] | None:
    words = heading if "." in heading else re.sub(_WORD_BREAK, " ", heading)
    if has_role(words, Role.AMPLIFIER):
        return _is_yes
    if has_role(words, *NAMING_ROLES) or mentions(f"{heading} {words}", Role.NAME, Role.KIND):
        return is_named_active
    return is_active_group if has_role(words, Role.GROUP) else None
