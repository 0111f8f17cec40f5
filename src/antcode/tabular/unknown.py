"""Cells whose value is not known: a spreadsheet's error values, and formulas that were saved without a result."""

import re

NO_SAVED_VALUE = (
    "#FORMULA?"  # stands in such a formula's cell, so that no reader takes it for an empty one
)
SOME_ERROR = "#VALUE!"
NOT_FOUND = ("#N/A", "#Н/Д")

UNKNOWN = re.compile(
    r"#(?:FORMULA\?|N/A|Н/Д|NAME\?|ИМЯ\?"
    r"|(?:REF|VALUE|DIV/0|NUM|NULL|SPILL|CALC|ERROR|ССЫЛКА|ССЫЛ|ЗНАЧЕН|ЗНАЧ|ДЕЛ/0|ЧИСЛО|ПУСТО|ПЕРЕНОС|ВЫЧИСЛ)!)"
)


def is_unknown(cell: object) -> bool:
    return isinstance(cell, str) and "#" in cell and bool(UNKNOWN.fullmatch(cell.strip()))


def as_error(shown: str) -> str:
    """What a workbook marks as an error, in a form that `is_unknown`."""
    return shown.strip() if is_unknown(shown) else SOME_ERROR
