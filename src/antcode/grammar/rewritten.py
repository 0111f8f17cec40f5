"""A text with some of its pieces replaced, and the way back to their places."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable

from antcode.problems import Span

# An export that escapes twice writes &amp;mdash;.
ENTITY = re.compile(r"&(?:amp;){0,3}(#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|[A-Za-z][A-Za-z0-9]{1,30});")


class Rewritten:
    """`text` is `original` with each match of `pattern` replaced by what `new` gives for it."""

    def __init__(
        self, original: str, pattern: re.Pattern[str], new: Callable[[re.Match[str]], str]
    ) -> None:
        self.replaced: list[Span] = []  # places in the original
        self._starts: list[int] = []  # of the same pieces in `text`
        self._ends: list[int] = []
        pieces: list[str] = []
        done = length = 0
        for match in pattern.finditer(original):
            if (piece := new(match)) != match[0]:
                start = length + match.start() - done
                pieces += original[done : match.start()], piece
                done, length = match.end(), start + len(piece)
                self.replaced.append(match.span())
                self._starts.append(start)
                self._ends.append(length)
        self.text = "".join(pieces) + original[done:]

    def span(self, start: int, end: int) -> Span:
        """The place in the original of text[start:end]. A replaced piece is never cut."""
        return self._place(start, 0), self._place(end, 1)

    def replaced_within(self, start: int, end: int) -> list[Span]:
        """The replaced stretches of original[start:end]; pieces that touch are one stretch."""
        stretches: list[Span] = []
        for left, right in self.replaced[
            bisect_left(self.replaced, (start,)) : bisect_left(self.replaced, (end,))
        ]:
            stretches.append(
                (stretches.pop()[0] if stretches and stretches[-1][1] == left else left, right)
            )
        return stretches

    def _place(self, place: int, side: int) -> int:
        index = bisect_right(self._starts, place) - 1
        if index < 0:
            return place
        if place >= self._ends[index]:
            return self.replaced[index][1] + place - self._ends[index]
        return self.replaced[index][side if place > self._starts[index] else 0]


def unescaped(text: str) -> Rewritten:
    """`text` with its HTML entities read."""
    return Rewritten(text, ENTITY, _character)


def _character(entity: re.Match[str]) -> str:
    from html import entities, unescape  # its table is slow to load

    name = entity[1]
    if name.startswith("#"):
        return (
            unescape(f"&{name};") or entity[0]
        )  # dropping a control character could join two numbers
    return entities.html5.get(f"{name};") or entities.html5.get(f"{name.lower()};") or entity[0]
