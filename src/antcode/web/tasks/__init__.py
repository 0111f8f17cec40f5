"""Define the tasks that the worker processes run, with a module for each job.

Each takes a `TaskContext` first, and writes its outputs to the current folder under names of ours.
Start reading at `files`, which the others share.
"""

from antcode.web.tasks.blank_forms import blank_catalogue, blank_gaps_form, blank_specification
from antcode.web.tasks.catalogue import export_catalogue, import_for_api, import_for_page
from antcode.web.tasks.check import check_as_file
from antcode.web.tasks.check_page import CHECK_PAGE, check_as_page, read_answer_sheet
from antcode.web.tasks.files import MEDIA_TYPES, Download, outline_of
from antcode.web.tasks.verify import (
    blank_protocol,
    can_draw,
    norms_of,
    verify_as_protocol,
    verify_for_api,
    verify_for_page,
)

__all__ = [
    "CHECK_PAGE",
    "MEDIA_TYPES",
    "Download",
    "blank_catalogue",
    "blank_gaps_form",
    "blank_protocol",
    "blank_specification",
    "can_draw",
    "check_as_file",
    "check_as_page",
    "export_catalogue",
    "import_for_api",
    "import_for_page",
    "norms_of",
    "outline_of",
    "read_answer_sheet",
    "verify_as_protocol",
    "verify_for_api",
    "verify_for_page",
]
