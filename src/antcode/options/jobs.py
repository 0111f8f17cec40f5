"""Declare the options of each job.

What a job works on is not an option: its files, the code that is verified, the catalogue that
is imported into and the user's own norms are passed beside the options.
"""

import os
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from typing import Any

import attrs

from antcode.messages import catalogue_help
from antcode.options.declaration import FrontEnd, JobOptions, OptionGroup, option, option_per_key
from antcode.parameters import STATED, TOPICS, Parameter

OutputPath = str | os.PathLike[str]

# Reasons for `not_offered`.
_NOT_IN_REQUESTS = dict.fromkeys(
    [FrontEnd.API, FrontEnd.FORM], "a request must never name a file on the server"
)
_ONLY_FOR_EXIT_STATUS = dict.fromkeys(
    [FrontEnd.PYTHON, FrontEnd.API, FrontEnd.FORM], "only a command has an exit status"
)


@attrs.frozen(kw_only=True)
class ReadingOptions(JobOptions):
    """How to read a table. These are the keywords of `tabular.open_table`."""

    encoding: str | None = option(
        help="tabular.help-encoding",
        group=OptionGroup.READING,
        metavar="NAME",
        suggestions=("utf-8", "cp1251", "cp866", "koi8-r", "utf-16"),
    )
    delimiter: str | None = option(
        help="tabular.help-delimiter",
        group=OptionGroup.READING,
        metavar="CHAR",
        suggestions=("semicolon", "comma", "tab", "space", "|", "none"),
    )
    sheet: str | None = option(
        help="tabular.help-sheet",
        group=OptionGroup.READING,
        metavar="NAME",
        refers_to="sheet",
        blank="all",
    )


@attrs.frozen(kw_only=True)
class ScanOptions(ReadingOptions):
    """What check and import share."""

    require: bool = option(False, help="erp.help-require", group=OptionGroup.COLUMNS)
    explain: bool = option(False, help="layout.help-explain", group=OptionGroup.OUTPUT)


@attrs.frozen(kw_only=True)
class CheckOptions(ScanOptions):
    """The options of `antcode check`, `check_files` and `check_rows`."""

    column: str | None = option(
        help="erp.help-column",
        metavar="NAME",
        refers_to="column",
        blank="all",
    )
    fail_on: str = option(
        "invalid",
        help="erp.help-fail-on",
        group=OptionGroup.OUTPUT,
        choices=("invalid", "warning", "repaired", "never"),
        not_offered=_ONLY_FOR_EXIT_STATUS,
    )
    outputs: Sequence[OutputPath] = option(
        (),
        name="output",
        other_flags=("-o",),
        help="erp.help-output",
        is_path=True,
        not_offered=_NOT_IN_REQUESTS,
    )
    fix: OutputPath | None = option(  # noqa: RUF009
        help="erp.help-fix", is_path=True, not_offered=_NOT_IN_REQUESTS
    )
    queries: OutputPath | None = option(  # noqa: RUF009
        help="queries.help-queries",
        group=OptionGroup.OUTPUT,
        is_path=True,
        not_offered=_NOT_IN_REQUESTS,
    )
    # A path, or whatever else `erp.answers.read_answers` takes.
    answers: Any = option(  # noqa: RUF009
        help="queries.help-answers",
        group=OptionGroup.OUTPUT,
        is_path=True,
        not_offered=_NOT_IN_REQUESTS,
    )
    catalogue: OutputPath | None = option(  # noqa: RUF009
        help="erp.help-catalogue",
        group=OptionGroup.DETAILS,
        metavar="PATH",
        is_path=True,
        not_offered=_NOT_IN_REQUESTS,
    )

    def written_paths(self) -> list[str]:
        """Return the paths of all the files that the check writes."""
        return [os.fspath(path) for path in (*self.outputs, self.fix, self.queries) if path]


def _column(name: str, **declaration: Any) -> dict[str, Any]:
    """Declare an option that chooses the column for one role."""
    return {
        "name": name,
        "help": "catalogue_help." + name.replace("_", "-"),
        "group": OptionGroup.COLUMNS,
        "metavar": "NAME",
        "refers_to": "column",
        **declaration,
    }


