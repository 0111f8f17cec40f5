"""Reading several XML files as one table: the parts of an exchange, given apart or in a zip."""

import os
import re
import shutil
import tempfile
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import ExitStack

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
_ATTACHMENT = re.compile(
    r"(?i)(?:^|/)(?:import_files|__MACOSX)/|(?:/|\.(?:jpe?g|png|gif|webp|bmp|tiff?|sig|sgn|p7s))\Z"
)
_TABLE = re.compile(r"(?i)\.(?:xls[xmb]?|ods|csv|tsv|dbf|jsonl?|mxl|zip|rar|7z|gz)\Z")
_SPOOLED_IN_MEMORY = 1 << 16
_MOST_LISTED = 10


def read(opening: Opening) -> Opened:
    return read_parts([opening])


def read_parts(openings: Sequence[Opening]) -> Opened:
    notes: list[Message] = []
    return Opened(Detected("exchange"), _sheets(openings, notes), notes)


def xml_members(archive: zipfile.ZipFile) -> list[zipfile.ZipInfo]:
    return [
        member
        for member in archive.infolist()
        if _XML.search(member.filename) and not _is_attached(member)
    ]


def _is_attached(member: zipfile.ZipInfo) -> bool:
    return bool(_ATTACHMENT.search(member.filename.replace("\\", "/")))


def _sheets(openings: Sequence[Opening], notes: list[Message]) -> Iterator[Sheet]:
    with ExitStack() as stack:
        parts = []
        for opening in openings:
            with naming_errors(opening.name):
                is_zip = opening.detected.traits.by_bytes
                parts += _unpacked(opening, stack, notes) if is_zip else [(opening.name, opening)]
        parts.sort(
            key=lambda part: part[0] or ""
        )  # so that the order in which they come changes nothing
        short = [os.path.basename(name or "") for name, _ in parts]
        names = (
            short
            if len(set(short) - {""}) == len(parts)
            else [f"{n}. {name}".strip() for n, name in enumerate(short, 1)]
        )
        named = [(printable(name), part) for name, (_, part) in zip(names, parts, strict=True)]
        if joined := [(name, part) for name, part in named if part.detected.traits.comes_in_parts]:
            yield from joined_sheets(
                [part for _, part in joined], [name for name, _ in joined], notes
            )
        for name, part in named:
            if not part.detected.traits.comes_in_parts:
                with naming_errors(part.name):
                    opened = read_part(part)
                    for sheet in opened.sheets:
                        sheet.name = f"{name} {sheet.name}" if sheet.name else name
                        yield sheet
                notes += opened.notes


def _unpacked(
    opening: Opening, stack: ExitStack, notes: list[Message]
) -> list[tuple[str | None, Opening]]:
    """The XML files of a zip. Each is copied to a temporary file; no name is used as a path."""
    parts: list[tuple[str | None, Opening]] = []
    try:
        archive = stack.enter_context(zipfile.ZipFile(opening.file))
        check_archive(archive)
        members = xml_members(archive)
        if not members:
            raise Unusable("archive")
        if len(members) > MAX_PARTS:
            raise Unusable("many-files", limit=MAX_PARTS)
        for member in members:
            file = stack.enter_context(tempfile.SpooledTemporaryFile(_SPOOLED_IN_MEMORY))  # noqa: SIM115
            with archive.open(member) as packed:
                shutil.copyfileobj(packed, file)
            name = _name(member)
            parts.append(
                (
                    name,
                    attrs.evolve(opening, file=file, name=f"{source_label(opening.name)}/{name}"),
                )
            )
    except ZIP_ERRORS:
        raise Unusable("damaged") from None
    others = [
        _name(member)
        for member in archive.infolist()
        if not (_XML.search(member.filename) or _is_attached(member))
    ]
    if tables := [name for name in others if _TABLE.search(name)]:
        raise Unusable("archive/mixed", names=printable(", ".join(tables[:_MOST_LISTED])))
    if others:
        notes.append(
            message(
                "tabular.not-unpacked",
                count=len(others),
                names=printable(", ".join(others[:_MOST_LISTED])),
            )
        )
    return [(name, _as_xml(part)) for name, part in parts]


def _as_xml(part: Opening) -> Opening:
    with naming_errors(part.name):
        part = recognised(part)
        if part.detected.traits.copy is not Copy.XML:
            raise Unusable("other-xml")
        return part


def _name(member: zipfile.ZipInfo) -> str:
    """Russian Windows writes names in its DOS code page, and Python reads them in the American one."""
    is_utf8 = member.flag_bits & 0x800
    return (
        member.filename if is_utf8 else member.filename.encode("cp437", "replace").decode("cp866")
    )
