"""Hold what is known of a file before it is read: the user's choices, and the signs of a header."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence

import attrs

from antcode.grammar import find
from antcode.layout.figure_headings import is_read_on_import, parameter_words, qualifies
from antcode.layout.vocabulary import Role, has_role, heading_key, is_usual_heading, marks_deleted
from antcode.messages import message
from antcode.parameters import STATED
from antcode.problems import InputError
from antcode.tabular import Hints

LONGEST_HEADING = 80
# The roles that a user may give a column. An "extra" one is only kept as text.
CHOOSABLE = (
    *("sku", "name", "manufacturer", "designation"),
    *STATED,
    *("band", "gain_unit", "group", "attribute_name", "attribute_value", "attributes"),
    *("variant", "parent", "deleted", "extra"),
)


@attrs.frozen
class HeaderClues:
    """What tells a header from data in one kind of table, besides a price list's usual words.

    - `is_known` takes a `heading_key`, and says if it names a column or a unit.
    - `values` gives the (start, end) of each value in a text that marks its row as data.
    - `qualifies` takes the keys of a cell and of the heading above or below it, and says if the
      heading would be misread without the cell.
    - `words` is a pattern for the first words of the known headings, in lower case.
    """

    is_known: Callable[[str], object] = lambda _key: False
    values: Callable[[str], Sequence[tuple[int, int]]] = lambda _text: ()
    qualifies: Callable[[str, str], object] = lambda _cell, _heading: False
    words: str = ""

    def is_heading(self, cell: str) -> bool:
        """Return True if the cell reads as a column's heading."""
        if len(cell) > LONGEST_HEADING:
            return False
        key = heading_key(cell)
        return bool(key and (is_usual_heading(key) or self.is_known(key)))

    def hints(self) -> Hints:
        """Return the hints by which `tabular.open_table` guesses the delimiter and the encoding."""
        return Hints(self.is_heading, self.values, marks_deleted)


@attrs.frozen
class Choices:
    """The columns that the user named, by a heading, a letter or a number, for each role."""

    columns: Mapping[str, tuple[str, ...]] = attrs.Factory(dict)

    @classmethod
    def of(cls, columns: Mapping[str, str | Iterable[str]]) -> "Choices":
        """Take a name, or several, for each role. Raise `InputError` for an unknown role."""
        for role in columns:
            if role not in CHOOSABLE:
                accepted = ", ".join(CHOOSABLE)
                raise InputError(message("catalogue.bad-choice", value=role, accepted=accepted))
        named = {
            role: (names,) if isinstance(names, str) else tuple(names)
            for role, names in columns.items()
        }
        if len(named.get("designation", ())) > 1:
            raise InputError(message("catalogue_import.one-code-column"))
        return cls({role: names for role, names in named.items() if names})

    @classmethod
    def of_codes(cls, column: str | None) -> "Choices":
        """Choose only the column of the codes, if one is given."""
        return cls() if column is None else cls({"designation": (column,)})

    @property
    def designation(self) -> str | None:
        """The column that is to be searched for codes, if the user named one."""
        return self.columns.get("designation", (None,))[0]

    def clues(self) -> HeaderClues:
        """Return the clues to a table of products, in which a chosen heading is a known one."""
        keys = {heading_key(name) for names in self.columns.values() for name in names}
        chosen = {key for key in keys if len(key) > 1 and not key.isdigit()}
        return HeaderClues(
            is_known=lambda key: key in chosen or _is_products_heading(key),
            values=code_spans,
            qualifies=qualifies,
            words="|".join([parameter_words(), *map(re.escape, sorted(chosen))]),
        )

    def hints(self) -> Hints:
        """Return the hints with which to open a table of products."""
        return self.clues().hints()


def _is_products_heading(key: str) -> bool:
    # Each «Значение 1» outweighs the «КУ» or «Модель» that a product's row has beside it.
    return is_read_on_import(key) or has_role(key, Role.ATTRIBUTE_VALUE)


def code_spans(text: str) -> list[tuple[int, int]]:
    """Return the start and the end of each code or near miss in the text."""
    return [verdict.span for verdict in find(text) if verdict.span]
