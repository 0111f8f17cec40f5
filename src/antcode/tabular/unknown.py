"""Recognise cells with no known value: error values, and formulas saved without a result."""

import re

# Readers put this in the cell of a formula with no result, so that it is not taken for empty.
NO_SAVED_VALUE = "#FORMULA?"
SOME_ERROR = "#VALUE!"
NOT_FOUND = ("#N/A", "#Н/Д")

# Error values in English and in Russian, such as #REF! and #ССЫЛКА!, and NO_SAVED_VALUE.
_ENGLISH_ERRORS = "REF|VALUE|DIV/0|NUM|NULL|SPILL|CALC|ERROR"
_RUSSIAN_ERRORS = "ССЫЛКА|ССЫЛ|ЗНАЧЕН|ЗНАЧ|ДЕЛ/0|ЧИСЛО|ПУСТО|ПЕРЕНОС|ВЫЧИСЛ"
UNKNOWN = re.compile(
    rf"#(?:FORMULA\?|N/A|Н/Д|NAME\?|ИМЯ\?|(?:{_ENGLISH_ERRORS}|{_RUSSIAN_ERRORS})!)"
)


def is_unknown(cell: object) -> bool:
    """Return True if the cell holds an error value, or a formula with no saved result."""
    return isinstance(cell, str) and "#" in cell and bool(UNKNOWN.fullmatch(cell.strip()))


def as_error(shown: str) -> str:
    """Return the text for a cell that a workbook marks as an error.

    An unfamiliar error becomes #VALUE!, so that `is_unknown` always recognises the result.
    """
    return shown.strip() if is_unknown(shown) else SOME_ERROR
