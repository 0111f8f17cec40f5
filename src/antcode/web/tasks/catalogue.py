"""Import into the catalogue and export it, in a worker process."""

from collections.abc import Sequence

from antcode.catalogue import ImportReport
from antcode.catalogue.catalogue import import_into
from antcode.options.jobs import ImportOptions
from antcode.web.refusals import http_refusal
from antcode.web.tasks.files import MEDIA_TYPES, Download, opened
from antcode.web.uploads import SentFile
from antcode.web.workers import TaskContext


def import_files(
    context: TaskContext, files: Sequence[SentFile], options: ImportOptions
) -> ImportReport:
    """Import the files into the server's catalogue."""
    with opened(files) as sources:
        return import_into(context.catalogue, sources, options)


def export_catalogue(context: TaskContext, format_: str) -> Download:
    """Write every product to a file of this format."""
    if not context.catalogue.exists():
        raise http_refusal("no-catalogue")
    output = f"catalogue.{format_}"
    context.catalogue.export(output)
    return Download(output, MEDIA_TYPES[format_], output)
