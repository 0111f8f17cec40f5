"""The workbooks that the other scripts time: six columns, and no code twice. Run alone, it does nothing."""

import itertools
import random
import re
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path

import antcode
from antcode import rules
from antcode.bands import FM_BANDS, TV_BANDS, channels_of
from antcode.tabular import open_table, write_csv

ROWS = 25_000
GOODS = [
    "Кабель коаксиальный РК 75",
    "Адаптер питания",
    "Автомат защиты ВА47",
    "Чайник «Пример»",
    'Кронштейн "Пример"',
]


def makers_codes() -> Iterator[str]:
    """Yield valid codes without end: some 700 antennas, then their next modifications and powers."""
    coverage = [(5, f"{first}—{last}") for first in range(21, 35, 2) for last in range(42, 61, 3)]
    coverage += [(1, "8"), (2, "1, 3"), (3, "1—5"), (4, "6—12"), (6, "1—12"), (7, "1—60")]
    shapes = [
        *(
            f"АТ{use}{plane}-{type_}.{category}.{channels}.{{}}"
            for use, plane, category, (type_, channels) in itertools.product(
                "КИ", "ГВ", (1, 2, 3), coverage
            )
        ),
        *(
            f"АР{use}Г-{bands}.{{}}"
            for use in "КИ"
            for bands in ("8.1.87,5—100", "9.2.65,9—73,94; 100—107,9")
        ),
        *(f"АТ{tuning}-{type_}.{{}}" for tuning in "ПН" for type_ in (5, 6, 7)),
        *(
            f"АПГ{pattern}.2 ({band}). БМ ({{}},5)"
            for pattern in "КН"
            for band in ("174—230", "470—582")
        ),
    ]
    random.Random(1).shuffle(shapes)
    return (shape.format(number) for number in itertools.count(1) for shape in shapes)


def random_designation(chance: random.Random) -> antcode.Designation:
    """Every field is drawn anew."""
    family = chance.choice(("tv", "tv", "radio", "indoor", "transmitting"))
    modification = chance.randint(1, 99_999)  # wide, so that even indoor codes never repeat
    if family == "indoor":
        return antcode.IndoorAntenna(
            tunable=chance.random() < 0.5, type=chance.randint(5, 7), modification=modification
        )
    if family == "transmitting":
        bands = [chance.choice(TV_BANDS), *chance.sample(FM_BANDS, chance.randint(0, 2))]
        return antcode.TransmittingAntenna(
            polarization=chance.choice(("horizontal", "vertical", "elliptical")),
            pattern=chance.choice(("circular", "directional")),
            type=2 if len(bands) == 1 else 3,
            bands=bands,
            power_kw=Decimal(modification) / 1000,
        )
    purpose = chance.choice(("collective", "individual", "cable"))
    outdoor = {
        "purpose": purpose,
        "polarization": chance.choice(("horizontal", "vertical", "alternative", "combined")),
        "category": chance.randint(1, 2) + 2 * (purpose == "cable"),
        "modification": modification,
    }
    if family == "radio":
        bands = chance.sample(FM_BANDS, chance.randint(1, 3))
        return antcode.RadioAntenna(type=7 + len(bands), bands=bands, **outdoor)
    type_ = chance.randint(1, 7)
    allowed = channels_of(rules.TYPE_BANDS[type_])
    first, last = sorted(chance.sample(range(len(allowed)), 2))
    channels = (
        allowed[first : last + 1]
        if type_ > 2
        else chance.sample(allowed, chance.randint(2, 4) if type_ == 2 else 1)
    )
    return antcode.TvAntenna(type=type_, channels=channels, **outdoor)


def mixed_codes() -> Iterator[str]:
    """Codes drawn at random, without end: 15 % are misspelled and 5 % are wrong."""
    chance, seen = random.Random(1), set()
    misspellings = (
        str.lower,
        lambda code: code.replace("А", "A"),
        lambda code: antcode.emit(antcode.parse(code), "latin"),
    )
    mistakes = (
        lambda code: re.sub("[0-9]+", lambda type_: str(int(type_[0]) + 4), code, count=1),
        lambda code: re.sub("[0-9]+(?=[^0-9]*$)", r"\g<0>М", code),
        lambda code: code.replace(".", ",", 1) if code.count(".") > 1 else code + ".2",
    )
    while True:
        if (designation := random_designation(chance)) not in seen:
            seen.add(designation)
            code, luck = str(designation), chance.random()
            yield (
                code
                if luck < 0.8
                else chance.choice(misspellings if luck < 0.95 else mistakes)(code)
            )


def write_price_list(
    path: Path,
    codes: Iterator[str],
    rows: int = ROWS,
    share: float = 1,
    in_name: bool = False,
    priced: bool = True,
) -> None:
    """Write a list in which a `share` of the rows hold a code, in its own column or `in_name`.

    Unless it is `priced`, the last column has a third figure, so that few rows declare the same.
    """
    import xlsxwriter

    chance, last = random.Random(1), "Цена" if priced else "КЗД, дБ"
    with xlsxwriter.Workbook(path) as book:  # with shared strings, as Excel and 1С save it
        sheet = book.add_worksheet("Прайс")
        sheet.write_row(
            0,
            0,
            [
                "Артикул",
                "Наименование",
                "Модель" if in_name else "Обозначение",
                "КУ, дБи",
                "КСВН",
                last,
            ],
        )
        for number in range(1, rows + 1):
            name, model = f"{chance.choice(GOODS)} {number}", f"ТВ-{chance.randrange(10**6)}"
            if chance.random() < share:
                code = next(codes)
                name, model = (
                    (f"Антенна {code} «Пример», 2 шт", model)
                    if in_name
                    else (f"Антенна «Пример» {number}", code)
                )
            gain, vswr, price = (
                chance.randrange(40, 180) / 10,
                chance.randrange(11, 25) / 10,
                chance.randrange(100, 9000),
            )
            sheet.write_row(
                number,
                0,
                [f"{number:09}", name, model, gain, vswr, price if priced else price % 2500 / 100],
            )


def save_as_csv(workbook: Path) -> None:
    with open_table(workbook) as table, workbook.with_suffix(".csv").open("wb") as file:
        sheet = next(table.sheets())
        write_csv(file, (row.cells for row in sheet.rows()))
