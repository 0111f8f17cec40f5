"""Define `antcode catalogue list`, `show`, `duplicates` and `export`."""

from itertools import islice
from typing import Any

import click

from antcode.catalogue import Assessment, Entry
from antcode.catalogue.catalogue import page_of
from antcode.catalogue.typed_query import typed_query
from antcode.cli.base import brief_option, choice_of, command, format_option, given_option, option
from antcode.cli.catalogue import chosen_catalogue, database_option, say_if_catalogue_exists
from antcode.cli.norms_files import norms_option, own_norms, protect_norms
from antcode.cli.output import print_view, say, wants_brief
from antcode.cli.progress import progress_bar
from antcode.messages import text
from antcode.norms.own.remarks import OwnRemarks
from antcode.options.declaration import OptionGroup
from antcode.problems import printable
from antcode.terms import GOST_NAMES, Kind, Polarization, Purpose
from antcode.views.entries import DuplicatesView, EntriesView, filter_notes

_TABLE_ROWS = 50

_LIST_EXAMPLE = """\
antcode catalogue list --channel 30 --channel 44 --min-gain 11dBi
antcode catalogue list --nonconforming"""
_SHOW_EXAMPLE = """\
antcode catalogue show 00101
antcode catalogue show АТКГ-5.1.21-60.1 --output requirements.html"""

limit_option = option(
    "--limit",
    type=click.IntRange(0, 10**9),
    metavar="N",
    help="catalogue_help.limit",
    group=OptionGroup.OUTPUT,
)


def _most_shown(limit: int | None, format_: str) -> int | None:
    """Return how many entries to print, or None for all. `--limit 0` asks for all."""
    if limit is not None:
        return limit or None
    return _TABLE_ROWS if format_ == "table" else None


@command("list", help="catalogue_help.list", example=_LIST_EXAMPLE)
@click.argument("words", metavar="[TEXT]...", nargs=-1)
@option("--channel", "channels", multiple=True, metavar="N", help="catalogue_help.channel")
@option("--frequency", "frequencies", multiple=True, metavar="MHZ", help="catalogue_help.frequency")
@option("--band", "bands", multiple=True, metavar="BAND", help="catalogue_help.band")
@option("--kind", type=choice_of(Kind), help="catalogue_help.kind", group=OptionGroup.DETAILS)
@option(
    "--purpose", type=choice_of(Purpose), help="catalogue_help.purpose", group=OptionGroup.DETAILS
)
@option(
    "--polarization",
    type=choice_of(Polarization),
    help="catalogue_help.polarization",
    group=OptionGroup.DETAILS,
)
@option(
    "--category",
    type=click.Choice([1, 2, 3, 4]),
    help="catalogue_help.category",
    group=OptionGroup.DETAILS,
)
@option(
    "--standard",
    type=choice_of(GOST_NAMES),
    help="catalogue_help.standard",
    group=OptionGroup.DETAILS,
)
@option("--min-gain", metavar="DB", help="catalogue_help.min-gain")
@option("--max-vswr", metavar="X", help="catalogue_help.max-vswr")
@option("--nonconforming", is_flag=True, help="catalogue_help.nonconforming")
@option(
    "--text",
    "texts",
    multiple=True,
    metavar="TEXT",
    help="catalogue_help.text",
    group=OptionGroup.DETAILS,
)
@option(
    "--sort", default="sku", metavar="FIELD", help="catalogue_help.sort", group=OptionGroup.OUTPUT
)
@limit_option
@database_option
@norms_option
@format_option
def list_(
    words: tuple[str, ...], texts: tuple[str, ...], limit: int | None, format_: str, **filters: Any
) -> None:
    """Print the products that match every filter."""
    catalogue = chosen_catalogue(own_norms())
    query = typed_query(text=" ".join(words + texts), **filters)
    most = _most_shown(limit, format_)
    remarks = OwnRemarks(catalogue.norms)

    def noted(entry: Entry) -> Entry:
        """Let the remarks on the user's own norms take in an entry on its way out."""
        if remarks.has_specification:
            remarks.add_code(entry.designation)
        return entry

    if format_ != "table":
        catalogue.search(limit=0)  # refuse a bad file before anything is printed
        stream = islice(catalogue.stream(query), most)
        print_view(EntriesView(map(noted, stream)), format_)
        say_if_catalogue_exists(catalogue, *map(str, remarks.notes()))
        return

    entries, total = page_of(catalogue, query, most)
    print_view(EntriesView(map(noted, entries), query.nonconforming, catalogue.norms), format_)
    notes = [*map(str, remarks.notes()), *filter_notes(query)]
    say_if_catalogue_exists(catalogue, *notes, text("catalogue.found", count=total))
    if len(entries) < total:
        say(text("catalogue.capped", shown=len(entries)))


@command("show", help="catalogue_help.show", example=_SHOW_EXAMPLE)
@click.argument("subject", metavar="SKU|CODE")
@option(
    "-o",
    "--output",
    metavar="FILE",
    type=click.Path(readable=False),
    help="catalogue_help.output",
    group=OptionGroup.OUTPUT,
)
@given_option
@database_option
@norms_option
@brief_option
@format_option
def show(
    subject: str, output: str | None, given: dict[str, str], brief: bool | None, format_: str
) -> bool:
    """Print a product beside its norms, and return True if a declared value misses its limit."""
    from antcode.views.product import ProductsView, own_norms_lines  # `list` does without these

    catalogue = chosen_catalogue(own_norms(output))
    assessments = catalogue.show(subject, given=given)
    view = ProductsView(assessments, wants_brief(brief))
    if output is not None:
        _write_sheet(view.sheet_subject(), output, catalogue.path)
        key = "catalogue.sheet-written" if len(assessments) == 1 else "catalogue.sheet-of-code"
        say(text(key, file=printable(output)))

    sheet_replaces_table = output is not None and format_ == "table"
    if not sheet_replaces_table:
        print_view(view, format_, fit=True, brief=view.brief)
    if sheet_replaces_table or format_ == "csv":
        say(*own_norms_lines(assessments[0]))
    if assessments[0].entry is None:
        say(text("catalogue.no-products"))
    return any(assessment.fails for assessment in assessments)


def _write_sheet(assessment: Assessment, path: str, catalogue_path: str) -> None:
    from antcode.render.requirement_sheet import sheet_format
    from antcode.tabular import atomic_write

    sheet = assessment.sheet(sheet_format(path))
    with atomic_write(path, inputs=[catalogue_path]) as file:
        file.write(sheet.encode())


@command("duplicates", help="catalogue_help.duplicates", example="antcode catalogue duplicates")
@limit_option
@database_option
@format_option
def duplicates(limit: int | None, format_: str) -> None:
    """Print the groups of products that share a designation."""
    catalogue = chosen_catalogue()
    groups = catalogue.duplicates()
    shown = groups[: _most_shown(limit, format_)]
    print_view(DuplicatesView(shown), format_)

    totals = text("catalogue.groups", count=len(groups), entries=sum(map(len, groups)))
    say_if_catalogue_exists(catalogue, totals)
    if len(shown) < len(groups):
        say(text("catalogue.capped", shown=len(shown)))


@command("export", help="catalogue_help.export", example="antcode catalogue export products.xlsx")
@click.argument("file", metavar="FILE", type=click.Path(readable=False))
@database_option
def export(file: str) -> None:
    """Write every product to a file."""
    protect_norms(file)
    with progress_bar() as progress:
        count = chosen_catalogue().export(file, progress=progress)
    say(text("catalogue.exported", count=count, file=printable(file)))
