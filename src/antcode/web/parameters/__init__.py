"""Declare what each request may say, and read it, with a module for each job.

A query, a form or a JSON body enters; a checked model leaves. The API's schema comes from these
classes. Start reading at `base.RequestParameters`.
"""

from antcode.web.parameters.base import RequestParameters, SubjectQuery
from antcode.web.parameters.catalogue import (
    EntryBody,
    EntryQuery,
    ExportQuery,
    ImportQuery,
    SearchQuery,
    SkuQuery,
)
from antcode.web.parameters.check import CheckQuery
from antcode.web.parameters.codes import NormsBody, NormsQuery, ParseBody, ParseQuery
from antcode.web.parameters.order import GenerateBody, OrderForm
from antcode.web.parameters.verify import VerifyQuery

__all__ = [
    "CheckQuery",
    "EntryBody",
    "EntryQuery",
    "ExportQuery",
    "GenerateBody",
    "ImportQuery",
    "NormsBody",
    "NormsQuery",
    "OrderForm",
    "ParseBody",
    "ParseQuery",
    "RequestParameters",
    "SearchQuery",
    "SkuQuery",
    "SubjectQuery",
    "VerifyQuery",
]
