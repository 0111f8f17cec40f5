"""Find where the files say that they are of another antenna than the one that is verified."""

import re
from collections.abc import Iterable, Iterator

from antcode.conformance.judging import incomplete
from antcode.conformance.outcome import Check, Outcome, Reason
from antcode.designation import Designation
from antcode.grammar import Verdict
from antcode.measurements.recordings import Label, listing
from antcode.messages import Message, message
from antcode.norms import Norms
from antcode.notation.amplifier_words import excerpt
from antcode.problems import echo, printable
from antcode.terms import Polarization

_LINEAR = (Polarization.HORIZONTAL, Polarization.VERTICAL)
_LONGEST_QUOTE = 80
_PURELY_LINEAR_DB = 20.0  # with one component this far ahead, a field is no ellipse


def contradictions(norms: Norms, labels: Iterable[Label]) -> Iterator[Message]:
    """Yield a note for each label that names another code, or shows another polarization."""
    code = norms.designation
    for label in labels:
        if code and label.codes and not any(_may_be(named, code) for named in label.codes):
            others = listing(echo(named.text) for named in label.codes)
            yield message("verify.other-code", file=label.source, codes=others)

        for required in _required_polarizations(norms):
            if _is_other_polarization(label, required):
                key = "verify.titled-polarization" if label.lead_db is None else "verify.polarized"
                yield message(
                    key,
                    file=label.source,
                    found=message(f"verify.polarization-{label.polarization}"),
                    required=message(f"verify.polarization-{required}"),
                )


def withhold_amplified_gain(check: Check, labels: Iterable[Label]) -> Check:
    """Bar a gain from passing if a file calls the antenna active."""
    if check.parameter != "gain" or check.verdict is not Outcome.PASS:
        return check
    for label in labels:
        if label.amplifier:
            words = excerpt(label.amplifier, _LONGEST_QUOTE)
            note = message("verify.titled-active", file=label.source, words=printable(words))
            return incomplete(check, Reason.ACTIVE).noted(note)
    return check


def _may_be(named: Verdict, code: Designation) -> bool:
    """Return True if a title's code is `code`: under either standard, mistyped or cut short."""
    if named.designation:
        return _without_standard(named.designation) == _without_standard(code)

    ours = _parts(str(code))
    spellings = [named.text, *named.suggestions]
    return any(
        all(part == our_part for part, our_part in zip(_parts(spelling), ours, strict=False))
        for spelling in spellings
    )


def _without_standard(code: Designation) -> dict[str, object]:
    return {name: value for name, value in vars(code).items() if name != "standard"}


def _parts(code: str) -> list[str]:
    """Split a code into its letters and numbers, without the punctuation."""
    return re.findall(r"[^\W\d_]|[0-9]+", code.upper())


def _required_polarizations(norms: Norms) -> set[str]:
    """Return each single polarization that the code or a limit demands."""
    required = {str(vars(norms.designation).get("polarization"))} if norms.designation else set()
    for limit in norms.required_for("polarization"):
        if isinstance(limit.value, tuple) and len(limit.value) == 1 and not limit.conditions:
            required.add(str(limit.value[0]))
    return required & {*_LINEAR, Polarization.ELLIPTICAL}


def _is_other_polarization(label: Label, required: str) -> bool:
    if required == Polarization.ELLIPTICAL:
        # It is measured one component at a time, so a title that names one proves nothing.
        return (label.lead_db or 0) >= _PURELY_LINEAR_DB
    return label.polarization not in (None, required)
