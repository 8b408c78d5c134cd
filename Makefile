# Each target sets up what it needs. Sage comes as passagemath wheels, unless SAGE names an
# installed one, as in "make test SAGE=sage".

PYTHON ?= python3

ifdef SAGE
VENV := .venv-sage
NEW_VENV := $(SAGE) -python -m venv --system-site-packages
EXTRAS := test
else
VENV := .venv
NEW_VENV := $(PYTHON) -m venv
EXTRAS := passagemath,test
endif

BIN := $(VENV)/bin
INSTALL := SAGE_PFD_SKIP_COMPILING=1 $(BIN)/python -m pip install --quiet --editable

.PHONY: demo test pytest doctest lint docs build clean
.NOTPARALLEL:

demo: build
	$(BIN)/python examples/demo.py

test: pytest doctest

pytest: build
	$(BIN)/python -m pytest $(PYTEST_ARGS)

doctest: build
	$(BIN)/python tests/run_doctests.py sage_pfd README.md docs examples

lint: $(VENV)/.linters
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	find sage_pfd -name '*.pyx' -o -name '*.px[di]' | PATH="$(BIN):$$PATH" xargs cython-lint
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

docs: build $(VENV)/.sphinx
	$(BIN)/python -m sphinx --quiet --fail-on-warning --fresh-env docs build/manual

# Cython follows the cimports, and compiles only what an edit has touched.
build: $(VENV)/.installed build/.configured
	$(BIN)/python setup.py --quiet build_ext --inplace

clean:
	rm -rf build dist *.egg-info
	find sage_pfd -name '*.so' -delete

# Cython does not notice a change of flags or directives.
build/.configured: setup.py
	rm -rf build
	mkdir build
	touch $@

$(VENV)/.created:
	$(NEW_VENV) $(VENV)
	touch $@

$(VENV)/.installed: pyproject.toml | $(VENV)/.created
	$(INSTALL) '.[$(EXTRAS)]'
	touch $@

$(VENV)/.linters: pyproject.toml | $(VENV)/.created
	$(INSTALL) '.[lint]'
	touch $@

$(VENV)/.sphinx: pyproject.toml | $(VENV)/.created
	$(INSTALL) '.[docs]'
	touch $@
