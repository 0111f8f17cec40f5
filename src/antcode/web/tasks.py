"""What the worker processes do. Each task takes a `Workplace`, and writes its outputs under names of its own."""

import io
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from importlib.util import find_spec
from pathlib import PurePath
from typing import IO, NamedTuple

from antcode.catalogue import ImportReport
from antcode.conformance import compare_measured, plan, read_measurements
from antcode.erp import Summary, check_files
from antcode.grammar import Status, parse
from antcode.layout.clues import Choices
from antcode.messages import Message, message, text
from antcode.norms import Norms, OwnNorms, resolve, resolve_equipment
from antcode.notation.numbers import read_range
from antcode.problems import InputError
from antcode.render.plots import draw_verification
from antcode.render.reports import JsonReport
from antcode.render.streams import json_bytes
from antcode.tabular import join_exchanges, open_table
from antcode.views.check_listing import CodeListing
from antcode.views.check_summary import summary_record
from antcode.views.comparison import MeasuredView
from antcode.views.outline import Outline, outline
from antcode.views.view import JsonRecord, Section
from antcode.web.options import (
    CheckOptions,
    ImportOptions,
    ReadingOptions,
    SubjectOptions,
    VerifyOptions,
)
from antcode.web.refusals import http_refusal
from antcode.web.templating import templates
from antcode.web.uploads import SentFile
from antcode.web.workers import Workplace

MEDIA_TYPES = {
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "csv": "text/csv",
    "html": "text/html",
    "json": "application/json",
    "fixed": "application/octet-stream",
}
LEFT_UNFIXED = "Antcode-Left-Unfixed"
CHECK_PAGE = "report.html"
_MOST_FIXED_AHEAD = 20_000  # rows: for more, the fixed copy would keep the report waiting


class Download(NamedTuple):
    """`file` is in the job's folder. With a `name`, a browser saves it and does not show it."""

    file: str
    media_type: str
    name: str | None = None
    headers: Sequence[tuple[str, str]] = ()


class Checked(NamedTuple):
    """The report itself is in `CHECK_PAGE`. `fix_notes` say what the fixed copy holds, or why there is none.

    One that is on offer, but not in `fixed`, is made when it is asked for.
    """

    outline: Outline
    offers_fixed: bool
    fixed: Download | None
    fix_notes: Sequence[str]


class Verified(NamedTuple):
    record: JsonRecord
    sections: Sequence[Section]
    picture: bytes


@contextmanager
def _opened(files: Sequence[SentFile]) -> Iterator[list[IO[bytes]]]:
    with ExitStack() as stack:
        yield [stack.enter_context(file.open()) for file in files]


def _check(
    place: Workplace, files: Sequence[SentFile], options: CheckOptions, **outputs: object
) -> list[Summary]:
    with _opened(files) as sources:
        arguments = {**options.arguments(), **outputs}
        return check_files(sources, norms=place.norms, progress=place.progress, **arguments)


def check_as_file(place: Workplace, files: Sequence[SentFile], options: CheckOptions) -> Download:
    if options.report == "fixed":
        return _fixed_copy(place, files, options)[0]
    if options.report:
        _check(place, files, options, outputs=[output := f"report.{options.report}"])
        name = text("web.report-name", file=PurePath(files[0].name).stem)
        return Download(output, MEDIA_TYPES[options.report], f"{name}.{options.report}")
    with open(output := "answer.json", "wb") as file:
        file.write(b'{"verdicts": ')
        summary, *others = _check(place, files, options, reports=[JsonReport(file, lines=False)])
        if others:
            raise http_refusal("one-file")
        file.write(b', "summary": %b}\n' % json_bytes(summary_record(summary)))
    return Download(output, MEDIA_TYPES["json"])


