"""Read a multipart form, writing its files into an upload as they arrive.

Starlette's own reader takes a form that was cut off for a whole one, and garbles the file names
that programs on Windows send.
"""

from collections.abc import AsyncIterator
from contextlib import suppress
from email.errors import HeaderParseError
from email.header import decode_header, make_header
from email.message import Message as MimeHeaders
from email.utils import collapse_rfc2231_value
from typing import IO

from python_multipart import MultipartParser
from python_multipart.exceptions import FormParserError

from antcode.web import settings
from antcode.web.refusals import http_refusal
from antcode.web.uploads import Upload

_MOST_PARTS = 250
_MOST_HEADER_BYTES = 4096


def client_text(sent: bytes) -> str:
    """Decode a name or a value as UTF-8, or else in the code page of Russian Windows."""
    try:
        return sent.decode()
    except UnicodeDecodeError:
        return sent.decode("cp1251", "replace")


async def read_form(
    content_type: str, body: AsyncIterator[bytes], upload: Upload
) -> list[tuple[str, str]]:
    """Add the form's files to the upload, and return its text fields.

    Raise `InputError` if the form is malformed, or ends before its closing boundary.
    """
    boundary = _header_parameter(content_type, "boundary")
    if not boundary:
        raise http_refusal("bad-body")

    form = _FormReceiver(upload)
    try:
        parser = form.parser(boundary)
        async for chunk in body:
            if not form.is_complete:  # anything after the closing boundary is a comment
                parser.write(chunk)
    except FormParserError:
        raise http_refusal("bad-body") from None
    finally:
        form.close_file()

    # The part that was lost could be `dry_run`.
    if not form.is_complete:
        raise http_refusal("bad-body")
    return form.fields


class _FormReceiver:
    """What the parser calls with each piece of a form. `is_complete` is set at the form's end."""

    def __init__(self, upload: Upload) -> None:
        self.fields: list[tuple[str, str]] = []
        self.is_complete = False
        self._upload = upload
        self._part_count = 0

        # The part that is arriving.
        self._header_name = bytearray()
        self._header_value = bytearray()
        self._disposition = ""
        self._name = ""
        self._file_name: str | None = None
        self._value = bytearray()
        self._file: IO[bytes] | None = None

    def parser(self, boundary: str) -> MultipartParser:
        """Return a parser that hands what it reads to this receiver."""
        return MultipartParser(
            boundary.encode("latin-1", "replace"),
            {
                "on_part_begin": self._begin_part,
                "on_header_field": self._add_to_header_name,
                "on_header_value": self._add_to_header_value,
                "on_header_end": self._end_header,
                "on_headers_finished": self._read_disposition,
                "on_part_data": self._add_to_content,
                "on_part_end": self._end_part,
                "on_end": self._end_form,
            },
        )

    def close_file(self) -> None:
        if self._file:
            self._file.close()
            self._file = None

    def _begin_part(self) -> None:
        self._part_count += 1
        if self._part_count > _MOST_PARTS:
            raise http_refusal("bad-body")
        self._disposition = ""
        self._value.clear()

    def _add_to_header_name(self, data: bytes, start: int, end: int) -> None:
        self._header_name += data[start:end]

    def _add_to_header_value(self, data: bytes, start: int, end: int) -> None:
        self._header_value += data[start:end]

    def _end_header(self) -> None:
        if len(self._header_value) > _MOST_HEADER_BYTES:
            raise http_refusal("bad-body")
        if self._header_name.lower() == b"content-disposition":
            self._disposition = client_text(bytes(self._header_value))
        self._header_name.clear()
        self._header_value.clear()

    def _read_disposition(self) -> None:
        name = _header_parameter(self._disposition, "name")
        if name is None:
            raise http_refusal("bad-body")
        self._name = name
        self._file_name = _header_parameter(self._disposition, "filename")
        # For a file that was not chosen, a browser sends a part with no name and no content.
        if self._file_name:
            self._open_file()

    def _open_file(self) -> IO[bytes]:
        if len(self._upload.files) == settings.MOST_FILES:
            raise http_refusal("too-many-files", most=settings.MOST_FILES)
        self._file = self._upload.add(self._file_name, self._name).open("wb")
        return self._file

    def _add_to_content(self, data: bytes, start: int, end: int) -> None:
        if self._file_name is None:
            self._value += data[start:end]
        else:
            file = self._file or self._open_file()
            file.write(data[start:end])

    def _end_part(self) -> None:
        if self._file_name is None:
            self.fields.append((self._name, client_text(bytes(self._value))))
        self.close_file()

    def _end_form(self) -> None:
        self.is_complete = True


def _header_parameter(header: str, name: str) -> str | None:
    """Return a parameter of a header's value, or None if it has no such parameter.

    .NET sends a Russian name in one or both of two ways: ``filename*=utf-8''%D1%86.csv``, and
    ``filename="=?utf-8?B?0YYuY3N2?="``.
    """
    headers = MimeHeaders()
    headers["header"] = header
    try:
        parameters = headers.get_params([], "header")
        # A starred parameter is listed after the plain one, and so replaces it.
        value = {key.lower(): value for key, value in parameters}.get(name)
        if isinstance(value, tuple):
            return collapse_rfc2231_value(value)
    except (TypeError, ValueError):  # starred parameters that do not fit together
        raise http_refusal("bad-body") from None

    if value and value.startswith("=?"):
        with suppress(HeaderParseError, LookupError, ValueError):
            return str(make_header(decode_header(value)))
    return value
