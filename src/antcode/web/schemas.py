"""Describe the API's answers, for its OpenAPI schema.

The views make the JSON, and a test holds these types to it.
"""

from typing import Any

from pydantic import BaseModel, Field

from antcode import (
    Band,
    Kind,
    Pattern,
    Polarization,
    PowerClass,
    Purpose,
    Severity,
    Standard,
    Status,
)
from antcode.conformance import Outcome, Reason
from antcode.erp import RowStatus
from antcode.norms import Bound, LimitStatus, Reading


class ProblemJson(BaseModel):
    """A finding about a code. `span` indexes its text, and `source` is the clause."""

    id: str
    severity: Severity
    message: str
    span: list[int] | None
    source: str | None


class FieldsJson(BaseModel):
    """Each kind has its own of the optional keys."""

    kind: Kind
    type: int
    standard: Standard
    bands: list[Band]
    purpose: Purpose | None = None
    polarization: Polarization | None = None
    category: int | None = None
    channels: list[int] | None = None
    vertical_channels: list[int] | None = None
    modification: int | None = None
    tunable: bool | None = None
    pattern: Pattern | None = None
    channel: int | None = None
    power_kw: float | None = None
    power_class: PowerClass | None = None


class VerdictJson(BaseModel):
    text: str
    status: Status
    designation: str | None
    fields: FieldsJson | None
    problems: list[ProblemJson]
    suggestions: list[str]


class EnvelopeJson(BaseModel):
    plane: str | None
    polarization: str | None
    logarithmic: bool
    points: list[list[float | str | None]]


class OriginJson(BaseModel):
    """The row of a user's own norms that a limit came from."""

    file: str
    sheet: str | None
    row: int


class LimitJson(BaseModel):
    """Read `status`, `reading` and `doubtful` before `value`."""

    standard: str
    source: str
    parameter: str
    band: Band | None
    status: LimitStatus
    bound: Bound | None
    value: float | list[float] | EnvelopeJson | None
    unit: str | None
    reading: Reading | None
    when: dict[str, Any]
    note: str | None
    strict: bool
    doubtful: bool
    recommended: bool
    scope: str | None
    printed: str | None
    formula: str | None
    needs: list[str]
    row: dict[str, Any]
    supplied: list[OriginJson]
    from_specification: bool
    additional: bool


class StatementJson(BaseModel):
    """A requirement that has no number."""

    standard: Standard
    source: str
    text: str
    required: bool
    recommended: bool
    scope: str | None
    when: dict[str, Any]


class NormsJson(BaseModel):
    """The limits of one code or kind of equipment.

    An invalid code has no `designation` and no limits. Equipment has no `text`, `problems` or
    `suggestions`.
    """

    designation: str | None
    equipment: str | None
    standard: Standard | None
    given: dict[str, float | str]
    required: list[LimitJson]
    limits: list[LimitJson]
    caveats: list[str]
    statements: list[StatementJson] = []
    text: str | None = None
    problems: list[ProblemJson] = []
    suggestions: list[str] = []


class FactJson(BaseModel):
    name: str
    unit: str | None
    values: list[float | str]
    description: str


class KindJson(BaseModel):
    kind: str
    description: str
    standard: Standard
    source: str
    facts: list[FactJson]


class GeneratedJson(BaseModel):
    designation: str


class RowVerdictJson(VerdictJson):
    file: str | None
    sheet: str | None
    row: int
    column: str


class SummaryJson(BaseModel):
    file: str | None
    rows: dict[RowStatus, int]
    codes: int
    warnings: int
    antennas_without_code: int
    spellings: dict[str, dict[str, str]]
    detected: list[str]
    notes: list[str]


class PlannedColumnJson(BaseModel):
    """A column of the file, what it was taken for, and why."""

    table: int
    sheet: str | None
    header_row: int | None
    column: str
    heading: str
    role: str
    holds_codes: bool
    reason: str


class CheckedJson(BaseModel):
    summary: SummaryJson
    verdicts: list[RowVerdictJson]
    plan: list[PlannedColumnJson] = Field([], description="Only with `explain`")


class DeclaredJson(BaseModel):
    parameter: str
    band: Band | None
    value: float
    unit: str | None


class EntryJson(BaseModel):
    sku: str
    name: str
    manufacturer: str
    designation: str
    spelling: str
    declared: list[DeclaredJson]
    extra: dict[str, str]
    flagged: bool


class EntriesJson(BaseModel):
    total: int
    entries: list[EntryJson]
    notes: list[str] = Field(
        [], description="Only if there are any: on your own norms, or a missing catalogue"
    )


class CheckJson(BaseModel):
    parameter: str
    band: Band | None
    measured: float | None
    limit: float | None
    margin: float | None
    verdict: Outcome | None
    reason: Reason | None
    unit: str | None
    frequency_mhz: float | None
    angle_deg: float | None
    is_mean: bool
    lowest: float | None = Field(description="Of a mean: the value at `frequency_mhz`")
    norm: LimitJson | None
    alternatives: list[LimitJson]
    note: str | None


class NoLimitJson(BaseModel):
    parameter: str
    bands: list[Band] = Field(description="Empty if it has no limit in any band")


class ConformanceJson(BaseModel):
    verdict: Outcome
    checks: list[CheckJson]
    unjudged: list[CheckJson]
    no_limit: list[NoLimitJson]
    notes: list[str]


class ProductJson(EntryJson):
    meaning: str | None
    given: dict[str, float | str]
    required: list[LimitJson]
    conformance: ConformanceJson | None
    caveats: list[str]


class NotJudgedJson(BaseModel):
    parameter: str
    reason: str
    norms: list[LimitJson]


class VerificationJson(ConformanceJson):
    designation: str | None
    equipment: str | None
    given: dict[str, float | str]
    limits_not_judged: list[NotJudgedJson]
    warnings: list[str]
    caveats: list[str]


class ChangeJson(BaseModel):
    field: str
    old: str
    new: str


class UpdateJson(BaseModel):
    sheet: str | None
    row: int
    sku: str
    changes: list[ChangeJson]


class RemarkJson(BaseModel):
    sheet: str | None
    row: int
    sku: str | None
    id: str
    reason: str


class PreviewRowJson(BaseModel):
    """A product of the file, and what the import does with it."""

    sheet: str | None
    row: int
    sku: str
    name: str
    designation: str
    outcome: str = Field(description="added, updated, unchanged or refused")


class ImportJson(BaseModel):
    """Nothing was written unless `saved`."""

    saved: bool
    stopped: bool
    added: int
    updated: int
    unchanged: int
    refused: int
    without_code: int
    deleted: int
    updates: list[UpdateJson]
    refusals: list[RemarkJson]
    warnings: list[RemarkJson]
    notes: list[str]
    preview: list[PreviewRowJson] = Field(description="The first 200 products")
    plan: list[PlannedColumnJson] = Field([], description="Only with `explain`")


class CandidateJson(BaseModel):
    type: int
    designation: str


class RefusalJson(BaseModel):
    """An RFC 9457 problem document."""

    type: str
    title: str
    status: int
    id: str = Field(description="Stable: test this, not the words")
    detail: str
    problems: list[ProblemJson] = []
    suggestions: list[str] = []
    candidates: list[CandidateJson] = []
    plan: list[PlannedColumnJson] = Field([], description="Of a refused import, with `explain`")
