"""Russian and English texts.

A key is ``area.name``. Each area is a module of this package with a ``TEXTS``
table of ``name: (English, Russian)``, imported on first use.
A wording names a library argument as ``{arg[gain_unit]}``; each front end says what its users call it.
"""

import locale
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from decimal import Decimal
from functools import cache
from importlib import import_module

import attrs

LANGUAGES = ("en", "ru")

_chosen: ContextVar[str | None] = ContextVar("language", default=None)
_name_argument: ContextVar[Callable[[str], str]] = ContextVar(
    "name_argument", default="`{}`".format
)


def current_language() -> str:
    """The language set by `language`, else by ANTCODE_LANG, else the system's."""
    if chosen := _chosen.get():
        return chosen
    for variable in ("ANTCODE_LANG", "LC_ALL", "LC_MESSAGES", "LANG"):
        if name := os.environ.get(variable):
            break
    else:
        name = _locale_name()
    return "ru" if name.lower().startswith("ru") else "en"


def _locale_name() -> str:
    try:
        return locale.getlocale()[0] or ""  # "Russian_Russia" on Windows
    except ValueError:
        return ""


@contextmanager
def language(code: str) -> Iterator[None]:
    """Word messages in "ru" or "en" inside the block, in this thread or task."""
    if code not in LANGUAGES:
        raise ValueError(f"language must be one of {LANGUAGES}, not {code!r}")
    token = _chosen.set(code)
    try:
        yield
    finally:
        _chosen.reset(token)


@contextmanager
def arguments_named(name: Callable[[str], str]) -> Iterator[None]:
    """Inside the block, messages call each argument by `name(argument)`: a flag, or a field of a form."""
    token = _name_argument.set(name)
    try:
        yield
    finally:
        _name_argument.reset(token)


class Arguments:
    """Library arguments inside a message, named when it is shown. ``columns.sku`` is one key of a mapping."""

    def __init__(self, *names: str) -> None:
        self._names = names

    def __getitem__(self, name: str) -> str:
        return _name_argument.get()(name)

    def __str__(self) -> str:
        return ", ".join(self[name] for name in self._names)


_ANY_ARGUMENT = Arguments()


def pick(english: str, russian: str) -> str:
    return russian if current_language() == "ru" else english


def number(value: float | Decimal) -> str:
    """A number without trailing zeros, with the language's decimal mark."""
    digits = f"{Decimal(f'{value:.10g}').normalize() + 0:f}"
    return pick(digits, digits.replace(".", ","))


@cache
def _wordings(key: str) -> tuple[str, str]:
    area, _, name = key.partition(".")
    pair: tuple[str, str] = import_module(f"{__name__}.{area}").TEXTS[name]
    return pair


def text(key: str, /, **values: object) -> str:
    """The text of `key` in the current language, with its placeholders filled."""
    for name, value in values.items():
        if isinstance(value, (float, Decimal)):
            values[name] = number(value)
    return pick(*_wordings(key)).format(arg=_ANY_ARGUMENT, **values)


@attrs.frozen(slots=False)
class Message:
    """A text that takes its language when it is shown, so that it can be cached and pickled."""

    key: str
    values: tuple[tuple[str, object], ...] = ()

    def __str__(self) -> str:
        return text(self.key, **dict(self.values))


def message(key: str, /, **values: object) -> Message:
    return Message(key, tuple(values.items()))
