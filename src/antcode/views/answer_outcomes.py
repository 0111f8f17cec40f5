"""Sort the notes of a check's summary by what became of each answer."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from antcode.messages import Message


def is_about_answers(note: Message) -> bool:
    """Return True if the note, of a check that wrote no queries, is about the answers."""
    return note.key.startswith("queries.")


class AnswerOutcomes(NamedTuple):
    """The answers that the copy took, those that it did not, and its count of invalid codes."""

    replaced: Sequence[Message] = ()
    not_applied: Sequence[Message] = ()
    still_invalid: int = 0

    @classmethod
    def of(cls, notes: Iterable[Message]) -> "AnswerOutcomes":
        """Read the notes of a check that took answers, and wrote no queries."""
        replaced = []
        not_applied = []
        still_invalid = 0
        for note in notes:
            if note.key == "queries.replaced":
                replaced.append(note)
            elif note.key == "queries.still-invalid":
                still_invalid = int(str(dict(note.values)["count"]))
            elif is_about_answers(note):
                not_applied.append(note)
        return cls(replaced, not_applied, still_invalid)
