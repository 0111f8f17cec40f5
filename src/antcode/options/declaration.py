"""Describe an option in terms that every front end understands."""

from collections.abc import Mapping
from enum import Enum, IntEnum, auto
from typing import Any, Literal, Self

import attrs

_DECLARED = "options"  # the key in a field's metadata


class FrontEnd(Enum):
    """A way to start a job."""

    PYTHON = auto()
    COMMAND_LINE = auto()
    API = auto()
    FORM = auto()


class OptionGroup(IntEnum):
    """What an option is about. Help and forms list the groups in this order."""

    MAIN = auto()  # what most calls use
    DETAILS = auto()
    COLUMNS = auto()
    OUTPUT = auto()
    READING = auto()
    GENERAL = auto()  # what many commands share


@attrs.frozen(kw_only=True)
class JobOption:
    """One option. A form's label for it is the message ``web_field.NAME``."""

    # The API's parameter and the form's field. With hyphens, it is the flag.
    name: str
    # The field of the options object, or ``field.key`` for one key of a mapping.
    argument: str
    # False makes a flag, and () a repeatable text. Any other option takes one text.
    default: bool | str | tuple[()] | None = None
    # The key of the help text, and the values of its placeholders.
    help: str
    help_values: Mapping[str, object] = attrs.Factory(dict)
    group: OptionGroup = OptionGroup.MAIN
    metavar: str | None = None
    other_flags: tuple[str, ...] = ()
    example: str | None = None
    # The only values that are accepted.
    choices: tuple[str, ...] = ()
    # The values that a form lists, where the job accepts others too.
    suggestions: tuple[str, ...] = ()
    # What in the user's file the value names, so that a form can list them.
    refers_to: Literal["column", "sheet"] | None = None
    # What a form's list calls no choice: a name in ``messages/web_value.py``.
    blank: str = "auto"
    is_path: bool = False
    # The front ends that lack the option, each with the reason.
    not_offered: Mapping[FrontEnd, str] = attrs.Factory(dict)

    def __attrs_post_init__(self) -> None:
        if self.is_path and not {FrontEnd.API, FrontEnd.FORM} <= self.not_offered.keys():
            raise ValueError(f"{self.name} is a path, so a request must not be able to set it")

    @property
    def is_flag(self) -> bool:
        return self.default is False

    @property
    def is_repeatable(self) -> bool:
        return self.default == ()

    @property
    def flag(self) -> str:
        return "--" + self.name.replace("_", "-")


def option(default: bool | str | tuple[()] | None = None, **declaration: Any) -> Any:
    """Declare a field as an option. The keywords are `JobOption`'s; `name` is the field's own."""
    return attrs.field(default=default, metadata={_DECLARED: [{"default": default, **declaration}]})


def option_per_key(declarations: Mapping[str, Mapping[str, Any]]) -> Any:
    """Declare a field as a mapping, each key of which is set by an option of its own."""
    keyed = [{"key": key, **declaration} for key, declaration in declarations.items()]
    return attrs.field(factory=dict, metadata={_DECLARED: keyed})


@attrs.frozen(kw_only=True)
class JobOptions:
    """The base of the options objects. Declare every field with `option` or `option_per_key`."""

    @classmethod
    def declared(cls) -> list[JobOption]:
        """Return all the options by group, with the class's own before the inherited ones."""
        fields = sorted(attrs.fields(cls), key=lambda field: field.inherited)
        options = [
            _complete(field.name, **declaration)
            for field in fields
            for declaration in field.metadata[_DECLARED]
        ]
        return sorted(options, key=lambda option: option.group)

    @classmethod
    def offered_by(cls, front_end: FrontEnd) -> list[JobOption]:
        """Return the options that a front end must offer."""
        return [option for option in cls.declared() if front_end not in option.not_offered]

    @classmethod
    def from_values(cls, front_end: FrontEnd, values: Mapping[str, Any]) -> Self:
        """Build the object from a front end's values, which must name every option it offers."""
        arguments: dict[str, Any] = {}
        for option in cls.offered_by(front_end):
            value = values[option.name]
            if option.is_repeatable:
                value = tuple(value)

            field, _, key = option.argument.partition(".")
            if not key:
                arguments[field] = value
            elif value:
                arguments.setdefault(field, {})[key] = value
        return cls(**arguments)

    def keywords_of(self, base: type["JobOptions"]) -> dict[str, Any]:
        """Return the values of the fields that `base` declares, as keyword arguments."""
        return {field.name: getattr(self, field.name) for field in attrs.fields(base)}


def _complete(field: str, key: str = "", name: str = "", **declaration: Any) -> JobOption:
    argument = f"{field}.{key}" if key else field
    return JobOption(name=name or field, argument=argument, **declaration)
