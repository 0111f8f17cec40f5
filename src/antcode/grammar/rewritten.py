"""Replace pieces of a text, such as HTML entities, and map places back to the original."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable

from antcode.problems import Span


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
        original_end = self._original_place(end, is_end=True)
        return min(self._original_place(start, is_end=False), original_end), original_end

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
        # The last piece before an end, or at or before a start: a removed one at either is outside.
        piece = (bisect_left if is_end else bisect_right)(self._new_starts, place) - 1
        if piece < 0:
            return place

        original_start, original_end = self.replaced[piece]
        if place >= self._new_ends[piece]:
            return original_end + place - self._new_ends[piece]
        return original_end if is_end else original_start
