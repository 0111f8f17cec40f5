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

    @property
    def has_specification(self) -> bool:
        """Whether any code can get a warning. If not, there is no need to call `see`."""
        return bool(self._own and self._own.demands)

    def see(self, code: Designation | None) -> None:
        """Record where this code's specification is laxer than its standard, or differs."""
        if not (self._own and code) or code in self._warnings or not self._own.demands_on(code):
            return

        norms = resolve(code, standard=code.standard, norms=self._own)
        self._warnings[code] = [
            message("own_norms.about", code=code, warning=note)
            for note in norms.notes
            if is_warning(note)
        ]

    def notes(self) -> list[Message]:
        if not self._own:
            return []
        notes = [self._own.files_note(is_applied=True), *self._own.notes]
        for warnings in self._warnings.values():
            notes += warnings
        return notes
