"""Break the code that decides a verdict or a limit, one small change at a time, and list what no test notices.

The changes are mutmut's. `mutmut run` is not used: it skips decorated functions, so every cached rule and every
property, and it starts pytest anew for each mutant. Here the tests are collected once, and a forked child swaps one
function's code, empties the caches and runs the tests that reach the changed statement. Needs fork, so not Windows.

Left out: code that runs on import (tables, default arguments), and the property, plot and slow tests. A mutant of a
closure made on import cannot be swapped in, and is listed as a survivor.
"""

import argparse
import ast
import functools
import gc
import importlib
import json
import mmap
import os
import re
import shutil
import signal
import sys
import tempfile
import time
from collections import Counter, defaultdict
from inspect import CO_OPTIMIZED
from itertools import takewhile
from math import inf
from operator import eq
from pathlib import Path
from types import CodeType, FunctionType
from typing import NamedTuple

import coverage
import pytest
from mutmut.mutation.file_mutation import create_mutations

PACKAGE = Path("src/antcode").resolve()
KILLED = Path("build/mutants-killed.json")
MODULES = """
    rules norms.required norms.limit norms.envelope norms.lookup norms.condition norms.cell norms.subject
    norms.resolver norms.formula norms.own.precedence norms.own.filling norms.own.specification norms.own.typed
    catalogue.nonconforming catalogue.figures conformance.declared conformance.judging conformance.outcome
    conformance.measured conformance.sweep_checks conformance.pattern_checks conformance.rear_checks
    conformance.envelope_checks conformance.geometry conformance.method conformance.series conformance.curves
    conformance.reselect_limits conformance.unjudged_limits conformance.readings conformance.figure_checks
    conformance.wide_beams norms.own.limit_values norms.plausible
    layout.vocabulary layout.figure_headings layout.header layout.sections layout.side_by_side
    layout.table_plan layout.contents layout.addresses layout.plan
"""
TESTS = """
    tests/grammar tests/norms tests/conformance tests/catalogue tests/measurements/test_touchstone.py
    tests/layout tests/erp tests/test_designation.py tests/test_generation.py
"""
# Caches that are slow to fill, each with the only mutated modules whose work it holds. The rest are always emptied.
FILLED_BY = {
    r"messages|notation|tabular|render|norms\.data_files|grammar\.(?!analysis)": "$",
    r"grammar": "rules",
    r"norms\.(document|facts)": r"norms\.condition",
    r"norms": "norms",
}
CACHE = type(functools.cache(len))


class Mutant(NamedTuple):
    module: str
    function: str
    line: int
    statement: range  # the lines of the statement that it changes
    change: str
    code: CodeType

    @property
    def name(self) -> str:
        return f"{self.module}.{self.function}: {self.change}"


def path_of(module: str) -> Path:
    return PACKAGE / f"{module.replace('.', '/')}.py"


def functions_in(code: CodeType) -> dict[str, CodeType]:
    """Functions and methods by name, with their nested functions inside. Only a class's body is not optimized."""
    found = {}
    for inner in code.co_consts:
        if isinstance(inner, CodeType) and not inner.co_name.startswith("<"):
            found |= (
                {inner.co_qualname: inner} if inner.co_flags & CO_OPTIMIZED else functions_in(inner)
            )
    return found


