PYTHON ?= python3
BIN := .venv/$(if $(filter Windows_NT,$(OS)),Scripts,bin)

.PHONY: run test lint bench

run: .venv/installed
	$(BIN)/lcx extract
	$(BIN)/lcx compare
	$(BIN)/lcx diff corpus/aghlisk-1984.txt corpus/aghlisk-2004.txt
	$(BIN)/lcx report

test: .venv/installed
	$(BIN)/python -m pytest -n auto

lint: .venv/installed
	$(BIN)/python -m pip install --quiet --editable ".[lint]"
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# StrictDoc is only a yardstick, so it stays out of lcx's own environment.
bench: .venv/installed
	$(PYTHON) -m venv .venv/strictdoc
	$(subst .venv,.venv/strictdoc,$(BIN))/python -m pip install --quiet strictdoc
	$(BIN)/python -m bench --strictdoc $(subst .venv,.venv/strictdoc,$(BIN))/strictdoc

.venv/installed: setup.cfg pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable ".[ocr,test]"
	$(BIN)/python -c "open('$@', 'w').close()"