def _parameter_column(parameter: Parameter) -> dict[str, Any]:
    """Declare a parameter's column, with the general help text unless it has one of its own."""
    name = f"{parameter.id}_column"
    declaration = _column(name, default=(), help_values={"parameter": parameter.name})
    if name.replace("_", "-") not in catalogue_help.TEXTS:
        declaration["help"] = "catalogue_help.parameter-column"
    return declaration


@attrs.frozen(kw_only=True)
class ImportOptions(ScanOptions):
    """The options of `antcode catalogue import` and `Catalogue.import_file`."""

    dry_run: bool = option(
        False,
        help="catalogue_help.dry-run",
        not_offered={FrontEnd.FORM: "the page always shows a preview, with a button that saves"},
    )
    skip_invalid: bool = option(False, help="catalogue_help.skip-invalid")
    columns: Mapping[str, str | Iterable[str]] = option_per_key(
        {
            "designation": _column("column", other_flags=("--designation-column",)),
            "sku": _column("sku_column", default=()),
            "name": _column("name_column"),
            "manufacturer": _column("manufacturer_column"),
            **{role: _parameter_column(parameter) for role, parameter in STATED.items()},
            "band": _column("band_column", default=()),
            "gain_unit": _column("gain_unit_column"),
            "group": _column("group_column", default=()),
            "attribute_name": _column("attribute_name_column", default=()),
            "attribute_value": _column("attribute_value_column", default=()),
            "attributes": _column("attributes_column", default=()),
            "variant": _column("variant_column"),
            "parent": _column("parent_column"),
            "deleted": _column("deleted_column"),
            "extra": _column("keep_column", default=()),
        }
    )
    gain_unit: str | None = option(
        help="catalogue_help.gain-unit", group=OptionGroup.COLUMNS, choices=("dBd", "dBi")
    )


@attrs.frozen(kw_only=True)
class MeasurementOptions(ReadingOptions):
    """The keywords of `read_measurements`. Numbers stay as typed: it reads ``101,2`` itself."""

    frequency_unit: str | None = option(
        help="verify.help-frequency-unit",
        group=OptionGroup.READING,
        suggestions=("Hz", "kHz", "MHz", "GHz"),
    )
    gain_unit: str | None = option(
        help="verify.help-gain-unit", group=OptionGroup.READING, suggestions=("dBd", "dBi")
    )
    level_unit: str | None = option(
        help="verify.help-level-unit",
        group=OptionGroup.READING,
        suggestions=("dB", "dBd", "dBi", "field"),
    )
    pattern_mhz: str | None = option(
        help="verify.help-pattern-mhz", group=OptionGroup.READING, metavar="NUMBER"
    )
    peak_dbi: str | None = option(
        help="verify.help-peak-dbi", group=OptionGroup.READING, metavar="NUMBER"
    )
    reference_ohms: str | None = option(
        help="verify.help-reference-ohms", group=OptionGroup.READING, metavar="NUMBER"
    )
    port: str | None = option(
        help="verify.help-port", group=OptionGroup.READING, suggestions=("1", "2")
    )


@attrs.frozen(kw_only=True)
class VerifyOptions(MeasurementOptions):
    """The options of `antcode verify`: those of `read_measurements` and `compare_measured`."""

    only: Sequence[str] = option(
        (), help="verify.help-only", metavar="NAME", suggestions=tuple(TOPICS), blank="everything"
    )
    working_mhz: str | None = option(
        help="verify.help-working", metavar="LOW-HIGH", example="2400-2483.5"
    )
    plot: str | None = option(
        help="verify.help-plot",
        group=OptionGroup.OUTPUT,
        is_path=True,
        not_offered={**_NOT_IN_REQUESTS, FrontEnd.PYTHON: "`conformance.plot` does it"},
    )
    # A request says `protocol=true` instead, and gets the page as its answer.
    protocol: str | None = option(
        help="verify.help-protocol",
        group=OptionGroup.OUTPUT,
        is_path=True,
        not_offered=_NOT_IN_REQUESTS,
    )


@cache  # a report asks once for each code: without this, it takes nearly twice as long
def option_name(argument: str) -> str:
    """Return the name of the option that sets a library argument, or else the argument itself.

    >>> option_name("columns.extra")
    'keep_column'
    """
    for job in (CheckOptions, ImportOptions, VerifyOptions):
        for declared in job.declared():
            if declared.argument == argument:
                return declared.name
    return argument
