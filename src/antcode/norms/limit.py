"""Define `Limit`, one document's answer about one parameter, and the types of its fields."""

import os
from enum import StrEnum
from typing import Any, NamedTuple

import attrs

from antcode.bands import Band
from antcode.messages import Message, pick, text
from antcode.norms.condition import Condition
from antcode.norms.envelope import Envelope
from antcode.notation.units import DIGITS, GAIN_UNITS, gain_in
from antcode.problems import echo
from antcode.terms import Standard


class LimitStatus(StrEnum):
    """Whether a document sets a value, and if it does not, why."""

    LIMIT = "limit"
    NOT_NORMED = "not_normed"  # a dash, or the text says so
    PER_SPECIFICATION = "per_specification"  # left to the maker's ТУ
    NOT_TABULATED = "not_tabulated"  # no row or column
    ILLEGIBLE = "illegible"


class Bound(StrEnum):
    """How a value limits its parameter, which also tells the value's shape."""

    MIN = "min"  # a number
    MAX = "max"  # a number or an envelope
    EQUAL = "equal"  # a nominal number
    RANGE = "range"  # (low, high), both included
    ONE_OF = "one_of"  # a tuple of numbers or of words


class Reading(StrEnum):
    """How a value was obtained."""

    PRINTED = "printed"
    MERGED = "merged"  # a cell that spans rows
    INFERRED = "inferred"  # from another document or from layout; the note says why
    SUPPLIED = "supplied"  # from the user's own norms


class Geometry(StrEnum):
    """What a clause says about how a pattern is read, beyond its figure."""

    # The angle is the elevation. Other envelopes count from the main lobe.
    FROM_HORIZON = "from-horizon"
    BOTH_PLANES = "both-planes"
    # The beam must be level. Under other clauses the tilt is the customer's choice.
    LEVEL_BEAM = "level-beam"
    # The discrimination holds down to 0.5 dB below the main lobe's peak, not only on its axis.
    HALF_DB_CONTOUR = "half-db-contour"
    # Every azimuth is the main direction.
    ALL_ROUND = "all-round"
    # The rest of the side lobes may rise above the document's envelope.
    EXCUSES_ENVELOPE = "excuses-envelope"


class Origin(NamedTuple):
    """A row of a user's file. Only a specification names a `document` and a `clause`."""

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


class DamageNote(DataText):
    """A text that tells how our copy of a document is damaged, and how the place was read."""


Note = Message | DataText


def scope_of(standard: Standard) -> str | None:
    """Return "public_networks" for Order 153, which binds only there, and None for the rest."""
    return "public_networks" if standard is Standard.ORDER_153 else None


@attrs.frozen(kw_only=True, slots=False, repr=False)
class Limit:
    """What one document says about one parameter.

    Several limits on one parameter and band are alternatives, unless one is `additional`.

    >>> print(antcode.resolve("АТКГ-5.1.21-60.1").gain[0])
    Gain ≥ 8 dBd in IV (ГОСТ Р 51269-99, table 1)

    Attributes:
        standard: The document. A limit `from_specification` keeps the subject's own standard.
        source: The table or clause. For a specification, it names the user's document too.
        parameter: The parameter's id, such as "gain".
        band: The band that it holds in; None for the whole antenna.
        status: Whether there is a value, and if not, why.
        bound: How the value limits the parameter.
        strict: The value itself is not allowed.
        value: Set only if `status` is "limit", and if any `formula` could be computed.
        unit: The unit's id, such as "dBd".
        reading: How the value was obtained.
        doubtful: The value is in the copy, but may be wrong there. `note` says why.
        recommended: The document advises it, and does not demand it.
        printed: The document's own figure, where it differs in form: "КБВ 0.5", "-12".
        formula: How the value is computed from facts.
        needs: The facts that the formula lacks.
        conditions: The conditions on facts that were not given.
        row: The table's row, where the given facts do not tell it: on an edge of two rows.
        notes: The parts of `note`.
        supplied: The rows of the user's files that gave the value.
        from_specification: It comes from the user's specification.
        additional: It comes from a specification and cannot be compared with the standard's
            limit, so both must be met.
        graph: The document gives the limit as a graph: it is illegible, or the user read it off.
        geometry: What the clause says about how a pattern is read.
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
    graph: bool = False
    geometry: frozenset[Geometry] = frozenset()

    def __str__(self) -> str:
        from antcode.norms.phrases import limit_line  # it imports this module

        return limit_line(self)

    def __repr__(self) -> str:
        return f"<Limit {echo(self, 180)}>"

    @property
    def when(self) -> dict[str, Any]:
        """The open conditions: a value, a list of values, or ``{"above": 50, "max": 100}``."""
        return {condition.fact: condition.as_json() for condition in self.conditions}

    @property
    def open_facts(self) -> tuple[str, ...]:
        """The facts, not given, that choose this limit or compute it."""
        choosing = [condition.fact for condition in self.conditions]
        return tuple(dict.fromkeys([*choosing, *self.needs]))

    @property
    def note(self) -> str | None:
        """All the notes as one text, in the current language."""
        return " ".join(map(str, self.notes)) or None

    @property
    def scope(self) -> str | None:
        """Where the limit binds: "public_networks" for Order 153, and otherwise None."""
        return None if self.from_specification else scope_of(self.standard)

    @property
    def number(self) -> float | None:
        """The value if it is one number, and otherwise None."""
        return self.value if isinstance(self.value, int | float) else None

    @property
    def envelope(self) -> Envelope | None:
        return self.value if isinstance(self.value, Envelope) else None

    def margin(self, measured: float, unit: str | None = None) -> float | None:
        """Return how far `measured` is inside the limit, in the limit's unit; negative if outside.

        A gain whose `unit` is "dBi" or "dBd" is converted first. Return None if the limit has no
        number to compare with. Raise `ValueError` if `unit` cannot be converted to the limit's.

        >>> [gain] = antcode.resolve("АТКГ-4.1.6-12.1").required_for("gain")
        >>> gain.margin(gain.value + 2.15, "dBi"), gain.margin(gain.value - 1)
        (0.0, -1.0)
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
        elif self.bound is Bound.MIN:
            inside = measured - numbers[0]
        else:
            inside = numbers[0] - measured
        return round(inside, DIGITS) + 0.0  # adding zero turns -0.0 into 0.0

    def allows(self, measured: float, unit: str | None = None) -> bool | None:
        """Return whether `measured` meets the limit, or None if there is no number to meet.

        Raise `ValueError` if `unit` cannot be converted to the limit's.

        >>> [vswr] = antcode.resolve("АТКГ-4.1.6-12.1").required_for("vswr")
        >>> vswr.allows(1.2), vswr.allows(5)
        (True, False)
        """
        margin = self.margin(measured, unit)
        if margin is None:
            return None
        return margin > 0 if self.strict else margin >= 0

    def as_dict(self) -> dict[str, Any]:
        """Return the limit as JSON-ready data, with its note in the current language.

        >>> [gain] = antcode.resolve("АТКГ-4.1.6-12.1").required_for("gain")
        >>> gain.as_dict()
        {'standard': 'gost-r-51269-99', ..., 'band': 'III', 'status': 'limit', 'bound': 'min', ...}
        """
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
