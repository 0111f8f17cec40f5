"""Which column of a sheet holds what."""

import re
from collections.abc import Iterable, Mapping

import attrs

from antcode.catalogue.figures import Context
from antcode.catalogue.importing.fields import (
    context_of,
    distinct,
    field_of,
    is_known,
    may_name_bands,
    parameter_in,
    qualifies,
)
from antcode.erp.judge import code_spans
from antcode.messages import message
from antcode.notation.units import GAIN_UNITS
from antcode.parameters import STATED
from antcode.problems import InputError, printable
from antcode.tabular import Hints, Sheet, heading_key

ROLES = ("sku", "name", "manufacturer", "designation", *STATED, "extra")

# An export starts with these columns, and is known by them. It marks an extra column that could be taken for another.
EXPORTED = ("sku", "name", "manufacturer", "designation", "spelling")
EXTRA_PREFIX = "extra."
LISTED = (
    "declared.parameter",
    "declared.band",
    "declared.value",
    "declared.unit",
)  # JSON's array, flattened
_DERIVED = re.compile(r"flagged|meaning|caveats|conformance|(?:given|required|conformance)\..*")


@attrs.frozen
class Choices:
    """What the user said about the file: the columns for each role, and the reference of a bare gain."""

    columns: Mapping[str, tuple[str, ...]]
    gain_unit: str | None
    require: bool

    @classmethod
    def of(
        cls, columns: Mapping[str, str | Iterable[str]], gain_unit: str | None, require: bool
    ) -> "Choices":
        for value, accepted in [
            *((role, ROLES) for role in columns),
            (gain_unit or "dBd", GAIN_UNITS),
        ]:
            if value not in accepted:
                raise InputError(
                    message("catalogue.bad-choice", value=value, accepted=", ".join(accepted))
                )
        named = {
            role: (names,) if isinstance(names, str) else tuple(names)
            for role, names in columns.items()
        }
        if len(named.get("designation", ())) > 1:
            raise InputError(message("catalogue_import.one-code-column"))
        return cls({role: names for role, names in named.items() if names}, gain_unit, require)

    @property
    def designation(self) -> str | None:
        return self.columns.get("designation", (None,))[0]

    def hints(self) -> Hints:
        chosen = {heading_key(name) for names in self.columns.values() for name in names}
        chosen = {name for name in chosen if len(name) > 1 and not name.isdigit()}
        words = [
            parameter.headings.replace("^", "").replace(" ", r"\W") for parameter in STATED.values()
        ]
        words += map(re.escape, chosen)
        return Hints(
            lambda key: key in chosen or is_known(key), code_spans, "|".join(words), qualifies
        )


def is_export(sheet: Sheet) -> bool:
    return {"sku", "designation", "spelling"} <= set(sheet.header)


def exported_heading(key: str) -> str:
    """The heading under which an extra column imports back as itself."""
    is_plain = key[0].isalnum() and not (key.startswith(EXTRA_PREFIX) or _DERIVED.fullmatch(key))
    is_free = not (
        (is_known(key) and field_of(key) != ("band", 0)) or key in EXPORTED or key in LISTED
    )
    return key if is_plain and is_free else EXTRA_PREFIX + key


class Layout:
    """Columns are indexes. `skus` are in the order in which they are tried."""

    def __init__(self, sheet: Sheet, choices: Choices) -> None:
        self.sheet, self.is_export = sheet, is_export(sheet)
        self._chosen = {
            role: [index for name in names for index in sheet.columns_named(name)]
            for role, names in choices.columns.items()
        }
        if sheet.is_later_section:  # one that lacks a chosen column is read by its own headings
            self._chosen = {role: indexes for role, indexes in self._chosen.items() if indexes}
        taken = {
            index
            for role, indexes in self._chosen.items()
            if role != "designation"
            for index in indexes
        }
        self._free = {
            index: heading
            for index, heading in enumerate(sheet.header)
            if heading and index not in taken
        }
        self.skus, self.names, self.manufacturers = map(
            self._columns, ("sku", "name", "manufacturer")
        )
        self.name, self.manufacturer, self.designation, self.gain_unit = (
            next(iter(self._columns(role)), None)
            for role in ("name", "manufacturer", "designation", "gain_unit")
        )
        self.figures = self._figures()
        gains = [index for index, context in self.figures.items() if context.parameter == "gain"]
        # A gain's unit may stand in the next cell, whatever its heading.
        self.before_units = {
            index for index in gains if index + 1 not in self.figures and not self.is_export
        }
        self.bands = self._columns("band") if self.figures and not self.is_export else []
        self.likely_bands = [
            index
            for index, heading in (
                self._free.items() if self.figures and not self.is_export else ()
            )
            if index not in self.bands and may_name_bands(heading)
        ]
        own = (
            {heading: index for index, heading in reversed(self._free.items())}
            if self.is_export
            else {}
        )
        self.spelling = own.get("spelling")
        self.listed = [own[heading] for heading in LISTED] if set(LISTED) <= set(own) else []
        derived = [index for heading, index in own.items() if _DERIVED.fullmatch(heading)]
        self._used = {
            *self.skus[:1],
            self.name,
            self.manufacturer,
            self.spelling,
            *self.figures,
            *self.listed,
            *derived,
        }
        self.extras: list[tuple[int, str]] = []
        self.width = 0
        self.widen(len(sheet.header))

    def widen(self, width: int) -> None:
        """Name the extra columns of rows that have `width` cells."""
        headings = [*self.sheet.header, *[""] * (width - len(self.sheet.header))]
        if self.is_export:
            # The export's own columns must not take the names of the extra ones.
            own = {*self._used, self.designation}
            headings = [
                f"\0{index}" if index in own else heading.removeprefix(EXTRA_PREFIX)
                for index, heading in enumerate(headings)
            ]
        keys = distinct([" ".join(heading.split()).rstrip(": ") for heading in headings])
        skipped = {*self._used, self.designation} if self.is_export else self._used
        self.extras = [(index, key) for index, key in enumerate(keys) if index not in skipped]
        self.width = width

    def not_understood(self) -> list[str]:
        """Headings that mention a parameter, but say more than is known how to take."""
        unused = (self._free.get(index, "") for index, _ in self.extras if index != self.gain_unit)
        return [name for name in unused if parameter_in(name) and not name.startswith(EXTRA_PREFIX)]

    def _columns(self, role: str) -> list[int]:
        if role in self._chosen:
            return self._chosen[role]
        ranks = {
            index: found[1]
            for index, name in self._free.items()
            if (found := field_of(name)) and found[0] == role
        }
        return sorted(ranks, key=ranks.__getitem__)

    def _figures(self) -> dict[int, Context]:
        found = {index: context_of(heading) for index, heading in self._free.items()}
        figures = {
            index: context
            for index, context in found.items()
            if context and context.parameter not in self._chosen
        }
        for role in STATED:
            for index in self._chosen.get(role, ()):
                heading = self.sheet.header[index] if index < len(self.sheet.header) else ""
                if (context := context_of(heading, role)) is None:
                    raise InputError(
                        message("catalogue_import.two-references", column=printable(heading))
                    )
                figures[index] = context
        return figures