def _fixed_copy(
    place: Workplace, files: Sequence[SentFile], options: CheckOptions
) -> tuple[Download, list[Message]]:
    with (
        files[0].open() as file,
        open_table(
            file, hints=Choices.of_codes(options.column).hints(), **options.reading()
        ) as table,
    ):
        is_workbook = table.detected.is_workbook
    original, output = PurePath(files[0].name), "fixed.xlsx" if is_workbook else "fixed.txt"
    name = text("web.fixed-name", file=original.stem) + (
        ".xlsx" if is_workbook else original.suffix
    )
    notes, left = [], 0
    for note in _check(place, files, options, fix=output)[0].notes:
        values = dict(note.values)
        if note.key == "erp.left-unfixed":
            left = int(str(values["count"]))
        if note.key == "erp.left-unfixed" or values.get("file") == output:
            notes.append(message(note.key, **{**values, "file": name}))
    return Download(output, MEDIA_TYPES["fixed"], name, [(LEFT_UNFIXED, str(left))]), notes


def check_as_page(place: Workplace, files: Sequence[SentFile], options: CheckOptions) -> Checked:
    listing = CodeListing(len(files) > 1)
    summaries = _check(place, files, options, reports=[listing])
    page = (
        templates().get_template("check_report.html").generate(summaries=summaries, listing=listing)
    )
    with open(CHECK_PAGE, "w", encoding="utf-8", errors="replace") as file:
        file.writelines(page)
    fixed, notes = None, []
    offers_fixed = any(code.status.value == Status.REPAIRED for code in listing.codes())
    if offers_fixed and summaries[0].rows.total() > _MOST_FIXED_AHEAD:
        notes = [text("web.fixed-later")]
    elif offers_fixed:
        try:
            fixed, written = _fixed_copy(place._replace(progress=lambda *_: None), files, options)
            notes = list(map(str, written))
        except InputError as error:
            offers_fixed, notes = False, [text("web.no-fixed-copy", cause=error)]
    return Checked(outline_of(place, files, options), offers_fixed, fixed, notes)


def outline_of(_place: Workplace, files: Sequence[SentFile], options: ReadingOptions) -> Outline:
    """Empty for what cannot be read: the task that reads the file says why."""
    with suppress(InputError), _opened(files) as sources:
        return outline(join_exchanges(sources), **options.reading())
    return Outline()


def import_files(
    place: Workplace, files: Sequence[SentFile], options: ImportOptions
) -> ImportReport:
    with _opened(files) as sources:
        return place.catalogue.import_file(*sources, **options.arguments())


def export_catalogue(place: Workplace, format_: str) -> Download:
    if not place.catalogue.exists():
        raise http_refusal("no-catalogue")
    place.catalogue.export(output := f"catalogue.{format_}")
    return Download(output, MEDIA_TYPES[format_], output)


def blank_protocol(_place: Workplace, code: str) -> Download:
    plan(parse(code)).save(output := "protocol.xlsx")
    return Download(output, MEDIA_TYPES["xlsx"], output)


def norms_of(subject: SubjectOptions, own: OwnNorms | None) -> Norms:
    if (subject.code is None) == (subject.equipment is None):
        raise http_refusal("code-or-equipment")
    if subject.code is not None:
        return resolve(subject.code, given=subject.facts(), norms=own)
    return resolve_equipment(subject.equipment or "", given=subject.facts(), norms=own)


def can_draw() -> bool:
    return find_spec("matplotlib") is not None


def verify_files(
    place: Workplace, files: Sequence[SentFile], options: VerifyOptions, draws: bool
) -> Verified:
    norms, working = norms_of(options, place.norms), None
    if options.working_mhz is not None and (working := read_range(options.working_mhz)) is None:
        raise InputError(message("verify.bad-range"))
    with _opened(files) as sources:
        measurements = read_measurements(*sources, **options.arguments())
    conformance = compare_measured(norms, measurements, only=options.only, working_mhz=working)
    view, picture = MeasuredView(norms, conformance), io.BytesIO()
    if draws and can_draw():
        draw_verification(
            norms, measurements, picture, "png", only=options.only, working_mhz=working
        )
    return Verified(next(view.records()), list(view.sections()), picture.getvalue())
