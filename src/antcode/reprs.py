"""Give a result a repr of a line or two, however much it holds."""

from collections.abc import Collection, Mapping
from enum import Enum

_LINE = 160
_TEXT = 70
_LISTED = 6  # more values than this are only counted


def short_repr(instance: object, *attributes: str) -> str:
    """Show the class and these attributes, leaving out those that are None or empty.

    >>> short_repr(antcode.check("АТП-6"), "text", "status", "designation", "problems")
    "<Verdict text='АТП-6' status=invalid problems=[1 item]>"
    """
    parts = [type(instance).__name__]
    for name in attributes:
        value = getattr(instance, name)
        is_empty = value is None or (isinstance(value, Collection) and not value)
        if not is_empty:
            parts.append(f"{name}={_short(value)}")
    return f"<{_cut(' '.join(parts), _LINE - len('<>'))}>"


def _short(value: object) -> str:
    if isinstance(value, Enum):
        return str(value.value)
    if isinstance(value, str):
        return repr(_cut(value, _TEXT))
    if not isinstance(value, Collection):
        return str(value)

    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{key}: {_short(item)}" for key, item in value.items()) + "}"
    if len(value) <= _LISTED and all(isinstance(item, str | int | float) for item in value):
        return f"[{', '.join(map(_short, value))}]"
    return "[1 item]" if len(value) == 1 else f"[{len(value)} items]"


def _cut(text: str, length: int) -> str:
    return text if len(text) <= length else text[: length - len("...")] + "..."
