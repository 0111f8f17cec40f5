"""Checking the codes in an ERP export, row by row."""

from antcode.erp.files import check_files
from antcode.erp.rows import Finding, RowStatus, RowVerdict
from antcode.erp.scan import check_rows
from antcode.erp.summary import Summary

__all__ = ["Finding", "RowStatus", "RowVerdict", "Summary", "check_files", "check_rows"]
