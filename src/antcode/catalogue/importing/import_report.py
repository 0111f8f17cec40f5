"""Report what an import did, or would do."""

from typing import TYPE_CHECKING, Any

import attrs

from antcode.messages import Message
from antcode.reprs import short_repr

if TYPE_CHECKING:  # it loads the file readers, which a search does not need
    from antcode.layout.explanation import PlannedColumn


@attrs.frozen
class Remark:
    """Why a row is refused, or a doubt about it. `row` is the number that a spreadsheet shows."""

    sheet: str | None
    row: int
    sku: str
    _wording: Message

    def __repr__(self) -> str:
        return short_repr(self, "sheet", "row", "sku", "reason")

    @property
    def id(self) -> str:
        """A stable name for the kind of remark, such as "no-sku"."""
        return self._wording.key.partition(".")[2].partition("/")[0]

    @property
    def reason(self) -> str:
        """The remark in the current language."""
        return str(self._wording)

    def as_dict(self) -> dict[str, Any]:
        """Return its JSON object."""
        return {
            "sheet": self.sheet,
            "row": self.row,
            "sku": self.sku or None,
            "id": self.id,
            "reason": self.reason,
        }


@attrs.frozen
class Change:
    """One field of an entry, before and after.

    `field` is sku, name, manufacturer, designation, spelling, a parameter or ``extra.HEADING``.
    """

    field: str
    old: str
    new: str

    def __repr__(self) -> str:
        return short_repr(self, "field", "old", "new")


@attrs.frozen
class Update:
    """The changes that one row makes to a stored entry."""

    sheet: str | None
    row: int
    sku: str
    changes: tuple[Change, ...]

    def __repr__(self) -> str:
        return short_repr(self, "sheet", "row", "sku", "changes")

    def as_dict(self) -> dict[str, Any]:
        """Return its JSON object."""
        return {
            "sheet": self.sheet,
            "row": self.row,
            "sku": self.sku,
            "changes": list(map(attrs.asdict, self.changes)),
        }


@attrs.frozen
class PreviewRow:
    """A product of the file, and its `outcome`: "added", "updated", "unchanged" or "refused".

    The `designation` of a refused row is as the file spells it.
    """

    sheet: str | None
    row: int
    sku: str
    name: str
    designation: str
    outcome: str

    def as_dict(self) -> dict[str, Any]:
        """Return its JSON object."""
        return attrs.asdict(self)


@attrs.frozen(kw_only=True)
class ImportReport:
    """The outcome of an import. Each product, and each other filled row, is in one count.

    Unless the import is `saved`, the counts tell what it would do with the rows that are not
    refused. It is `stopped` if a refusal keeps it from being saved. `unchanged` includes repeats
    of an earlier row, and `deleted` products are those that the file marks so. `plan` says what
    each column was taken for, if the import was asked to `explain`. `preview` has the first
    200 products.
    """

    saved: bool
    stopped: bool
    added: int
    unchanged: int
    without_code: int
    deleted: int
    updates: tuple[Update, ...]
    refusals: tuple[Remark, ...]
    warnings: tuple[Remark, ...]
    _notes: tuple[Message, ...]
    plan: "tuple[PlannedColumn, ...]" = ()
    preview: tuple[PreviewRow, ...] = ()

    def __repr__(self) -> str:
        counts = ("added", "updated", "unchanged", "refused", "deleted")
        return short_repr(self, "saved", "stopped", *counts, "warnings")

    @property
    def has_changes(self) -> bool:
        """Whether any entry is added or updated, or would be. `saved` is true even if none is."""
        return bool(self.added or self.updates)

    @property
    def updated(self) -> int:
        return len(self.updates)

    @property
    def refused(self) -> int:
        return len(self.refusals)

    @property
    def notes(self) -> tuple[str, ...]:
        """How the file was understood, in the current language."""
        return tuple(map(str, self._notes))

    def as_dict(self) -> dict[str, Any]:
        """Return its JSON object."""
        plain = (
            "saved",
            "stopped",
            "added",
            "updated",
            "unchanged",
            "refused",
            "without_code",
            "deleted",
        )
        return {
            **{name: getattr(self, name) for name in plain},
            "updates": [update.as_dict() for update in self.updates],
            "refusals": [remark.as_dict() for remark in self.refusals],
            "warnings": [remark.as_dict() for remark in self.warnings],
            "notes": list(self.notes),
            "preview": [row.as_dict() for row in self.preview],
            **({"plan": [column.as_dict() for column in self.plan]} if self.plan else {}),
        }
