"""Telling from a product's name or properties that it has an amplifier."""

import re
from collections.abc import Callable
from functools import lru_cache

from antcode.notation.headings import bare_heading

_DENIED = (
    r"\b(?:не|not|non)[\s-]*(?:актив|active|amplified)"
    r"|\b(?:без|б/|нет|не требует|под|для|without|w/o|no)\s*(?:(?:\w+ого|an?|built-in)\s+)?"
    r"(?:пред|pre-?)?(?:усил|amp|мшу|lna)"
    r"|(?:усилител\w*|amplifier)\W+(?:нет|no|none|отсутству\w+|не\s+(?:треб|нуж|вход)\w+|not\s+(?:required|included))\b"
    r"|\b(?:активн\w+|active)\s+(?:вибратор|элемент|element)"  # the driven element of any antenna
)
_ACTIVE = (
    r"\b(?:акт\.|актив(?:н|\b)|active\b|(?:pre-?)?amplified\b)"
    r"|\b(?:[сc]о?|with)\s+(?:[\w-]+\s+){0,2}?(?:пред|pre-?)?(?:усилител|усил\b|ус\.|amp\b|amplifier|мшу|lna)"
)
_AMPLIFIER = r"усилител|amplifier|\b(?:preamp|мшу|lna)\b"
_PASSIVE = r"\b(?:пассив|passive)"
# Other columns that name the product or its kind. A description may speak of any amplifier.
_NAMING = re.compile(
    "наименование|номенклатура|название|тип|вид|исполнение|характеристика|характертов|ie_name|name|title|type"
)
# Not «Активность» or «Активен», by which a shop says that a product is on sale.
_FLAG = (
    r"активная(?: антенна| ?/ ?пассивная)?|(?:наличие |встроенный |с |built-in )?(?:усилител(?:ь|я|ем)|amplifier)"
    r"|(?:(?:напряжение )?питани[ея]|ток потребления|коэффициент шума) усилителя(?:,.*)?"
)
# A model or a figure, such as «SWA-9000» or «5 В», says yes too.
_YES = (
    r"да|есть|true|истина|yes|\+|встроен\w*|в комплекте|активная|(?!не|no|без|опци|реком).*[1-9].*"
)
_GROUP = re.compile(r"(?:под)?(?:групп[аы]|категория|раздел)\b|родитель|category")


def says_active(heading: str, cell: str) -> bool:
    """True of ``Тип: Активная``, ``Усилитель: есть`` and ``Группа: Активные антенны``."""
    test = _test_for(heading)
    return bool(test and test(cell))


def may_say_active(heading: str) -> bool:
    return _test_for(heading) is not None


def is_active_group(title: str) -> bool:
    """False of «Антенны и усилители» and of «Активные и пассивные», which hold other antennas too."""
    title = re.sub(_DENIED, " ", title.lower())
    return bool(re.search(_ACTIVE, title)) and not re.search(_PASSIVE, title)


def _is_yes(cell: str) -> bool:
    return bool(re.fullmatch(_YES, cell.strip().lower()[:100]))


@lru_cache(maxsize=1024)
def _test_for(heading: str) -> Callable[[str], bool] | None:
    words = (
        heading if "." in heading else re.sub("(?<=[а-я])(?=[А-Я])", " ", heading)
    )  # ВидНоменклатуры
    bare = bare_heading(words).lower()
    if re.fullmatch(_FLAG, bare):
        return _is_yes
    if any(map(_NAMING.fullmatch, f"{heading} {words}".lower().split())):
        return is_named_active
    return is_active_group if _GROUP.match(bare) else None


def is_named_active(name: str) -> bool:
    """True of "активная" and "с усилителем"; false of "неактивная", "пассивная" and "без усилителя"."""
    name = name.lower()
    if not re.search("акт|ус[и.]|мшу|activ|amp|lna", name):
        return False
    name = re.sub(_DENIED, " ", name)
    return bool(
        re.search(_ACTIVE, name) or (re.search(_AMPLIFIER, name) and not re.search(_PASSIVE, name))
    )
