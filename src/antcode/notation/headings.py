"""Read the heading of a column of figures, such as ``КУ IV-V, дБ(и), не менее``.

`read_heading` takes the quantity, the bound, the unit and the bands out of the text in turn,
and reports whatever is left as unknown.
"""

import re
from typing import NamedTuple

from antcode.bands import Band, in_order
from antcode.notation.lists import list_items, read_bands
from antcode.notation.spelling import in_one_alphabet, plain, whole_word
from antcode.notation.units import AT_LEAST, AT_MOST, NO_WORSE, read_unit
from antcode.parameters import STATED

_MAX_LENGTH = 120  # characters of a heading that are read

# What instruments record besides the parameters. A name comes before any that it starts with.
_MEASURED = {
    "frequency": "частота|частоты|frequency|freq|f",
    "return_loss": (
        "(?:обратные|возвратные) потери|потери на отражение|затухание отражения|return loss|rl"
    ),
    "s11": "s11",
    "elevation": "угол места|elevation(?: angle)?",
    "zenith": "зенитный угол|zenith(?: angle)?",
    "angle": "угол(?: поворота)?|азимут|azimuth(?: angle)?|angle|phi|theta|φ|θ",
    "cross": (
        r"(?:уровень )?кросс ?(?:поляризаци\w+)?(?: уровень)?"
        "|(?:cross|x) ?pol(?:ar)?(?: level)?|cross(?: level)?"
    ),
    "field": "[eе] [eе] ?(?:max|макс)",  # "E/Emax", in Latin or Cyrillic letters
    "level": (
        "(?:относительный )?уровень(?: сигнала)?|дн|амплитуда"
        "|(?:relative )?level|amplitude|co ?pol(?:ar)?(?: level)?"
    ),
    "loss": "ослабление|attenuation|loss",
}
_QUANTITIES = {name: parameter.headings for name, parameter in STATED.items()} | _MEASURED
_QUANTITY_PATTERNS = {
    quantity: whole_word(words.replace(" ", "[ -]"))
    for quantity, words in _QUANTITIES.items()
    if words
}

# A word with any range signs in it, or a sign that has a meaning. Other punctuation is dropped.
_TOKEN = r"(?:[^\W_]|[-÷…])+|[<>]=?|[%≤≥±]"
# Phrases, each with the usual spelling that replaces it.
_SYNONYMS = {
    r"(?:относительно|отн) (?:полуволнового )?(?:вибратора|диполя)": "дбд",
    r"(?:относительно|отн) изотропн\w+(?: излучателя| антенны)?|\b(?:дб и$|дб изотр\w*)": "дби",
    r"\bкоэф+-(?:е?н)?т\b": "коэф",
    r"\b(коэф\w*|к-т) (?:ус|усил)\b": r"\1 усиления",
}
_FILLER = (
    r"измер\w*|факт\w*|антенны|значение|образец|ед|в|measured|antenna|value|ratio|rel|sample|in"
)
_PROMISES = {
    "min": AT_LEAST,
    "max": AT_MOST,
    "claim": rf"{NO_WORSE}|заявленн\w+|средн\w+|паспортн\w+|declared|mean",
}
_ANY_PROMISE = "|".join(_PROMISES.values())
# What looks like a unit, though `read_unit` does not know it: "dBc", "раз", "THz".
_OTHER_UNIT = r"(?:db|дб|раз|rad|рад|lin)\w*|\w*(?:hz|гц)|times"
_GAIN_REFERENCE = r"(?i)(?<![a-z])db[id]"  # in "gain_dbi"

# A group heading that says nothing of the columns under it, unlike «Усилитель» or «Норма».
_NEUTRAL_GROUPS = (
    # "Доп. поле", as МойСклад writes it.
    r"(?:доп\.?|дополнительн\w+) (?:поле|реквизит\w*)|свойство|атрибут",
    # "Основные технические характеристики антенны": adjectives, a noun, and whose they are.
    r"(?:(?:технич|тех\b|электрич|радиотехнич|основн|общ|дополнительн|заявленн|паспортн)\w*\.? ?)*"
    r"(?:характеристики|хар-ки|параметры|данные|показатели|свойства|сведения|информация|атрибуты)"
    r"(?: (?:антенны|изделия|товара|о товаре|об изделии))?",
    "ттх",
    "(?:параметр|характеристика|мета|meta|attribute)(?=:)",  # a shop's "Параметр: КУ"
    # "Антенна", but only right before a parameter.
    r"антенна(?= (?:ку|кзд|ксвн?|коэф\w*)\b)",
    r"(?:(?:technical|electrical) )?"
    r"(?:specifications?|specs|parameters|characteristics|attributes)",
)
_GROUP_PREFIX = re.compile(rf"(?i)(?:{'|'.join(_NEUTRAL_GROUPS)})[:/ ]+(?=\S)")
# The id that Bitrix puts after a heading: "КСВН [IP_PROP12]" or "КСВН {IP_PROP12}".
_FIELD_ID = re.compile(r"(?i)(?<=\S) ?(?:\[([a-z][a-z0-9_]+)\]|\{([a-z][a-z0-9_]+)\})$")


