"""Remember results that are costly to make again."""

import re
from functools import cache
from typing import TypeVar

_Value = TypeVar("_Value")
_LONGEST_TEXT = 200


class Memo(dict[object, _Value]):
    """A cache of at most `room` values, which empties itself when it is full."""

    def __init__(self, room: int) -> None:
        self._room = room

    def keep(self, key: object, made: _Value, written: str = "") -> _Value:
        """Store `made` under `key`, and return it.

        If the size of the value depends on a user's text, pass that text as `written`. The value
        of a long text is not stored, so that memory stays bounded.
        """
        if len(self) >= self._room:
            self.clear()
        if len(written) <= _LONGEST_TEXT:
            self[key] = made
        return made


@cache  # compiling every pattern at import would add over a tenth to start-up
def regex(pattern: str) -> re.Pattern[str]:
    """Compile one of the package's own patterns on its first use."""
    return re.compile(pattern)
