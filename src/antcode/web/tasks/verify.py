"""Judge uploaded measurements in a worker process."""

import io
from collections.abc import Sequence
from importlib.util import find_spec
from typing import NamedTuple

import attrs

from antcode.conformance import plan
from antcode.grammar import parse
from antcode.norms import Norms, OwnNorms, resolve, resolve_equipment
from antcode.render.plots import draw_verification
from antcode.verification import VerifyResult, run_verify
from antcode.views.comparison import MeasuredView
from antcode.views.view import JsonRecord, Section
from antcode.web.parameters import SubjectQuery, VerifyQuery
from antcode.web.refusals import http_refusal
from antcode.web.tasks.files import MEDIA_TYPES, Download, opened
from antcode.web.uploads import SentFile
from antcode.web.workers import TaskContext


class Verified(NamedTuple):
    """What the page of a verification shows. `picture` is a PNG, or empty."""

    verdict: str
    sections: Sequence[Section]
    folded_notes: Sequence[str]
    picture: bytes


def blank_protocol(_context: TaskContext, code: str) -> Download:
    """Write the workbook in which to enter the measurements of an antenna with this code."""
    output = "protocol.xlsx"
    plan(parse(code)).save(output)
    return Download(output, MEDIA_TYPES["xlsx"], output)


def norms_of(subject: SubjectQuery, own: OwnNorms | None) -> Norms:
    """Return the norms of the code or the equipment that a request names."""
    if (subject.code is None) == (subject.equipment is None):
        raise http_refusal("code-or-equipment")
    if subject.code is not None:
        return resolve(subject.code, given=subject.facts(), norms=own)
    return resolve_equipment(subject.equipment or "", given=subject.facts(), norms=own)


def can_draw() -> bool:
    """Return True if the library that draws plots is installed."""
    return find_spec("matplotlib") is not None


def _verify(
    context: TaskContext, files: Sequence[SentFile], asked: VerifyQuery, protocol: str | None = None
) -> tuple[Norms, VerifyResult]:
    norms = norms_of(asked, context.norms)
    options = attrs.evolve(asked.options(), protocol=protocol)
    with opened(files) as sources:
        return norms, run_verify(norms, sources, options)


def verify_for_api(
    context: TaskContext, files: Sequence[SentFile], asked: VerifyQuery
) -> JsonRecord:
    """Judge the measurement files, and return the JSON answer."""
    norms, result = _verify(context, files, asked)
    return next(MeasuredView(norms, result.conformance).records())


def verify_as_protocol(
    context: TaskContext, files: Sequence[SentFile], asked: VerifyQuery
) -> Download:
    """Judge the measurement files, and write the test record."""
    output = "protocol.html"
    _verify(context, files, asked, protocol=output)
    return Download(output, MEDIA_TYPES["html"], output)


def verify_for_page(
    context: TaskContext, files: Sequence[SentFile], asked: VerifyQuery, narrow: bool = False
) -> Verified:
    """Judge the measurement files, and plot them if possible. A `narrow` plot is for a phone."""
    norms, result = _verify(context, files, asked)
    picture = io.BytesIO()
    if can_draw():
        draw_verification(
            norms,
            result.measurements,
            picture,
            "png",
            only=asked.options().only,
            working_mhz=result.working_mhz,
            narrow=narrow,
        )
    view = MeasuredView(norms, result.conformance)
    # The page unfolds the general notes in place, so it needs no line about them.
    sections = [section._replace(closing=()) for section in view.sections()]
    return Verified(result.conformance.verdict, sections, view.notes().folded, picture.getvalue())
