"""Collect what a result about many codes must say of the user's own norms."""

from antcode.designation import Designation
from antcode.messages import Message, message
from antcode.norms.own.loaded import OwnNorms, is_warning
from antcode.norms.resolver import resolve


class OwnRemarks:
    """The notes for a summary: the files, what was not read in them, and warnings on codes.

    Pass each code of the result to `see`, then ask for the `notes`.
    """

    def __init__(self, own: OwnNorms | None) -> None:
        self._own = own
        self._warnings: dict[Designation, list[Message]] = {}
        # A cell of the gaps form serves many codes, so a warning on it is given once for all.
        figures = own.figures if own else ()
        self._of_figures = [figure.warning for figure in figures if figure.warning]

    @property
    def has_specification(self) -> bool:
        """Whether any code can get a warning. If not, there is no need to call `see`."""
        return bool(self._own and (self._own.demands or self._own.unknown_rows))

    def add_code(self, code: Designation | None) -> None:
        """Record the warnings on the specification's rows about this code."""
        if not (self._own and code) or code in self._warnings:
            return
        if not (self._own.demands_on(code) or self._own.unknown_rows_on(code)):
            return

        norms = resolve(code, standard=code.standard, norms=self._own)
        self._warnings[code] = [
            message("own_norms.about", code=code, warning=note)
            for note in norms.notes
            if is_warning(note) and note not in self._of_figures
        ]

    def notes(self) -> list[Message]:
        if not self._own:
            return []
        notes = [self._own.files_note(is_applied=True), *self._own.notes, *self._of_figures]
        for warnings in self._warnings.values():
            notes += warnings
        return notes
