"""Import into the catalogue and export it, in a worker process."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import attrs

from antcode.catalogue import ImportReport
from antcode.catalogue.catalogue import import_into
from antcode.catalogue.importing.effect import (
    FieldChange,
    ImportEffect,
    ImportResult,
    changed_between,
)
from antcode.layout.explanation import PlannedColumn
from antcode.messages import text
from antcode.options.jobs import ImportOptions
from antcode.views.import_outcome import ImportView
from antcode.views.import_preview import (
    MOST_ROWS,
    changed_since_section,
    rows_section,
)
from antcode.views.view import JsonRecord, Section
from antcode.web.preconditions import PreconditionError, Preconditions, version_of
from antcode.web.refusals import http_refusal
from antcode.web.tasks.files import MEDIA_TYPES, Download, opened
from antcode.web.uploads import SentFile
from antcode.web.workers import TaskContext


class ShownImport(NamedTuple):
    """What the page of an import shows.

    `state` is "preview", "saved", "stopped" or "unchanged". `version` stands for its effect.
    `changed_since` is set if a save was refused: the rest is then a new preview.
    """

    state: str
    version: str
    counts: Mapping[str, int]
    deletions: Sequence[str]
    notes: Sequence[str]
    plan: Sequence[PlannedColumn]
    rows: Section
    tables: Sequence[Section]
    changed_since: Section | None = None


def _import(
    context: TaskContext,
    files: Sequence[SentFile],
    options: ImportOptions,
    preconditions: Preconditions,
) -> tuple[ImportReport, ImportResult]:
    """Import the files. Raise `PreconditionError` if their effect is not the one required."""
    results = []

    def check(result: ImportResult) -> None:
        results.append(result)
        if result.effect.added or result.effect.changes:  # or else nothing can be overwritten
            preconditions.check(version_of(result.effect))

    with opened(files) as sources:
        report = import_into(context.catalogue, sources, options, before_commit=check)
    return report, results[0]


def import_for_api(
    context: TaskContext,
    files: Sequence[SentFile],
    options: ImportOptions,
    preconditions: Preconditions,
) -> tuple[JsonRecord, str]:
    """Import the files, and return the JSON answer with the version of their effect."""
    report, result = _import(context, files, options, preconditions)
    return report.as_dict(), version_of(result.effect)


def import_for_page(
    context: TaskContext,
    files: Sequence[SentFile],
    options: ImportOptions,
    previews: Path,
    previewed: str,
) -> ShownImport:
    """Preview the files, or save them if their effect is still of the version `previewed`.

    Each preview's effect is kept in the folder `previews`, to tell later what has changed.
    """
    required = Preconditions(frozenset([previewed]) if previewed else None)
    changed_since = None
    try:
        report, result = _import(context, files, options, required)
    except PreconditionError:
        dry_run = attrs.evolve(options, dry_run=True)
        report, result = _import(context, files, dry_run, Preconditions())
        earlier = _kept_effect(previews, previewed) or result.effect
        changed_since = changed_since_section(changed_between(earlier, result.effect))

    version = version_of(result.effect)
    if not report.saved:
        (previews / f"{version}.json").write_text(json.dumps(result.effect), "ascii")

    view = ImportView(report, MOST_ROWS, cuts_texts=False)
    return ShownImport(
        state=_state_of(report),
        version=version,
        counts=view.counts(),
        deletions=view.deletion_notes(),
        notes=report.notes,
        plan=report.plan,
        rows=rows_section(report, result.first_entries, context.norms),
        tables=[_for_page(section) for section in view.sections()],
        changed_since=changed_since,
    )


def _kept_effect(previews: Path, version: str) -> ImportEffect | None:
    """Read a preview's effect. The version comes from a request, so it is not made into a path."""
    for path in previews.glob("*.json"):
        if path.stem == version:
            added, changes = json.loads(path.read_text("ascii"))
            return ImportEffect(added, [FieldChange(*change) for change in changes])
    return None


def _state_of(report: ImportReport) -> str:
    if report.stopped:
        return "stopped"
    if not report.has_changes:
        return "unchanged"
    return "saved" if report.saved else "preview"


def _for_page(section: Section) -> Section:
    """Reword a table's title and closing line, which were made for a terminal."""
    closing = [text("web.first-rows", count=MOST_ROWS)] if section.closing else []
    return section._replace(title=section.title.rstrip(":"), closing=closing)


def export_catalogue(context: TaskContext, format_: str) -> Download:
    """Write every product to a file of this format."""
    if not context.catalogue.exists():
        raise http_refusal("no-catalogue")
    output = f"catalogue.{format_}"
    context.catalogue.export(output)
    return Download(output, MEDIA_TYPES[format_], output)
