BIN := .venv/bin
READY := .venv/.ready
# uv installs the pins in seconds where pip takes minutes.
INSTALL := $(BIN)/uv pip install --quiet --python $(BIN)/python --compile-bytecode
PYTEST := OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -n 2

.PHONY: book test test-slow lint refresh lab pdf bench pins

book: $(READY)  ## Run every notebook and build the site in _build/html
	$(BIN)/trough build

test: $(READY)  ## The tests, the docstring examples, and every notebook under strict nbval
	$(PYTEST) --dist loadfile --nbval --nbval-current-env

test-slow: $(READY)  ## The wheel, every chapter at extreme sites, and broken physics
	$(PYTEST) -m slow tests

lint: $(READY)  ## Style, types and the import layers
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

refresh: $(READY)  ## Run every notebook and store its outputs
	$(BIN)/python -m trough.publish refresh

lab: $(READY)  ## Open the notebooks in JupyterLab
	$(BIN)/jupyter lab book

pdf: $(READY)  ## Print the book; needs Chromium
	$(BIN)/python -m trough.publish pdf _build/trough.pdf

bench: $(READY)  ## Time each job beside its peer
	$(INSTALL) --constraint requirements.txt --editable ".[bench]"
	$(BIN)/python -m benchmarks $(ONLY)

pins: $(READY)  ## Rewrite requirements.txt from pyproject.toml
	$(BIN)/uv pip compile --quiet --universal --no-header --no-annotate --python-version 3.11 \
		--extra dev pyproject.toml --output-file requirements.txt

# `make PYTHON=path/to/python` chooses the interpreter.
$(READY): requirements.txt pyproject.toml
	@sh scripts/make-venv.sh $(if $(PYTHON),"$(PYTHON)")
	$(BIN)/pip install --quiet --constraint requirements.txt uv
	$(INSTALL) --requirement requirements.txt --editable .
	touch $@
