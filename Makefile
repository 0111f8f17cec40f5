PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo serve app test quick lint bench mutate

demo: .venv/demo.stamp
	$(BIN)/antcode check examples/price-list.csv --fail-on never

serve: .venv/web.stamp
	scratch=$$(mktemp -d) && trap 'rm -rf "$$scratch"' EXIT && trap 'exit 0' INT TERM && \
	$(BIN)/antcode catalogue --db "$$scratch/example.sqlite" import examples/catalogue.csv >/dev/null && \
	$(BIN)/antcode serve --db "$$scratch/example.sqlite" $(ARGS)

app: .venv/app.stamp
	$(BIN)/python bundle/build.py

test: .venv/test.stamp
	$(BIN)/pytest --numprocesses auto $(ARGS)

quick: .venv/test.stamp
	$(BIN)/pytest --numprocesses auto --quick $(ARGS)

lint: .venv/lint.stamp
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict src tests/typed_usage.py
	PYRIGHT_PYTHON_IGNORE_WARNINGS=1 $(BIN)/pyright --pythonpath $(BIN)/python
	$(BIN)/lint-imports

mutate: .venv/mutate.stamp
	$(BIN)/python scripts/mutate.py $(ARGS)

bench: .venv/bench.stamp
	for script in benchmarks/*.py; do $(BIN)/python $$script || exit 1; done

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/demo.stamp: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/%.stamp: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[$*]"
	touch $@
