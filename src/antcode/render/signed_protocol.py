"""Write the record of a verification as one HTML page, to print and sign."""

import base64
import io
import os
from importlib.util import find_spec

from antcode.conformance.measured import Verification
from antcode.measurements.recordings import Measurements
from antcode.messages import message
from antcode.problems import InputError, printable
from antcode.render.html import environment
from antcode.tabular import atomic_write
from antcode.views.signed_protocol import protocol_sections


def write_protocol(
    verification: Verification, measurements: Measurements, path: str | os.PathLike[str]
) -> None:
    """Write the page, never over a file that was read. Raise `InputError` if that cannot be."""
    if os.path.splitext(path)[1].lower() not in (".html", ".htm"):
        raise InputError(message("verify.record-suffix", file=printable(os.fspath(path))))

    template = environment().get_template("protocol.html")
    page = template.render(
        protocol_sections(verification, measurements), picture=_plot(verification)
    )
    inputs = [*(file.name for file in measurements.files), *verification.method.norms.own_paths]
    with atomic_write(path, inputs) as file:
        file.write(page.encode(errors="replace"))


def _plot(verification: Verification) -> str:
    """Return the plot as SVG in Base64, or "" if the extra that draws is not installed."""
    if not find_spec("matplotlib"):
        return ""
    from antcode.render.plots.figure import verification_page
    from antcode.render.plots.saving import save

    picture = io.BytesIO()
    save(lambda: verification_page(verification), picture, "svg")
    return base64.b64encode(picture.getvalue()).decode()
