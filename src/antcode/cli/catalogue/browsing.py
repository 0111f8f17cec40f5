"""`antcode catalogue list`, `show`, `duplicates` and `export`"""

from itertools import islice
from typing import Any

import click

from antcode.catalogue import Entry
from antcode.catalogue.catalogue import page_of
from antcode.catalogue.typed_query import typed_query
from antcode.cli.base import choice_of, command, format_option, given_option, option
from antcode.cli.catalogue import chosen_catalogue, database_option, say_found
from antcode.cli.norms_files import norms_option, own_norms, protect_norms
from antcode.cli.output import print_view, say
from antcode.cli.progress import progress_bar
from antcode.messages import text
from antcode.norms.own.remarks import OwnRemarks
from antcode.problems import printable
from antcode.terms import GOST_NAMES, Kind, Polarization, Purpose
from antcode.views.entries import DuplicatesView, EntriesView, filter_notes

_TABLE_ROWS = 50

limit_option = option(
    "--limit", type=click.IntRange(0, 10**9), metavar="N", help="catalogue_help.limit"
)


def _most_shown(limit: int | None, format_: str) -> int | None:
    return (_TABLE_ROWS if format_ == "table" else None) if limit is None else limit or None


@command(
    "list",
    help="catalogue_help.list",
    example="antcode catalogue list --channel 30 --channel 44 --min-gain 11dBi\nantcode catalogue list --nonconforming",
)
@click.argument("words", metavar="[TEXT]...", nargs=-1)
@option("--channel", "channels", multiple=True, metavar="N", help="catalogue_help.channel")
@option("--frequency", "frequencies", multiple=True, metavar="MHZ", help="catalogue_help.frequency")
@option("--band", "bands", multiple=True, metavar="BAND", help="catalogue_help.band")
@option("--kind", type=choice_of(Kind), help="catalogue_help.kind")
@option("--purpose", type=choice_of(Purpose), help="catalogue_help.purpose")
@option("--polarization", type=choice_of(Polarization), help="catalogue_help.polarization")
@option("--category", type=click.Choice([1, 2, 3, 4]), help="catalogue_help.category")
@option("--standard", type=choice_of(GOST_NAMES), help="catalogue_help.standard")
@option("--min-gain", metavar="DB", help="catalogue_help.min-gain")
@option("--max-vswr", metavar="X", help="catalogue_help.max-vswr")
@option("--nonconforming", is_flag=True, help="catalogue_help.nonconforming")
@option("--text", "texts", multiple=True, metavar="TEXT", help="catalogue_help.text")
@limit_option
@database_option
@norms_option
@format_option
def list_(
    words: tuple[str, ...], texts: tuple[str, ...], limit: int | None, format_: str, **filters: Any
) -> None:
    catalogue, most = chosen_catalogue(own_norms()), _most_shown(limit, format_)
    query = typed_query(text=" ".join(words + texts), **filters)
    remarks = OwnRemarks(catalogue.norms)

    def seen(entry: Entry) -> Entry:
        if remarks.has_specification:
            remarks.see(entry.designation)
        return entry

    if format_ != "table":
        catalogue.search(limit=0)  # refuse a bad file before anything is printed
        print_view(EntriesView(map(seen, islice(catalogue.stream(query), most))), format_)
        say_found(catalogue, *map(str, remarks.notes()))
        return
    entries, total = page_of(catalogue, query, most)
    print_view(EntriesView(map(seen, entries), query.nonconforming, catalogue.norms), format_)
    say_found(
        catalogue,
        *map(str, remarks.notes()),
        *filter_notes(query),
        text("catalogue.found", count=total),
    )
    if len(entries) < total:
        say(text("catalogue.capped", shown=len(entries)))


@command(
    "show",
    help="catalogue_help.show",
    example="antcode catalogue show 00101\nantcode catalogue show АТКГ-5.1.21-60.1 --output requirements.html",
)
@click.argument("subject", metavar="SKU|CODE")
@option(
    "-o", "--output", metavar="FILE", type=click.Path(readable=False), help="catalogue_help.output"
)
@given_option
@database_option
@norms_option
@format_option
def show(subject: str, output: str | None, given: dict[str, str], format_: str) -> bool:
    from antcode.views.product import (
        ProductsView,
        own_norms_lines,
    )  # a list needs no views of the norms

    catalogue = chosen_catalogue(own_norms(output))
    view = ProductsView(assessments := catalogue.show(subject, given=given))
    if output is not None:
        from antcode.render.requirement_sheet import sheet_format
        from antcode.tabular import atomic_write

        sheet = view.sheet_subject().sheet(sheet_format(output))
        with atomic_write(output, inputs=[catalogue.path]) as file:
            file.write(sheet.encode())
        say(
            text(
                "catalogue.sheet-written" if len(assessments) == 1 else "catalogue.sheet-of-code",
                file=printable(output),
            )
        )
    if output is None or format_ != "table":
        print_view(view, format_, fit=True)
    if format_ == "csv" or (output is not None and format_ == "table"):
        say(*own_norms_lines(assessments[0]))
    if assessments[0].entry is None:
        say(text("catalogue.no-products"))
    return any(assessment.fails for assessment in assessments)


@command("duplicates", help="catalogue_help.duplicates", example="antcode catalogue duplicates")
@limit_option
@database_option
@format_option
def duplicates(limit: int | None, format_: str) -> None:
    catalogue = chosen_catalogue()
    groups = catalogue.duplicates()
    shown = groups[: _most_shown(limit, format_)]
    print_view(DuplicatesView(shown), format_)
    say_found(catalogue, text("catalogue.groups", count=len(groups), entries=sum(map(len, groups))))
    if len(shown) < len(groups):
        say(text("catalogue.capped", shown=len(shown)))


@command("export", help="catalogue_help.export", example="antcode catalogue export products.xlsx")
@click.argument("file", metavar="FILE", type=click.Path(readable=False))
@database_option
def export(file: str) -> None:
    protect_norms(file)
    with progress_bar() as progress:
        count = chosen_catalogue().export(file, progress=progress)
    say(text("catalogue.exported", count=count, file=printable(file)))
