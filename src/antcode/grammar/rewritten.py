"""Replace pieces of a text, such as HTML entities, and map places back to the original."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable

from antcode.problems import Span

_ENTITY_NAME = "#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|[A-Za-z][A-Za-z0-9]{1,30}"
# &mdash; or &#8212; or &#x2014;. An export that escapes twice writes &amp;mdash;.
ENTITY = re.compile(f"&(?:amp;){{0,3}}({_ENTITY_NAME});")


class Rewritten:
    """A text in which each match of `pattern` was replaced by what `replacement` gave for it.

    `text` is the result, and `replaced` has the spans in the original of the pieces that changed.
    """

    def __init__(
        self, original: str, pattern: re.Pattern[str], replacement: Callable[[re.Match[str]], str]
    ) -> None:
        self.replaced: list[Span] = []
        self._new_starts: list[int] = []  # where the same pieces stand in `text`
        self._new_ends: list[int] = []

        pieces: list[str] = []
        copied_to = 0  # in the original
        new_length = 0
        for match in pattern.finditer(original):
            piece = replacement(match)
            if piece == match[0]:
                continue
            unchanged = original[copied_to : match.start()]
            pieces += unchanged, piece
            copied_to = match.end()

            self.replaced.append(match.span())
            self._new_starts.append(new_length + len(unchanged))
            new_length += len(unchanged) + len(piece)
            self._new_ends.append(new_length)
        self.text = "".join(pieces) + original[copied_to:]

    def span(self, start: int, end: int) -> Span:
        """Return the span in the original of text[start:end], never cutting a replaced piece."""
        return self._original_place(start, is_end=False), self._original_place(end, is_end=True)

    def replaced_within(self, start: int, end: int) -> list[Span]:
        """Return the replaced pieces in original[start:end], joining those that touch."""
        first = bisect_left(self.replaced, (start,))
        stop = bisect_left(self.replaced, (end,))

        joined: list[Span] = []
        for piece_start, piece_end in self.replaced[first:stop]:
            if joined and joined[-1][1] == piece_start:
                piece_start, _ = joined.pop()
            joined.append((piece_start, piece_end))
        return joined

    def _original_place(self, place: int, is_end: bool) -> int:
        piece = bisect_right(self._new_starts, place) - 1  # the last one at or before `place`
        if piece < 0:
            return place

        original_start, original_end = self.replaced[piece]
        if place >= self._new_ends[piece]:
            return original_end + place - self._new_ends[piece]
        is_inside = place > self._new_starts[piece]
        return original_end if is_end and is_inside else original_start


def unescape(text: str) -> Rewritten:
    """Replace the HTML entities in `text` by their characters."""
    return Rewritten(text, ENTITY, _character_of)


def _character_of(entity: re.Match[str]) -> str:
    """Return the character of an entity, or the entity itself if it has none."""
    import html.entities  # its table is slow to load

    name = entity[1]
    if name.startswith("#"):
        # html drops a control character, which could join two numbers.
        return html.unescape(f"&{name};") or entity[0]
    by_name = html.entities.html5
    return by_name.get(f"{name};") or by_name.get(f"{name.lower()};") or entity[0]
