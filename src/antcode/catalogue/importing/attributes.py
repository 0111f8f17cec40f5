"""Take from a row the attributes that it gives as names with values.

They stand in pairs of columns, as WooCommerce writes them, or are listed in one cell, as OpenCart's
exporters do. Each is named as an XML property is, and is then read like a column with that heading.
"""

import re
from collections.abc import Iterator, Sequence

from antcode.layout.clues import LONGEST_HEADING
from antcode.layout.figure_headings import qualifies
from antcode.layout.table_plan import TablePlan
from antcode.layout.vocabulary import heading_key
from antcode.notation.lists import read_bands
from antcode.tabular.named_rows import NamedCells, labelled_heading, put

_NO_UNITS = frozenset(["-", "—", "–", "шт", "шт."])  # the last two are the product's own
_ESCAPED_COMMA = "\\,"  # WooCommerce's, since a plain comma parts two values
_NEXT_NAME = re.compile(r";(?=([^;:]+):)")  # in «КУ: 9; КСВН: 1,5»


def take_attributes(table: TablePlan, row: Sequence[str]) -> tuple[list[str], NamedCells]:
    """Return the row's cells with its attributes taken out, and those attributes by name."""
    cells = list(row)
    attributes: NamedCells = {}

    for pair in table.pairs:
        name = _one_line(cells[pair.name])
        if not 0 < len(name) <= LONGEST_HEADING:
            continue
        unit = ""
        if pair.unit is not None and cells[pair.unit].strip() not in _NO_UNITS:
            unit = _one_line(cells[pair.unit])
            cells[pair.unit] = ""
        value = cells[pair.value].replace(_ESCAPED_COMMA, ",")
        put(attributes, labelled_heading(name, unit), value)
        cells[pair.name] = cells[pair.value] = ""

    for index in table.attribute_lists:
        items = list(_items(cells[index]))
        other_text = []
        for item in items:
            if attribute := _read_item(item):
                put(attributes, *attribute)
            else:
                other_text.append(item)
        if len(other_text) < len(items):
            cells[index] = "\n".join(other_text)
    return cells, attributes


def _items(cell: str) -> Iterator[str]:
    """Cut a list of attributes into its items."""
    for line in filter(str.strip, cell.splitlines()):
        if "=" in line and "|" in line:
            yield from line.split("|")
            continue
        start = 0
        for separator in _NEXT_NAME.finditer(line):
            if not read_bands(separator[1]):  # «КУ: IV: 9; V: 11» is one item
                yield line[start : separator.start()]
                start = separator.end()
        yield line[start:]


def _read_item(item: str) -> tuple[str, str] | None:
    """Read ``group|name|value``, ``group:name=value`` or ``name: value``. A group is optional."""
    if "|" in item:
        *names, value = item.split("|", 2)
    elif re.search("(?<![<>])=", item):
        path, _, value = item.partition("=")
        names = path.split(":")
    else:
        name, _, value = item.partition(":")
        names = [name]

    *groups, name = map(_one_line, names)
    if not (value.strip() and 0 < len(name) <= LONGEST_HEADING) or value.startswith("//"):
        return None
    # Under «Усилитель», a gain is not the antenna's.
    qualifiers = [group for group in groups if qualifies(heading_key(group), name)]
    return " ".join([*qualifiers, name]), value.strip()


def _one_line(text: str) -> str:
    return " ".join(text.split()).rstrip(": ")
