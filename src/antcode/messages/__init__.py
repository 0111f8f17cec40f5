"""Look up and fill in the Russian and English texts.

A key and its values enter; a text in the current language leaves. `text` words it at once, and
`message` returns a `Message` that is worded only when it is shown. Start with those two.

A key has the form ``area.name``. Each area is a module of this package, imported on first use,
with a table ``TEXTS`` of ``name: (English, Russian)``. A text refers to a library argument as
``{arg[gain_unit]}``, and each front end says through `arguments_named` what its users call it.
Where a text speaks of commands or identifiers, ``name/page`` is its wording for the web pages.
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
_LANGUAGE_VARIABLES = ("ANTCODE_LANG", "LC_ALL", "LC_MESSAGES", "LANG")

_chosen_language: ContextVar[str | None] = ContextVar("language", default=None)
_name_argument: ContextVar[Callable[[str], str]] = ContextVar(
    "name_argument", default="`{}`".format
)
_is_for_page: ContextVar[bool] = ContextVar("is_for_page", default=False)


def current_language() -> str:
    """Return "en" or "ru": as set by `language`, else by ANTCODE_LANG, else by the system."""
    if chosen := _chosen_language.get():
        return chosen
    return "ru" if _locale_name().lower().startswith("ru") else "en"


def _locale_name() -> str:
    """Return the locale that the environment names, or else the system's."""
    for variable in _LANGUAGE_VARIABLES:
        if name := os.environ.get(variable):
            return name
    try:
        return locale.getlocale()[0] or ""  # "Russian_Russia" on Windows
    except ValueError:
        return ""


@contextmanager
def language(code: str) -> Iterator[None]:
    """Word messages in "ru" or "en" inside the block, in this thread or task only.

    Raise `ValueError` for any other language.

    >>> with antcode.language("ru"):
    ...     print(message("parameter.front_to_back"))
    КЗД
    """
    if code not in LANGUAGES:
        raise ValueError(f"language must be one of {LANGUAGES}, not {code!r}")
    token = _chosen_language.set(code)
    try:
        yield
    finally:
        _chosen_language.reset(token)


@contextmanager
def arguments_named(name: Callable[[str], str]) -> Iterator[None]:
    """Make messages inside the block call each argument `name(argument)`: a flag, or a field."""
    token = _name_argument.set(name)
    try:
        yield
    finally:
        _name_argument.reset(token)


@contextmanager
def worded_for_page(is_for_page: bool) -> Iterator[None]:
    """If `is_for_page`, prefer the ``name/page`` wording of each text inside the block."""
    token = _is_for_page.set(is_for_page)
    try:
        yield
    finally:
        _is_for_page.reset(token)


class Arguments:
    """Names of library arguments inside a message, spelt as the current front end spells them.

    A name such as ``columns.sku`` stands for one key of a mapping.
    """

    def __init__(self, *names: str) -> None:
        self._names = names

    def __getitem__(self, name: str) -> str:
        return _name_argument.get()(name)

    def __str__(self) -> str:
        return ", ".join(self[name] for name in self._names)


_ANY_ARGUMENT = Arguments()


def pick(english: str, russian: str) -> str:
    """Return whichever of the two texts is in the current language."""
    return russian if current_language() == "ru" else english


def number(value: float | Decimal) -> str:
    """Format a number with the language's decimal mark, and no exponent or trailing zeros."""
    rounded = Decimal(f"{value:.10g}").normalize() + 0  # adding zero turns -0 into 0
    digits = f"{rounded:f}"
    return pick(digits, digits.replace(".", ","))


@cache  # loads each area once
def _texts_of(area: str) -> dict[str, tuple[str, str]]:
    texts: dict[str, tuple[str, str]] = import_module(f"{__name__}.{area}").TEXTS
    return texts


def text(key: str, /, **values: object) -> str:
    """Return the text of `key` in the current language, with its placeholders filled."""
    for placeholder, value in values.items():
        if isinstance(value, (float, Decimal)):
            values[placeholder] = number(value)

    area, _, name = key.partition(".")
    texts = _texts_of(area)
    if _is_for_page.get() and f"{name}/page" in texts:
        name += "/page"
    template = pick(*texts[name])
    return template.format(arg=_ANY_ARGUMENT, **values)


@attrs.frozen(slots=False)
class Message:
    """A text that takes its language when it is shown, so that it can be cached and pickled."""

    key: str
    values: tuple[tuple[str, object], ...] = ()

    def __str__(self) -> str:
        return text(self.key, **dict(self.values))


def message(key: str, /, **values: object) -> Message:
    """Return the text of `key` as a `Message`, to be worded later."""
    return Message(key, tuple(values.items()))
