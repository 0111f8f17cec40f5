"""Load a user's own norms: a filled gaps form, or a specification.

Files enter, and an `OwnNorms` leaves, which the resolver takes. Start reading at `loading`, which
tells the two kinds of table apart, and at `loaded`, which defines the result.

- A gaps form gives the official values of cells that are uncertain in our copies. `slots` names
  each cell, `gaps_form` writes the blank form, `form_rows` reads a filled row, and `filling` puts
  the figures into the documents' cells.
- A specification sets limits of its own. `specification` and `parameter_names` read a row, and
  `precedence` decides between its limits and the documents'.

`typed` and `typed_formula` read the values in both, and `folder` lists a folder's files. The
readers are imported only when a file is given, to keep start-up quick.
"""

import os
from collections.abc import Iterable
from typing import IO, Any

from antcode.norms.own.loaded import OwnNorms

NormsSource = OwnNorms | str | os.PathLike[str] | IO[bytes] | IO[str] | Iterable[Any] | None

__all__ = ["NormsSource", "OwnNorms", "load_norms", "write_gaps_form"]


def load_norms(norms: NormsSource) -> OwnNorms | None:
    """Load own norms from a path, a file object, an iterable of rows, or a list of these.

    A folder stands for all the files in it.

    Return None for None or an empty list, and norms that are already loaded as they are.

    >>> antcode.norms.load_norms("examples/specification.csv")
    <OwnNorms examples/specification.csv: 0 figures, 6 limits>

    Raises:
        InputError: A file cannot be read, or a row cannot be used. The message names the row.
    """
    if norms is None or isinstance(norms, OwnNorms):
        return norms
    from antcode.norms.own.loading import load

    return load(norms)


def write_gaps_form(path: str | os.PathLike[str]) -> int:
    """Write the blank gaps form in the current language, and return the number of its rows.

    >>> antcode.norms.write_gaps_form("gaps.xlsx") > 0
    True

    Raises:
        InputError: The name does not end in .xlsx or .csv, or the file exists or cannot be
            written.
    """
    from antcode.norms.own.gaps_form import write_form

    return write_form(path)
