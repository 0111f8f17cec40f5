"""Name the columns of the catalogue's own export, so that an import knows them again."""

import re
from collections.abc import Iterable, Sequence

from antcode.layout.figure_headings import is_read_on_import
from antcode.layout.vocabulary import Role, has_role
from antcode.tabular import column_letter

OWN_HEADINGS = ("sku", "name", "manufacturer", "designation", "spelling")
# JSON's array of declared values, as the reader flattens it.
LISTED_FIGURES = ("declared.parameter", "declared.band", "declared.value", "declared.unit")
# Marks an extra column that could be taken for another.
EXTRA_PREFIX = "extra."
# What `show` and `list` add to an entry's JSON. It is worked out again, and never imported.
_DERIVED = re.compile(r"flagged|meaning|caveats|conformance|(?:given|required|conformance)\..*")


def is_export(header: Sequence[str]) -> bool:
    """Return True if the header is that of the catalogue's own export."""
    return {"sku", "designation", "spelling"} <= set(header)


def is_derived(heading: str) -> bool:
    """Return True if an export's column holds a verdict or a limit, and no data of the entry."""
    return bool(_DERIVED.fullmatch(heading))


def exported_heading(key: str) -> str:
    """Return the heading under which an extra field imports back as itself."""
    is_plain = key[0].isalnum() and not (key.startswith(EXTRA_PREFIX) or is_derived(key))
    is_field = is_read_on_import(key) and not has_role(key, Role.BAND)  # an export has no bands
    is_taken = is_field or key in OWN_HEADINGS or key in LISTED_FIGURES
    return key if is_plain and not is_taken else EXTRA_PREFIX + key


def distinct_headings(headings: Iterable[str]) -> list[str]:
    """Make headings into keys: a missing one becomes its letter, and a repeat is numbered."""
    named = [heading or column_letter(index) for index, heading in enumerate(headings)]
    taken = set(named)
    copies: dict[str, int] = {}
    keys = []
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
