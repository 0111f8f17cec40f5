"""Write a figure to a file without changing matplotlib's settings, which the process shares."""

from collections.abc import Callable
from io import StringIO
from threading import Lock
from typing import IO, Any

from matplotlib.backends.backend_svg import RendererSVG
from matplotlib.figure import Figure

_WIDTH_PIXELS = 946  # of any page, so a narrow one is sharp on a phone's dense screen
_POINTS_PER_INCH = 72
# No date in the file, so that the same measurements give the same bytes.
_METADATA: dict[str, dict[str, Any]] = {
    "png": {"Software": None},
    "svg": {"Date": None, "Creator": None},
    "pdf": {"CreationDate": None},
}
# matplotlib is not thread-safe: it saves and restores the warning filters as it draws.
_drawing = Lock()


class _TextualSvg(RendererSVG):
    """An SVG renderer that keeps text as text, and gives the same ids on every run.

    matplotlib offers both only as global settings.
    """

    def __init__(self, width: float, height: float, svg: StringIO) -> None:
        self._numbers: dict[str, int] = {}
        super().__init__(width, height, svg, metadata=_METADATA["svg"])  # type: ignore[no-untyped-call]

    def _make_id(self, kind: str, content: object) -> str:
        return f"{kind}{self._numbers.setdefault(str(content), len(self._numbers))}"

    def draw_text(self, *args: Any, **kwargs: Any) -> None:
        self._draw_text_as_text(*args, **kwargs)  # type: ignore[no-untyped-call]


def save(draw: Callable[[], Figure], file: IO[bytes], format_: str) -> None:
    """Call `draw` and write its figure, one thread at a time."""
    with _drawing:
        figure = draw()
        if format_ == "svg":
            file.write(_as_svg(figure).encode())
        else:
            figure.savefig(
                file,
                format=format_,
                dpi=round(_WIDTH_PIXELS / figure.get_figwidth()),
                facecolor="white",
                transparent=False,
                metadata=_METADATA[format_],
            )


def _as_svg(figure: Figure) -> str:
    figure.set_dpi(_POINTS_PER_INCH)
    figure.draw_without_rendering()  # lays the panels out
    figure.set_layout_engine("none")

    svg = StringIO()
    width, height = figure.get_size_inches() * _POINTS_PER_INCH
    renderer = _TextualSvg(width, height, svg)
    figure.draw(renderer)
    renderer.finalize()  # type: ignore[no-untyped-call]
    return svg.getvalue()
