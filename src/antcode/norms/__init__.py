"""Find the limits that the documents set for an antenna or a device.

A designation, or a kind of equipment, enters with any facts that the user gives. A `Norms` leaves:
each `Limit` with its source, and which of them are required. Start reading at `resolver`, which
takes these steps:

1. `subject` turns the designation into facts, such as its type and bands.
2. `lookup` finds the cells of each document that hold under those facts. `document` and `grid`
   read the files in ``data/``, and `cell` turns a cell into a `Limit`.
3. `required` chooses between the subject's own standard and Order 153.
4. `own` applies the user's own norms.

`phrases` words a limit in the current language, and `short_table` a whole answer. `plausible` holds
our own check of what a passive antenna can have.
"""

from antcode.norms.answer import Norms
from antcode.norms.envelope import Envelope
from antcode.norms.facts import EquipmentKind, Fact, equipment_kinds
from antcode.norms.limit import Bound, Limit, LimitStatus, Reading
from antcode.norms.own import OwnNorms, load_norms, write_gaps_form
from antcode.norms.resolver import resolve, resolve_equipment
from antcode.norms.statements import Statement

__all__ = [
    "Bound",
    "Envelope",
    "EquipmentKind",
    "Fact",
    "Limit",
    "LimitStatus",
    "Norms",
    "OwnNorms",
    "Reading",
    "Statement",
    "equipment_kinds",
    "load_norms",
    "resolve",
    "resolve_equipment",
    "write_gaps_form",
]
