"""The product catalogue: keep products, find them by need, and see the norms behind each."""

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
