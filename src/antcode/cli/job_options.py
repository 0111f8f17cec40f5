"""Turn a job's declared options into a command's flags."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import click

from antcode.cli.base import option
from antcode.options.declaration import FrontEnd, JobOption, JobOptions

_CommandFunction = Callable[..., Any]


def job_options(job: type[JobOptions]) -> Callable[[_CommandFunction], _CommandFunction]:
    """Give a command the job's flags, and pass their values to it as one argument, `options`."""
    offered = job.offered_by(FrontEnd.COMMAND_LINE)

    def decorate(function: _CommandFunction) -> _CommandFunction:
        @wraps(function)
        def with_options(**arguments: Any) -> Any:
            values = {declared.name: arguments.pop(declared.name) for declared in offered}
            return function(options=job.from_values(FrontEnd.COMMAND_LINE, values), **arguments)

        for declared in reversed(offered):  # decorators apply from the bottom up
            _click_option(declared)(with_options)
        return with_options

    return decorate


def _click_option(declared: JobOption) -> Callable[[_CommandFunction], _CommandFunction]:
    settings: dict[str, Any] = {
        "help": declared.help,
        "help_values": declared.help_values,
        "group": declared.group,
    }
    if declared.is_flag:
        settings["is_flag"] = True
    elif declared.is_path:
        settings |= {"type": click.Path(), "metavar": declared.metavar or "FILE"}
    elif declared.choices:
        settings["type"] = click.Choice(declared.choices)
    else:
        settings["metavar"] = declared.metavar or "|".join(declared.suggestions) or None

    flags = sorted([declared.flag, *declared.other_flags], key=len)
    return option(
        *flags, declared.name, default=declared.default, multiple=declared.is_repeatable, **settings
    )
