"""Keep products in a file, search them, and compare each with the norms of its code.

Price lists and single products enter. `Entry` objects, their assessments and exported files
leave. Start with catalogue.py, which has every operation. importing/ reads files into the
catalogue, and storage/ is its SQLite file.
"""

from antcode.catalogue.assessment import Assessment
from antcode.catalogue.catalogue import Catalogue
from antcode.catalogue.entry import Entry
from antcode.catalogue.importing.import_report import Change, ImportReport, Remark, Update
from antcode.catalogue.query import Query
from antcode.conformance import Declared

__all__ = [
    "Assessment",
    "Catalogue",
    "Change",
    "Declared",
    "Entry",
    "ImportReport",
    "Query",
    "Remark",
    "Update",
]
