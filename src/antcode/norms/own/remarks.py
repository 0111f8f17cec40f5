"""What a result about many codes says of the user's own norms."""

from antcode.designation import Designation
from antcode.messages import Message, message
from antcode.norms.own.loaded import OwnNorms, is_warning
from antcode.norms.resolver import resolve


class OwnRemarks:
    """The files, what in them was not read, and each code that was seen to have a laxer specification."""

    def __init__(self, own: OwnNorms | None) -> None:
        self._own = own
        self._warnings: dict[Designation, list[Message]] = {}

    @property
    def has_specification(self) -> bool:
        """If not, there is no need to `see` any code."""
        return bool(self._own and self._own.demands)

    def see(self, code: Designation | None) -> None:
        if self._own and code and code not in self._warnings and self._own.demands_on(code):
            notes = filter(is_warning, resolve(code, standard=code.standard, norms=self._own).notes)
            self._warnings[code] = [
                message("own_norms.about", code=code, warning=note) for note in notes
            ]

    def notes(self) -> list[Message]:
        warnings = (warning for found in self._warnings.values() for warning in found)
        return [self._own.naming(is_applied=True), *self._own.notes, *warnings] if self._own else []