class Heading(NamedTuple):
    """What a heading says about its column.

    Attributes:
        quantity: A parameter's id, or the name of something that an instrument records.
        unit: The unit's id; "other" if it is not known, or if there are several.
        bands: The bands that the column is for.
        promises: "min", "max" and "claim", for such words as «не менее», «не более» and
            «заявленный». They suit a maker's figure, and never a measurement.
        numbers: Numbers that name a sample, or channels that make up no whole band.
        unknown: Words that were not understood, as in ``КСВН, норма``. Such a column may hold
            anything.
    """

    quantity: str
    unit: str | None = None
    bands: tuple[Band, ...] = ()
    promises: frozenset[str] = frozenset()
    numbers: tuple[str, ...] = ()
    unknown: tuple[str, ...] = ()


def bare_heading(heading: str) -> str:
    """Strip a neutral group, such as «Доп. поле:», and a field's id in brackets from a heading."""
    heading = heading.strip()

    field_id = _FIELD_ID.search(heading[: 2 * _MAX_LENGTH])
    if field_id and not _is_qualifier(field_id[1] or field_id[2]):
        heading = heading[: field_id.start()]

    group = _GROUP_PREFIX.match(heading[:_MAX_LENGTH])
    return heading[group.end() :] if group else heading


def _is_qualifier(word: str) -> bool:
    """Return True if a word in brackets is a bound, a unit or a band, and so no field's id."""
    return bool(
        re.fullmatch(_ANY_PROMISE, word.lower())
        or re.search(_GAIN_REFERENCE, word)
        or _unit(word.lower())
        or read_bands(word)
    )


def read_heading(heading: str, quantity: str | None = None) -> Heading | None:
    """Take a heading apart, or return None if it names no quantity.

    Pass `quantity` if it is already known what the column holds.
    """
    text = in_one_alphabet(_normalize(heading))
    quantity = quantity or _find_quantity(text)
    if quantity is None:
        return None

    if quantity in _QUANTITY_PATTERNS:
        text = re.sub(_QUANTITY_PATTERNS[quantity], " ", text)
    if quantity == "gain":
        text = re.sub(whole_word("g"), " ", text)  # its symbol, written after its name

    promises = frozenset(
        name for name, pattern in _PROMISES.items() if re.search(whole_word(pattern), text)
    )
    text = re.sub(whole_word(_ANY_PROMISE), " ", text)

    unit, text = _split_unit(text)

    bands: list[Band] = []
    numbers: list[str] = []
    unknown: list[str] = []
    for item in (item.strip("-") for item in list_items(text)):
        if named := read_bands(item):
            bands += named
        elif re.fullmatch("[0-9-]+", item):
            numbers.append(item)
        elif item:
            unknown.append(item)
    return Heading(quantity, unit, in_order(bands), promises, tuple(numbers), tuple(unknown))


def _normalize(heading: str) -> str:
    """Drop punctuation and filler words, and replace synonyms."""
    text = " ".join(re.findall(_TOKEN, plain(heading[:_MAX_LENGTH])))
    for phrase, usual in _SYNONYMS.items():
        text = re.sub(phrase, usual, text)
    text = re.sub(whole_word(_FILLER), " ", text)
    return " ".join(text.split())


def _find_quantity(text: str) -> str | None:
    for quantity, pattern in _QUANTITY_PATTERNS.items():
        if re.search(pattern, text):
            return quantity
    return None


def _split_unit(text: str) -> tuple[str | None, str]:
    """Return the unit that the text names, and the text without it."""
    units: set[str] = set()
    other_words = []
    for word in text.split():
        if unit := _unit(word.strip("-")):
            units.add(unit)
        else:
            other_words.append(word)

    if "dBd" in units or "dBi" in units:
        units.discard("dB")  # «относительно изотропного излучателя, дБ»
    unit = "other" if len(units) > 1 else next(iter(units), None)
    return unit, " ".join(other_words)


def _unit(word: str) -> str | None:
    if unit := read_unit(word):
        return unit
    return "other" if re.fullmatch(_OTHER_UNIT, word) else None
