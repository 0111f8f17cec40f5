"""Which of an entry's fields a column fills, by its heading."""

import re
from collections.abc import Iterable
from functools import lru_cache

from antcode.catalogue.figures import Context, promise_of
from antcode.notation.headings import bare_heading, read_heading
from antcode.notation.lists import read_bands
from antcode.notation.spelling import plain
from antcode.notation.units import GAIN_UNITS, read_unit
from antcode.parameters import STATED
from antcode.tabular.cells import column_letter, heading_key

_OF_PRODUCT = r"(?: (?:товара|изделия|номенклатуры|продукции|антенны))?"
# For each field, its headings from the best to the worst.
_FIELDS = {
    "sku": (
        rf"sku|артикул{_OF_PRODUCT}|арт\.?|(?:номенклатура|товар)[ .]артикул|article(?: (?:no\.?|number))?",
        r"артикул (?:поставщика|производителя|продавца)|ваш sku|artnumber|cml2 article|(?:part|item) ?(?:no\.?|number)"
        r"|p/n|(?:номенклатурный|каталожный) номер"
        r"|vendor ?code|артикултов|arti[ck]ul|shop-sku",
        rf"код{_OF_PRODUCT}|код 1[сc]|(?:номенклатура|товар)[ .]код|(?:(?:item|product) )?code"
        r"|кодтов|кодвпрограмме|kod|код товара ?/ ?работ, услуг|код оборудования, изделия,? (?:и )?материала",
        r"внешний код|ид|offer[ .]id|(?:ie )?xml id|артикул (?:wb|ozon)|ozon (?:product )?id",
    ),
    "name": (
        rf"(?:наименование|название){_OF_PRODUCT}|номенклатура[ .]наименование|(?:(?:item|product) )?name"
        r"|наимтов|наименован|наим|naim(?:en)?|ie name"
        r"|наименование и техническ\w+ характеристик\w+(?: .*)?|(?:товар )?наименование, характеристика, сорт.*"
        r"|наименование товар(?:а|ов) ?[(,].*|наименование (?:оборудования|товаров|работ, услуг)|товар наименование",
        r"номенклатура(?:, .*)?|товары?(?: \(.*\))?|title|product|item",
        r"(?:полное|рабочее) наименование|наименование (?:полное|для печати)|full name"
        r"|наименованиеполное|полноенаименование|descr",
    ),
    "manufacturer": (
        r"(?:(?:завод|фирма|предприятие)(?: | ?- ?))?(?:производитель|изготовитель)|manufacturer|maker|producer"
        r"|(?:производитель|изготовитель|manufacturer)[.](?:наименование|name)|производит|изготовите|proizv(?:od)?",
        r"бренд|торговая марка|brand|vendor",
    ),
    "designation": (
        rf"(?:условное )?обозначение{_OF_PRODUCT}(?: по гост)?|designation|тип, марка(?:,? .*)?",
    ),
    "band": (
        r"(?:(?:рабоч|частотн|принимаем|телевизионн)\w+ |тв[ -]?|номера? |№ ?)?"
        r"(?:(?:под)?диапазоны?|полос[аы]|канал(?:ы|а|ов)?|частот[аы]|твк)"
        r"(?: (?:рабочих|принимаемых|частот|каналов|приема|волн|тв|работы|вещания|антенны|пропускания))*"
        r"(?:,? ?\(?(?:мгц|каналы|твк)\)?)?"
        r"|(?:frequency (?:band|range)|bands?|channels?|frequency)(?:,? ?\(?mhz\)?)?",
    ),
}
_GAIN_UNIT = (
    r"(?:ед\.?|единиц[аы])(?: ?(?:изм\.?|измерения))? (?:ку|усиления)|ку,? ед\.?(?: ?изм(?:\.|ерения)?)?"
    r"|gain (?:unit|ref(?:erence)?)"
)
_OTHERS_FIGURES = re.compile(
    r"(?:с |встроенный |параметры |характеристики )?усилител|amplifier|норм|по гост|требован"
)
# What a transposed table calls the row that has the codes.
ROW_LABEL = re.compile(
    r"(?i)(?:условное |полное )?(?:наименование|название|обозначение|номенклатура|модель|марка|маркировка|тип|шифр|код"
    r"|изделие|товар|антенна|описание|name|designation|model|type|code|product|description)"
    rf"{_OF_PRODUCT}(?: по гост.*|, марка)?:?"
)
_DECIBELS = re.compile("(?i)[дd][бbв]")
_LONGEST = 120
_LONGEST_UNIT = 12


