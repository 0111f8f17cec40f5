"""From a designation or a description of equipment to its norms."""

from collections.abc import Mapping

from antcode.designation import Designation
from antcode.norms.result import Norms
from antcode.terms import Standard


def resolve(
    designation: Designation | str, *, standard: Standard | str | None = None, given: Mapping[str, object] | None = None
) -> Norms:
    """The limits of a code. A text is parsed first and may raise `DesignationError`.

    `standard` narrows `limits` to one document; `required` never depends on it. `given` holds facts
    that the code does not state, as numbers or texts: feeder_length_m, vertical_extent_m, impedance_ohm...
    An unknown document, name or value raises `InputError`, which lists what is accepted.
    """
    raise NotImplementedError


def resolve_equipment(
    kind: str, *, given: Mapping[str, object] | None = None, standard: Standard | str | None = None
) -> Norms:
    """The limits of equipment that has no designation; `equipment_kinds` lists the kinds and their facts.

    A fact left out lists every alternative, each with its `when`. Otherwise as `resolve`.
    """
    raise NotImplementedError
