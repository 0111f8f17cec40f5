"""Regenerate the parser's tables after a change to designation.lark or an upgrade of Lark."""

from antcode.grammar.compiled import save_tables

save_tables()
