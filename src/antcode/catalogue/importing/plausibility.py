"""Warn of declared values that no passive antenna has. They are stored, and never pass."""

from collections import defaultdict
from collections.abc import Sequence

from antcode.catalogue.entry import is_active
from antcode.catalogue.storage.records import Record, decode_extra
from antcode.conformance import Declared
from antcode.conformance.declared import why_implausible
from antcode.designation import Designation
from antcode.messages import Message, message
from antcode.parameters import STATED
from antcode.terms import Kind, Standard

_MOST_REMEMBERED = 20_000


class PlausibleValues:
    """The values that were found plausible. Testing each anew would slow an import by a tenth."""

    def __init__(self) -> None:
        self._by_family: dict[tuple[Kind, Standard], set[Declared]] = defaultdict(set)

    def has_all(self, declared: Sequence[Declared], code: Designation) -> bool:
        """Return True if a passive antenna with this code could have all these values."""
        known = self._by_family[code.kind, code.standard]
        if known.issuperset(declared):
            return True
        if any(why_implausible(value, code) for value in declared):
            return False
        if len(known) < _MOST_REMEMBERED:
            known.update(declared)
        return True


def implausibility_warnings(
    declared: Sequence[Declared], code: Designation, record: Record
) -> list[Message]:
    """Word a warning for each such value, but for the gain of a `record` that is active."""
    active = is_active(record.sku, record.name, decode_extra(record.extra))
    warnings = (
        message("catalogue_import.implausible", parameter=STATED[value.parameter].name, cause=why)
        for value in declared
        if (why := why_implausible(value, code, active=active))
    )
    return list(dict.fromkeys(warnings))
