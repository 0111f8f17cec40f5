from antcode.layout.clues import Choices
from antcode.layout.plan import plan_sheet
from antcode.tabular import open_table


def csv(*lines):
    return "".join(f"{line}\n" for line in lines).encode()


def plans(*lines, **columns):
    choices = Choices.of(columns)
    with open_table(csv(*lines), delimiter=";", hints=choices.hints()) as table:
        return list(plan_sheet(next(table.sheets()), table.detected, choices))


def tables(*header, **columns):
    """The tables under a header, with one row of data."""
    [plan] = plans(*header, ";".join("7" * (header[-1].count(";") + 1)), **columns)
    return plan.tables
