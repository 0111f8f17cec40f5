"""What a column of figures holds, from its Russian or English heading: ``КУ IV-V, дБ(и), не менее``."""

import re
from functools import lru_cache
from typing import NamedTuple

from antcode.bands import Band, in_order
from antcode.notation.lists import list_items, read_bands
from antcode.notation.spelling import plain, whole_word
from antcode.notation.units import AT_LEAST, AT_MOST, NO_WORSE, read_unit
from antcode.parameters import STATED

# What instruments record besides the parameters. Longer names come before their own beginnings.
_MEASURED = {
    "frequency": "частота|частоты|frequency|freq|f",
    "return_loss": "(?:обратные|возвратные) потери|потери на отражение|затухание отражения|return loss|rl",
    "s11": "s11",
    "elevation": "угол места|elevation(?: angle)?",
    "zenith": "зенитный угол|zenith(?: angle)?",
    "angle": "угол(?: поворота)?|азимут|azimuth(?: angle)?|angle|phi|theta|φ|θ",
    "cross": r"(?:уровень )?кросс ?(?:поляризаци\w+)?(?: уровень)?|(?:cross|x) ?pol(?:ar)?(?: level)?|cross(?: level)?",
    "field": "[eе] [eе] ?(?:max|макс)",
    "level": "(?:относительный )?уровень(?: сигнала)?|дн|амплитуда"
    "|(?:relative )?level|amplitude|co ?pol(?:ar)?(?: level)?",
    "loss": "ослабление|attenuation|loss",
}
_NAMES = {
    quantity: whole_word(words.replace(" ", "[ -]"))
    for quantity, words in (
        {name: parameter.headings for name, parameter in STATED.items()} | _MEASURED
    ).items()
    if words
}
_PHRASES = {  # and what each is short or long for
    "дбд": r"(?:относительно|отн) (?:полуволнового )?(?:вибратора|диполя)",
    "дби": r"(?:относительно|отн) изотропн\w+(?: излучателя| антенны)?|\b(?:дб и$|дб изотр\w*)",
    r"\1 усиления": r"\b(коэф\w*|к-т) (?:ус|усил)\b",
}
_FILLER = (
    r"измер\w*|факт\w*|антенны|значение|образец|ед|в|measured|antenna|value|ratio|rel|sample|in"
)
_PROMISES = {
    "min": AT_LEAST,
    "max": AT_MOST,
    "claim": rf"{NO_WORSE}|заявленн\w+|средн\w+|паспортн\w+|declared|mean",
}
_OTHER_UNIT = r"(?:db|дб|раз|rad|рад|lin)\w*|\w*(?:hz|гц)|times"
_LONGEST = 120
# Groups that say nothing of what is under them, as «Усилитель» or «Норма» would.
_GROUP = re.compile(
    r"(?i)(?:(?:доп\.?|дополнительн\w+) (?:поле|реквизит\w*)|свойство|атрибут"
    r"|(?:(?:технич|тех\b|электрич|радиотехнич|основн|общ|дополнительн|заявленн|паспортн)\w*\.? ?)*"
    r"(?:характеристики|хар-ки|параметры|данные|показатели|свойства|сведения|информация|атрибуты)"
    r"(?: (?:антенны|изделия|товара|о товаре|об изделии))?|ттх|антенна(?= (?:ку|кзд|ксвн?|коэф\w*)\b)"
    r"|(?:(?:technical|electrical) )?(?:specifications?|specs|parameters|characteristics|attributes))[:/ ]+(?=\S)"
)
_FIELD_ID = re.compile(
    r"(?i)(?<=\S) ?(?:\[([a-z][a-z0-9_]+)\]|\{([a-z][a-z0-9_]+)\})$"
)  # as Bitrix adds it


def bare_heading(heading: str) -> str:
    """Without the group that it stands under, МойСклад's «Доп. поле:», or a field's id in brackets."""
    heading = heading.strip()
    if (found := _FIELD_ID.search(heading[: 2 * _LONGEST])) and not _is_qualifier(
        found[1] or found[2]
    ):
        heading = heading[: found.start()]
    return heading[group.end() :] if (group := _GROUP.match(heading[:_LONGEST])) else heading


def _is_qualifier(word: str) -> bool:
    """Whether the brackets hold a unit, a band or a bound, and no id."""
    is_bound = re.fullmatch("|".join(_PROMISES.values()), word.lower())
    return bool(
        is_bound
        or re.search(r"(?i)(?<![a-z])db[id]", word)
        or _unit(word.lower())
        or read_bands(word)
    )


class Heading(NamedTuple):
    """`quantity` is a parameter's id, or what an instrument records. `unit` is "other" if it is not one that is read.

    `promises` holds "min", "max" and "claim" for such words as «не менее», «не более» and «заявленный»: they suit
    a maker's figure, and never a measurement. `numbers` name a sample, or channels that make up no band.
    A column whose heading has `unknown` words, as ``КСВН, норма`` has, may hold anything.
    """

    quantity: str
    unit: str | None = None
    bands: tuple[Band, ...] = ()
    promises: frozenset[str] = frozenset()
    numbers: tuple[str, ...] = ()
    unknown: tuple[str, ...] = ()


@lru_cache(maxsize=1024)
def read_heading(heading: str, quantity: str | None = None) -> Heading | None:
    """None if it names no quantity, unless the user has said which `quantity` the column holds."""
    words = " ".join(re.findall(r"(?:[^\W_]|[-÷…])+|[<>]=?|[%≤≥±]", plain(heading[:_LONGEST])))
    for usual, phrase in _PHRASES.items():
        words = re.sub(phrase, usual, words)
    words = " ".join(re.sub(whole_word(_FILLER), " ", words).split())
    quantity = quantity or next(
        (name for name, pattern in _NAMES.items() if re.search(pattern, words)), None
    )
    if quantity is None:
        return None
    words = re.sub(_NAMES.get(quantity, "$^"), " ", words)
    if quantity == "gain":
        words = re.sub(whole_word("g"), " ", words)  # its symbol, after its name
    promises = frozenset(
        name for name, pattern in _PROMISES.items() if re.search(whole_word(pattern), words)
    )
    words = re.sub(whole_word("|".join(_PROMISES.values())), " ", words)
    units = {word: found for word in words.split() if (found := _unit(word.strip("-")))}
    bands, numbers, unknown = list[Band](), list[str](), list[str]()
    rest = " ".join(word for word in words.split() if word not in units)
    for item in filter(None, (item.strip("-") for item in list_items(rest))):
        if named := read_bands(item):
            bands += named
        else:
            (numbers if re.fullmatch("[0-9-]+", item) else unknown).append(item)
    unit = _one_unit(set(units.values()))
    return Heading(quantity, unit, in_order(bands), promises, tuple(numbers), tuple(unknown))


def _unit(word: str) -> str | None:
    return read_unit(word) or ("other" if re.fullmatch(_OTHER_UNIT, word) else None)


def _one_unit(units: set[str]) -> str | None:
    if len(units) > 1 and not units.isdisjoint(("dBd", "dBi")):
        units.discard("dB")  # «относительно изотропного излучателя, дБ»
    return "other" if len(units) > 1 else next(iter(units), None)
