"""Edit a cell's text that markup divides into runs, such as a bold word and the plain rest."""

from collections.abc import Callable, Iterable, Sequence
from itertools import chain, islice
from typing import NamedTuple

from antcode.tabular.edits import Edit

Run = list[str]  # each character as the file writes it: "A", or "&amp;" for an ampersand


class EditedRuns(NamedTuple):
    """The new XML of each run that changed, by the run's index, and the edits that were made."""

    changed: dict[int, str]
    made: list[Edit]


def edit_runs(
    runs: Sequence[Run],
    edits: Iterable[Edit],
    decode: Callable[[str], str],
    encode: Callable[[str], str],
) -> EditedRuns:
    """Make the edits, with `decode` and `encode` to convert a text from and to its written form.

    The new characters replace the old ones one for one, so each keeps the look of its run, and any
    surplus joins the last. An edit is left out unless its old text is found at its place.
    """
    characters = list(chain.from_iterable(runs))
    made = []
    for edit in edits:
        if not edit.old or decode("".join(characters[edit.start : edit.end])) != edit.old:
            continue
        last = edit.end - edit.start - 1
        new = [edit.text[index : index + 1] for index in range(last)] + [edit.text[last:]]
        needs_escapes = encode(edit.text) != edit.text
        characters[edit.start : edit.end] = map(encode, new) if needs_escapes else new
        made.append(edit)

    changed = {}
    remaining = iter(characters)
    for index, run in enumerate(runs):
        edited = list(islice(remaining, len(run)))
        if edited != run:
            changed[index] = "".join(edited)
    return EditedRuns(changed, made)