@lru_cache(maxsize=1024)
def field_of(heading: str) -> tuple[str, int] | None:
    """The field (sku, name, manufacturer, designation, band or gain_unit) and the heading's rank for it, from 0."""
    key = plain(heading_key(bare_heading(heading[: 2 * _LONGEST])).replace("_", " "))
    for field, patterns in {**_FIELDS, "gain_unit": (_GAIN_UNIT,)}.items():
        for rank, pattern in enumerate(patterns):
            if re.fullmatch(pattern, key):
                return field, rank
    return None


def parameter_in(heading: str) -> str | None:
    """The parameter that a heading mentions, whatever else it says."""
    found = read_heading(heading)
    return found.quantity if found and found.quantity in STATED else None


@lru_cache(maxsize=1024)
def context_of(heading: str, chosen: str | None = None) -> Context | None:
    """What ``КУ IV-V, дБи`` says of its values; None if it says something else too, as ``КУ усилителя`` does.

    For a column `chosen` as a parameter, unknown words are passed over.
    """
    heading = bare_heading(heading)
    found = read_heading(heading, chosen)
    if found is None or found.quantity not in STATED:
        return None
    parameter = STATED[found.quantity]
    unit = None if found.unit == "field" and parameter.unit is None else found.unit  # «отн. ед.»
    promises = {"claim", promise_of(parameter), promise_of(parameter, negative=True)}
    is_letter = len(heading.strip()) == 1  # G may as well be grams
    says_more = (
        found.unknown
        or found.numbers
        or found.promises - promises
        or is_letter
        or field_of(heading)
    )
    if unit not in (None, "dB", *GAIN_UNITS, *parameter.units) or (says_more and not chosen):
        return None
    return Context(parameter.id, found.bands, unit)


def may_name_bands(heading: str) -> bool:
    """True of «Диапазон по паспорту»; false of «Диапазон температур» and «КУ в диапазоне IV»."""
    key = heading_key(heading[:_LONGEST])
    is_other = re.search(
        "темпер|temp|напряж|пита|регул|угл|количество|кол-во|число|продаж|цен", key
    )
    return bool(re.search(r"диапазон|\bканал|частот|\bband|channel|frequen", key)) and not (
        is_other or parameter_in(key)
    )


def reference_in(cell: str) -> str | None:
    """The dBd or dBi of a cell that says nothing else: «дБи», «(dBi)», «в дБд»."""
    if len(cell) > _LONGEST_UNIT or not _DECIBELS.search(cell):
        return None
    found = read_heading(cell, "gain")
    return (
        found.unit
        if found and found.unit in GAIN_UNITS and not (found.numbers or found.unknown)
        else None
    )


def qualifies(cell: str, heading: str) -> bool:
    """Whether a cell next to a parameter's heading gives its unit or its bands, or says whose figures they are."""
    parameter = parameter_in(heading)
    if not parameter or reference_in(cell):
        return parameter == "gain"
    return bool(read_unit(cell.strip("()[]")) or read_bands(cell) or _OTHERS_FIGURES.match(cell))


def is_known(heading: str) -> bool:
    return bool(field_of(heading) or context_of(heading))


def distinct(headings: Iterable[str]) -> list[str]:
    """The headings as keys: a missing one is its column's letter, and a repeated one is numbered."""
    named = [heading or column_letter(index) for index, heading in enumerate(headings)]
    taken, copies, keys = set(named), dict[str, int](), []
    for heading in named:
        key = heading
        if heading in copies:
            while key in taken:
                copies[heading] += 1
                key = f"{heading} ({copies[heading]})"
            taken.add(key)
        copies.setdefault(heading, 1)
        keys.append(key)
    return keys
