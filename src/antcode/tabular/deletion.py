"""The columns by which 1С marks a row as deleted."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache

from antcode.tabular.cells import Cell, cell_text, heading_key

_DELETION_FLAG = re.compile(
    "пометка ?(?:на ?)?удалени[яе]|помечен ?на ?удаление|удален|deletion ?mark|deleted|ismark"
)
_YES = frozenset(["true", "1", "да", "истина", "yes", "y", "*"])
DELETED = "Удален"


@lru_cache(maxsize=1024)
def _deletion_marks(heading: str) -> frozenset[str]:
    """The words by which 1С marks a row as deleted in this column: a status, or a flag of any of its names."""
    key = heading_key(heading).removesuffix(" (2)")
    return (
        frozenset([DELETED.lower()])
        if key == "статус"
        else _YES
        if _DELETION_FLAG.fullmatch(key)
        else frozenset()
    )


def _says(cell: Cell, marks: frozenset[str]) -> bool:
    return bool(marks) and any(
        line.strip().lower().replace("ё", "е") in marks for line in cell_text(cell).splitlines()
    )


def is_marked_deleted(record: Mapping[str, str]) -> bool:
    return any(_says(text, _deletion_marks(heading)) for heading, text in record.items())


def deletion_test(header: Iterable[str]) -> Callable[[Sequence[Cell]], bool] | None:
    columns = [(index, marks) for index, marks in enumerate(map(_deletion_marks, header)) if marks]

    def is_deleted(cells: Sequence[Cell]) -> bool:
        return any(_says(cells[index], marks) for index, marks in columns if index < len(cells))

    return is_deleted if columns else None
