# `make` runs the reproduction and `make test` the tests. Each builds .venv first if it must.
PYTHON ?= $(shell python3 -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null && echo python3 || echo python3.11)
RUN := .venv/bin/python -m
ENV := .venv/.ready

.PHONY: all env test test-install test-slurm test-live lint bench archive lock

all: $(ENV)
	$(RUN) snakemake --cores all --quiet rules host
	@echo "The report is results/report.html"

env: $(ENV)

$(ENV): requirements.lock pyproject.toml
	$(PYTHON) -m venv .venv
	$(RUN) pip install --quiet --requirement requirements.lock
	$(RUN) pip install --quiet --no-deps --no-build-isolation --editable .
	$(RUN) compileall -q workflow/lib
	touch $@

test: $(ENV)
	$(RUN) pytest --numprocesses 2 --dist loadgroup

test-install: $(ENV)
	$(RUN) pytest --numprocesses 2 -m install tests/whole/test_install.py

test-slurm: $(ENV)
	$(RUN) pytest -m slurm tests/whole/test_slurm.py

test-live: $(ENV)
	$(RUN) pytest -m live tests/sources

lint: $(ENV)
	$(RUN) ruff check
	$(RUN) ruff format --check
	$(RUN) mypy
	.venv/bin/lint-imports --no-cache
	PATH="$$PWD/.venv/bin:$$PATH" .venv/bin/snakefmt --check workflow
	.venv/bin/python tools/lint_workflow.py

bench: $(ENV)
	.venv/bin/python benchmarks/bench.py $(BENCH_ARGS)

archive: all
	$(RUN) suntilt.audit.archive suntilt-archive.zip
	@echo "The archive is suntilt-archive.zip"

lock: $(ENV)
	$(RUN) uv pip compile pyproject.toml --extra dev --universal --python-version 3.11 \
		--no-header --no-annotate --quiet --output-file requirements.lock
