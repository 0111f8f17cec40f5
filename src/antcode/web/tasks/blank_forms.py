"""Write the blank workbooks that a person fills in and uploads."""

from collections.abc import Mapping

from antcode.messages import text
from antcode.norms import write_gaps_form
from antcode.norms.phrases import parameter_name, unit_name
from antcode.tabular import XlsxWriter
from antcode.web.tasks.files import MEDIA_TYPES, Download
from antcode.web.workers import TaskContext

_OUTPUT = "blank.xlsx"
_BLANK_ROWS = 300


def blank_gaps_form(_context: TaskContext) -> Download:
    """Write the form for the official values of what our copies have lost."""
    write_gaps_form(_OUTPUT)
    return _download(text("norms_folder.gaps-form-name"))


def blank_specification(_context: TaskContext) -> Download:
    """Write a table for the limits of a ТУ or a contract."""
    widths = {"document": 26, "clause": 10, "designation": 28, "band": 12, "parameter": 26}
    columns = {text(f"own_norms.column-{name}"): width for name, width in widths.items()}
    columns[text("own_norms.column-limit")] = 24
    return _blank_table(text("norms_folder.specification-name"), columns)


def blank_catalogue(_context: TaskContext) -> Download:
    """Write a table for products to import."""
    widths = {"sku": 14, "name": 44, "manufacturer": 24, "designation": 26}
    columns = {text(f"catalogue.label-{name}"): width for name, width in widths.items()}
    # The gain's heading names no unit: its cells do, or else the code's standard.
    columns[parameter_name("gain")] = 24
    columns[f"{parameter_name('front_to_back')}, {unit_name('dB')}"] = 20
    columns[parameter_name("vswr")] = 16
    return _blank_table(text("catalogue_page.template-name"), columns)


def _blank_table(name: str, widths: Mapping[str, int]) -> Download:
    """Write headings over cells formatted as text, or Excel would spoil ``00101`` and ``1.5``."""
    styles = dict.fromkeys(range(len(widths)), "answer")
    with open(_OUTPUT, "wb") as file, XlsxWriter(file) as book:
        sheet = book.add_sheet(name)
        sheet.set_widths(list(widths.values()))
        sheet.add_header(list(widths))
        for _ in range(_BLANK_ROWS):
            sheet.add_row([""] * len(widths), styles)
    return _download(name)


def _download(name: str) -> Download:
    return Download(_OUTPUT, MEDIA_TYPES["xlsx"], f"{name}.xlsx")
