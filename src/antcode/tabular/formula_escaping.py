"""Keeping users' text from being run as a formula when a CSV file is opened in a spreadsheet."""

import re

_NUMBER = re.compile(r"[+-]?[0-9]+(?:[.,][0-9]+)?")


def escape_formula(cell: str) -> str:
    """`cell`, behind an apostrophe if a spreadsheet would take it for a formula. Numbers stay numbers."""
    if cell.lstrip().startswith(("=", "+", "-", "@")) and not _NUMBER.fullmatch(cell):
        return "'" + cell
    return cell