def mutants_of(module: str):
    path = path_of(module)
    source = re.sub(
        r"(?m)^( *)@", r"\1#", path.read_text(encoding="utf-8")
    )  # hide the decorators from mutmut
    lines = source.splitlines(keepends=True)
    statements = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.stmt)]
    originals = functions_in(compile(source, path, "exec"))
    tree, mutations, *_ = create_mutations(str(path), source)
    for mutation in mutations:
        line, column = mutation.source_span.start_line, mutation.source_span.start_column
        if not hasattr(mutation.contained_by_top_level_function, "params"):
            continue  # a table or a constant, used as the module is imported
        function = max(
            (code for code in originals.values() if code.co_firstlineno <= line), key=first_line
        )
        inner = [node for node in statements if node.lineno <= line <= node.end_lineno][-1]
        old, new = (
            tree.code_for_node(node).strip().replace("\n", "\n" + " " * inner.col_offset)
            for node in (mutation.original_node, mutation.mutated_node)
        )
        end = sum(map(len, lines[: line - 1])) + column + len(old)
        start = source.index(
            old, end - 2 * len(old) + 1, end + len(old)
        )  # its brackets lie outside its span
        try:
            mutated = functions_in(
                compile(f"{source[:start]}{new}{source[start + len(old) :]}", path, "exec")
            )
        except SyntaxError:
            continue
        if (code := mutated[function.co_qualname]).replace(
            co_linetable=function.co_linetable
        ) == function:
            continue  # a default argument, which is no part of the code
        change = f"+{line - function.co_firstlineno}:{column} {difference(old, new)}"
        yield Mutant(
            module, code.co_qualname, line, range(inner.lineno, inner.end_lineno + 1), change, code
        )


def difference(old: str, new: str) -> str:
    """Show the changed words as [old → new], with a little of what stands around them."""
    before, after = (re.findall(r"\w+|\W", " ".join(text.split())) for text in (old, new))
    head = sum(takewhile(bool, map(eq, before, after)))
    tail = sum(takewhile(bool, map(eq, before[head:][::-1], after[head:][::-1])))
    was, becomes = ("".join(words[head : len(words) - tail]) for words in (before, after))
    return f"{''.join(before[:head])[-30:]}[{was} → {becomes}]{''.join(before[len(before) - tail :])[:20]}"


def first_line(code: CodeType) -> int:
    return code.co_firstlineno


def caches_that_hide(modules: list[str]) -> list:
    """Return the caches that may hold what the unchanged code of these modules returned."""
    loaded = [module for name, module in sys.modules.items() if name.startswith("antcode")]
    caches = {thing for module in loaded for thing in vars(module).values() if type(thing) is CACHE}

    def hides(cache) -> bool:
        home = cache.__module__.removeprefix("antcode.")
        fillers = next(
            (fillers for homes, fillers in FILLED_BY.items() if re.match(homes, home)), ""
        )
        return any(re.match(fillers, module) for module in modules)

    return list(filter(hides, caches))


