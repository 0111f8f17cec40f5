"""One answer of one document about one parameter."""

import os
from enum import StrEnum
from typing import Any, NamedTuple

import attrs

from antcode.bands import Band
from antcode.messages import Message, pick, text
from antcode.norms.condition import Condition
from antcode.norms.envelope import Envelope
from antcode.notation.units import DIGITS, GAIN_UNITS, gain_in
from antcode.terms import Standard


class LimitStatus(StrEnum):
    LIMIT = "limit"
    NOT_NORMED = "not_normed"  # a dash, or the text says so
    PER_SPECIFICATION = "per_specification"  # left to the maker's ТУ
    NOT_TABULATED = "not_tabulated"  # no row or column
    ILLEGIBLE = "illegible"


class Bound(StrEnum):
    MIN = "min"  # a number
    MAX = "max"  # a number or an envelope
    EQUAL = "equal"  # a nominal number
    RANGE = "range"  # (low, high), both included
    ONE_OF = "one_of"  # a tuple of numbers or of words


class Reading(StrEnum):
    PRINTED = "printed"
    MERGED = "merged"  # a cell that spans rows
    INFERRED = "inferred"  # from another document or from layout; the note says why
    SUPPLIED = "supplied"  # from the user's own norms


class Geometry(StrEnum):
    """What a clause says about how a pattern is read, beyond its figure."""

    FROM_HORIZON = (
        "from-horizon"  # the angle is the elevation; other envelopes count from the main lobe
    )
    BOTH_PLANES = "both-planes"
    LEVEL_BEAM = "level-beam"  # under other clauses the tilt is the customer's choice
    HALF_DB_CONTOUR = "half-db-contour"  # the discrimination holds 0.5 dB down the main lobe, not on its axis alone
    ALL_ROUND = "all-round"  # every azimuth is the main direction
    EXCUSES_ENVELOPE = (
        "excuses-envelope"  # the rest of the side lobes may rise over the document's envelope
    )


class Origin(NamedTuple):
    """A row of a user's file. `document` and `clause` are a specification's own; a gaps form has neither."""

    file: str
    sheet: str | None
    row: int
    document: str | None = None
    clause: str | None = None

    def __str__(self) -> str:
        key = "own_norms.sheet-row" if self.sheet else "own_norms.row"
        return text(key, file=os.path.basename(self.file), sheet=self.sheet, row=self.row)


class DataText(NamedTuple):
    """A text from a data file. Like a `Message`, it takes its language when it is shown."""

    english: str
    russian: str

    def __str__(self) -> str:
        return pick(self.english, self.russian)


Note = Message | DataText


def scope_of(standard: Standard) -> str | None:
    return "public_networks" if standard is Standard.ORDER_153 else None


@attrs.frozen(kw_only=True, slots=False, cache_hash=True)
class Limit:
    """What `standard` says at `source` about `parameter`, for one `band` or (None) for the whole antenna.

    `value` is set only when `status` is "limit"; `bound` tells its shape. It is also None
    for a `formula` that `needs` facts which were not given. `strict` excludes the value itself.
    `printed` is the document's own figure where it differs in form ("КБВ 0.5", "-12").
    A `doubtful` value is in the copy but may be wrong there; `note` says why.
    `row` names the table's row where the given facts alone do not: on an edge that two rows share.
    `supplied` has the rows of the user's files that gave the value. A limit `from_specification` keeps the subject's
    own `standard`, and its `source` names the user's document. If it cannot be compared with the standard's limit it
    is `additional`: both must be met, whereas other limits on one parameter and band are alternatives.
    """

    standard: Standard
    source: str
    parameter: str
    band: Band | None = None
    status: LimitStatus = LimitStatus.LIMIT
    bound: Bound | None = None
    strict: bool = False
    value: float | tuple[float, ...] | tuple[str, ...] | Envelope | None = None
    unit: str | None = None
    reading: Reading | None = None
    doubtful: bool = False
    recommended: bool = False
    printed: str | None = None
    formula: str | None = None
    needs: tuple[str, ...] = ()
    conditions: tuple[Condition, ...] = ()
    row: tuple[Condition, ...] = ()
    notes: tuple[Note, ...] = ()
    supplied: tuple[Origin, ...] = ()
    from_specification: bool = False
    additional: bool = False
    geometry: frozenset[Geometry] = frozenset()

    @property
    def when(self) -> dict[str, Any]:
        """Conditions on facts that were not given: a value, a list of values, or ``{"above": 50, "max": 100}``."""
        return {condition.fact: condition.as_json() for condition in self.conditions}

    @property
    def open_facts(self) -> tuple[str, ...]:
        """The facts, not given, that choose this limit or compute it."""
        return tuple(
            dict.fromkeys((*(condition.fact for condition in self.conditions), *self.needs))
        )

    @property
    def note(self) -> str | None:
        """All the notes as one text, in the current language."""
        return " ".join(map(str, self.notes)) or None

    @property
    def scope(self) -> str | None:
        """Order 153 binds only equipment in "public_networks"; the other documents have no such label."""
        return None if self.from_specification else scope_of(self.standard)

    @property
    def number(self) -> float | None:
        """`value` if it is one number, else None."""
        return self.value if isinstance(self.value, int | float) else None

    @property
    def envelope(self) -> Envelope | None:
        return self.value if isinstance(self.value, Envelope) else None

    def margin(self, measured: float, unit: str | None = None) -> float | None:
        """How far `measured` is inside the limit, in the limit's unit; negative if outside.

        A gain whose `unit` is "dBi" or "dBd" is converted first. None if there is no number to compare with.
        """
        if unit is not None and unit != self.unit:
            if unit not in GAIN_UNITS or self.unit not in GAIN_UNITS:
                raise ValueError(f"cannot compare {unit} with {self.unit}")
            measured = gain_in(self.unit, measured, unit)
        values = self.value if isinstance(self.value, tuple) else (self.value,)
        numbers = [value for value in values if isinstance(value, int | float)]
        if not numbers:
            return None
        if self.bound in (Bound.EQUAL, Bound.ONE_OF):
            inside = -min(abs(measured - number) for number in numbers)
        elif self.bound is Bound.RANGE:
            inside = min(measured - numbers[0], numbers[1] - measured)
        else:
            inside = measured - numbers[0] if self.bound is Bound.MIN else numbers[0] - measured
        return round(inside, DIGITS) + 0.0

    def allows(self, measured: float, unit: str | None = None) -> bool | None:
        """Whether `measured` meets the limit, `strict` included; None if there is no number to compare with."""
        margin = self.margin(measured, unit)
        return None if margin is None else margin > 0 or (margin == 0 and not self.strict)

    def as_dict(self) -> dict[str, Any]:
        value: Any = list(self.value) if isinstance(self.value, tuple) else self.value
        return {
            "standard": self.standard.value,
            "source": self.source,
            "parameter": self.parameter,
            "band": self.band and self.band.value,
            "status": self.status.value,
            "bound": self.bound and self.bound.value,
            "value": value.as_dict() if isinstance(value, Envelope) else value,
            "unit": self.unit,
            "reading": self.reading and self.reading.value,
            "when": self.when,
            "note": self.note,
            "strict": self.strict,
            "doubtful": self.doubtful,
            "recommended": self.recommended,
            "scope": self.scope,
            "printed": self.printed,
            "formula": self.formula,
            "needs": list(self.needs),
            "row": {condition.fact: condition.as_json() for condition in self.row},
            "supplied": [origin._asdict() for origin in self.supplied],
            "from_specification": self.from_specification,
            "additional": self.additional,
        }
