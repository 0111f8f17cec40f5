"""Take from a row the attributes that it gives as names with values.

They stand in pairs of columns, as WooCommerce writes them, or are listed in one cell, as OpenCart's
exporters do, or form a small table under their product. Each is named as an XML property is,
and is then read like a column with that heading.
"""

import re
from collections.abc import Iterator, Sequence

from antcode.layout.attribute_columns import AttributePair, find_pairs
from antcode.layout.clues import LONGEST_HEADING
from antcode.layout.figure_headings import qualifies
from antcode.layout.vocabulary import heading_key
from antcode.notation.lists import read_bands
from antcode.tabular.named_rows import NamedCells, labelled_heading, put

_NO_UNITS = frozenset(["-", "—", "–", "шт", "шт."])  # the last two are the product's own
_ESCAPED_COMMA = "\\,"  # WooCommerce's, since a plain comma parts two values
_LIKE_SKU = re.compile(r"\S*[0-9]\S*")
_NEXT_NAME = re.compile(r"(?:;|, )(?=([^;:]{1,80}):)")  # in «КУ: 9; КСВН: 1,5»


def take_attributes(
    row: Sequence[str], pairs: Sequence[AttributePair], lists: Sequence[int] = ()
) -> tuple[list[str], NamedCells]:
    """Return the row's cells with its attributes taken out, and those attributes by name.

    `lists` are the columns whose cells list several.
    """
    cells = list(row)
    attributes: NamedCells = {}

    for pair in pairs:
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

    for index in lists:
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


def pair_headed_by(row: Sequence[str]) -> AttributePair | None:
    """Return the columns of a row that says only «Параметр» and «Значение», and perhaps a unit."""
    if len(row) - row.count("") not in (2, 3):
        return None
    headings = {index: cell for index, cell in enumerate(row) if cell.strip()}
    pairs = find_pairs(headings, {})
    return pairs[0] if pairs and fits_pair(row, pairs[0]) else None


def fits_pair(row: Sequence[str], pair: AttributePair) -> bool:
    """Return True if the row has a name in the pair's column, and nothing outside the pair."""
    name = row[pair.name].strip() if max(pair.name, pair.value, pair.unit or 0) < len(row) else ""
    is_name = bool(name) and not _LIKE_SKU.fullmatch(name)
    return is_name and not any(cell.strip() for i, cell in enumerate(row) if i not in pair)


def _items(cell: str) -> Iterator[str]:
    """Cut a list of attributes into its items."""
    for line in filter(str.strip, cell.splitlines()):
        if "=" in line and "|" in line:
            yield from line.split("|")
            continue
        start = 0
        for separator in _NEXT_NAME.finditer(line):
            is_after_value = ":" in line[start : separator.start()]  # not so in «КУ, дБи: 9»
            if is_after_value and not read_bands(separator[1]):  # «КУ: IV: 9; V: 11» is one item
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