class Runner:
    """A pytest plugin that takes over once the tests are collected."""

    def __init__(self, options, scratch: Path):
        self.options, self.scratch = options, scratch
        is_resumed = options.survivors and KILLED.exists()
        self.killed = set(json.loads(KILLED.read_text(encoding="utf-8"))) if is_resumed else set()
        self.seconds = {}
        self.kills = defaultdict(
            Counter
        )  # for each module and function, the tests that have killed its mutants
        self.trusted = set()
        self.running = mmap.mmap(-1, 4)  # where a child notes which test it is in
        self.is_child = False

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_makereport(self, call):
        if self.is_child and call.excinfo and not call.excinfo.errisinstance(pytest.skip.Exception):
            os._exit(1)

    def pytest_runtestloop(self, session):
        for module in self.options.modules:
            importlib.import_module(f"antcode.{module}")
        self.items = [item for item in session.items if not hasattr(item.obj, "hypothesis")]
        reach = self.trace()
        if session.testsfailed:
            return True
        self.functions = {
            (thing.__code__.co_filename, thing.__code__.co_qualname): thing
            for thing in gc.get_objects()
            if type(thing) is FunctionType
        }
        session.config.pluginmanager.unregister(name="terminalreporter")
        print()
        gc.freeze()
        for module in self.options.modules:
            self.mutate(module, reach.contexts_by_lineno(str(path_of(module))))
        return True

    def trace(self):
        """Run the tests unchanged, to learn how long each takes and which lines it reaches."""
        tracer = coverage.Coverage(
            data_file=None, include=[str(path_of(module)) for module in self.options.modules]
        )
        tracer.start()
        loaded = 0
        for index, item in enumerate(self.items):
            following = self.items[index + 1] if index + 1 < len(self.items) else None
            if len(sys.modules) != loaded:
                caches, loaded = caches_that_hide(self.options.modules), len(sys.modules)
            for cache in caches:
                cache.cache_clear()
            tracer.switch_context(str(index))
            started = time.process_time()
            item.ihook.pytest_runtest_protocol(item=item, nextitem=following)
            self.seconds[index] = time.process_time() - started
        tracer.stop()
        return tracer.get_data()

    def mutate(self, module: str, reach):
        mutants = list(mutants_of(module))
        for cache in caches_that_hide([module]):
            cache.cache_clear()
        for mutant in mutants:
            if mutant.name in self.killed:
                continue
            tests = self.likeliest(
                {int(test) for line in mutant.statement for test in reach.get(line, ()) if test},
                mutant,
            )
            killer = self.first_failure(tests, mutant) if tests else None
            if killer is None:
                print(f"survived {path_of(module).name}:{mutant.line} {mutant.name}", flush=True)
                continue
            if killer not in self.trusted and self.first_failure([killer], None) is not None:
                pytest.exit(f"{self.items[killer].nodeid} fails by itself, with nothing changed")
            self.trusted.add(killer)
            self.kills[module, mutant.function][killer] += 1
            self.kills[module][killer] += 1
            self.killed.add(mutant.name)
        killed = sum(mutant.name in self.killed for mutant in mutants)
        print(f"{module}: {killed} of {len(mutants)} killed", flush=True)
        KILLED.parent.mkdir(exist_ok=True)
        KILLED.write_text(json.dumps(sorted(self.killed)), encoding="utf-8")

    def likeliest(self, tests: set[int], mutant: Mutant) -> list[int]:
        """Proven killers first, then a case of each test function in turn, the quick ones first."""
        turns, turn = Counter(), {}
        for test in sorted(tests):
            key = self.items[test].function
            turns[key] += 1
            turn[test] = turns[key]
        near, far = self.kills[mutant.module, mutant.function], self.kills[mutant.module]
        quick = [test for test in tests if self.seconds[test] < self.options.slow]
        return sorted(
            quick, key=lambda test: (-near[test], not far[test], turn[test] * self.seconds[test])
        )

    def first_failure(self, tests: list[int], mutant: Mutant | None) -> int | None:
        if pid := os.fork():
            _, status = os.waitpid(pid, 0)
            shutil.rmtree(self.scratch)
            self.scratch.mkdir()
            return int.from_bytes(self.running) if status else None
        try:
            self.is_child = True
            os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
            if mutant:
                self.functions[mutant.code.co_filename, mutant.function].__code__ = mutant.code
            for test, following in zip(
                tests, [*(self.items[test] for test in tests[1:]), None], strict=True
            ):
                self.running[:] = test.to_bytes(4)
                signal.setitimer(
                    signal.ITIMER_PROF, 2 + 5 * self.seconds[test]
                )  # an endless loop is noticed too
                self.items[test].ihook.pytest_runtest_protocol(
                    item=self.items[test], nextitem=following
                )
                if time.process_time() > self.options.patience:
                    break
            os._exit(0)
        finally:
            os._exit(1)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("modules", nargs="*", default=MODULES.split(), help="such as norms.cell")
    parser.add_argument("--tests", nargs="+", default=TESTS.split())
    parser.add_argument(
        "--survivors", action="store_true", help="skip the mutants that the last runs killed"
    )
    parser.add_argument(
        "--patience", type=float, default=inf, help="give up on a mutant after these CPU seconds"
    )
    parser.add_argument(
        "--slow", type=float, default=0.5, help="leave out tests that take more CPU seconds"
    )
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder, "tests")
        flags = [
            "-qq",
            "-k",
            "not test_plots",
            "--assert=plain",
            "--capture=no",
            f"--basetemp={scratch}",
            "-o",
            "tmp_path_retention_policy=failed",
        ]
        plugins = [
            f"-pno:{name}" for name in ("cacheprovider", "cov", "logging", "unraisableexception")
        ]
        return pytest.main([*flags, *plugins, *options.tests], plugins=[Runner(options, scratch)])


if __name__ == "__main__":
    sys.exit(main())
