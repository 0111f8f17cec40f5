"""Read several XML files as one table: the parts of an exchange, given apart or in a zip."""

import os
import re
import shutil
import tempfile
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from itertools import compress
from typing import NamedTuple

import attrs

from antcode.messages import Message, message
from antcode.problems import printable
from antcode.tabular.dispatch import Opened, Opening, recognised
from antcode.tabular.dispatch import read as read_part
from antcode.tabular.formats import Copy
from antcode.tabular.formats.commerceml import joined_sheets
from antcode.tabular.formats.zipped import ZIP_ERRORS, check_archive
from antcode.tabular.sheets import Detected, Sheet
from antcode.tabular.size_limits import MAX_PARTS, Unusable, naming_errors, source_label

_XML = re.compile(r"(?i)\.(?:xml|yml|cml)\Z")
# A member of a zip that is passed over without a note: import_files/a1/photo.jpg
_ATTACHMENT = re.compile(
    r"""
    (?:^|/) (?:import_files|__MACOSX) /                     # in a folder of attachments
    | /\Z                                                   # a folder itself
    | \.(?:jpe?g|png|gif|webp|bmp|tiff?|sig|sgn|p7s) \Z     # a picture or a signature
    """,
    re.IGNORECASE | re.VERBOSE,
)
# A member that may hold products, and so must not be passed over: prices.xlsx
_TABLE = re.compile(r"(?i)\.(?:xls[xmb]?|ods|csv|tsv|dbf|jsonl?|mxl|zip|rar|7z|gz)\Z")

_BYTES_IN_MEMORY = 1 << 16  # a larger member is unpacked to disk
_MAX_NAMES_SHOWN = 10
_UTF8_NAME_FLAG = 0x800


class _ExchangeFile(NamedTuple):
    """One XML file. `path` is the user's, or the one inside the zip; it is empty if unknown."""

    path: str
    opening: Opening


def read(opening: Opening) -> Opened:
    """Open a zip of XML files."""
    return read_parts([opening])


def read_parts(openings: Sequence[Opening]) -> Opened:
    """Open XML files, and zips of them, as one table."""
    notes: list[Message] = []
    return Opened(Detected("exchange"), _sheets(openings, notes), notes)


def xml_members(archive: zipfile.ZipFile) -> list[zipfile.ZipInfo]:
    """Return the XML files of a zip, less those that are only attached to products."""
    return [member for member in _data_members(archive) if _XML.search(member.filename)]


def _data_members(archive: zipfile.ZipFile) -> list[zipfile.ZipInfo]:
    return [
        member
        for member in archive.infolist()
        if not _ATTACHMENT.search(member.filename.replace("\\", "/"))
    ]


def _sheets(openings: Sequence[Opening], notes: list[Message]) -> Iterator[Sheet]:
    """Yield the joined sheets of the CommerceML files, then those of each other file."""
    with ExitStack() as stack:
        files = []
        for opening in openings:
            if opening.detected.traits.by_bytes:  # a zip
                with naming_errors(opening.name):
                    files += _unpack(opening, stack, notes)
            else:
                files.append(_ExchangeFile(opening.name or "", opening))
        files.sort(key=lambda file: file.path)  # the order in which they come must change nothing

        names = _distinct_names(files)
        parts = [file.opening for file in files]
        is_joined = [part.detected.traits.comes_in_parts for part in parts]
        if any(is_joined):
            joined_parts = list(compress(parts, is_joined))
            yield from joined_sheets(joined_parts, list(compress(names, is_joined)), notes)
        for name, part in zip(names, parts, strict=True):
            if not part.detected.traits.comes_in_parts:
                yield from _sheets_of_file(name, part, notes)


def _distinct_names(files: Sequence[_ExchangeFile]) -> list[str]:
    """Return the files' base names, numbered if any is missing or repeated."""
    names = [os.path.basename(file.path) for file in files]
    if "" in names or len(set(names)) < len(names):
        names = [f"{number}. {name}".strip() for number, name in enumerate(names, 1)]
    return [printable(name) for name in names]


def _sheets_of_file(name: str, opening: Opening, notes: list[Message]) -> Iterator[Sheet]:
    with naming_errors(opening.name):
        opened = read_part(opening)
        for sheet in opened.sheets:
            sheet.name = f"{name} {sheet.name}" if sheet.name else name
            yield sheet
    notes += opened.notes


def _unpack(opening: Opening, stack: ExitStack, notes: list[Message]) -> list[_ExchangeFile]:
    """Copy each XML file of a zip to a temporary file. No member's name is used as a path."""
    files = []
    try:
        archive = stack.enter_context(zipfile.ZipFile(opening.file))
        check_archive(archive)
        members = xml_members(archive)
        if not members:
            raise Unusable("archive")
        if len(members) > MAX_PARTS:
            raise Unusable("many-files", limit=MAX_PARTS)

        for member in members:
            copy = stack.enter_context(tempfile.SpooledTemporaryFile(_BYTES_IN_MEMORY))  # noqa: SIM115
            with archive.open(member) as content:
                shutil.copyfileobj(content, copy)
            path = _member_name(member)
            label = f"{source_label(opening.name)}/{path}"
            files.append(_ExchangeFile(path, attrs.evolve(opening, file=copy, name=label)))
    except ZIP_ERRORS:
        raise Unusable("damaged") from None

    _check_other_members(archive, notes)
    return [_ExchangeFile(file.path, _recognised_as_xml(file.opening)) for file in files]


def _check_other_members(archive: zipfile.ZipFile, notes: list[Message]) -> None:
    """Refuse a zip that holds tables beside its XML, and add a note of any other unread files."""
    others = [
        _member_name(member)
        for member in _data_members(archive)
        if not _XML.search(member.filename)
    ]
    if tables := [name for name in others if _TABLE.search(name)]:
        raise Unusable("archive/mixed", names=_first_names(tables))
    if others:
        notes.append(message("tabular.not-unpacked", count=len(others), names=_first_names(others)))


def _first_names(names: Sequence[str]) -> str:
    return printable(", ".join(names[:_MAX_NAMES_SHOWN]))


def _recognised_as_xml(opening: Opening) -> Opening:
    with naming_errors(opening.name):
        opening = recognised(opening)
        if opening.detected.traits.copy is not Copy.XML:
            raise Unusable("other-xml")
        return opening


def _member_name(member: zipfile.ZipInfo) -> str:
    if member.flag_bits & _UTF8_NAME_FLAG:
        return member.filename
    # Russian Windows writes names in its DOS code page, and Python reads them in the American one.
    return member.filename.encode("cp437", "replace").decode("cp866")
