# Needs only Python 3.14 and make. ARGS is passed on: make demo ARGS="--port 8080"
PYTHON_VERSION := $(shell cat .python-version)
# orjson has no build for Python 3.15 yet, so the pinned version is preferred to a newer default.
PYTHON ?= $(or $(shell command -v python$(PYTHON_VERSION)),python3)
BIN := .venv/bin
ENVIRONMENT := .venv/.python$(PYTHON_VERSION)
INSTALLED := .venv/.installed

CATALOGUE := moonledger/locale/ar/LC_MESSAGES/django

.PHONY: demo test installed upgrade bench load soak lint format messages schemas install lock

demo: $(INSTALLED)
	@exec $(BIN)/moonledger up --demo $(ARGS)

test: $(INSTALLED)
	$(BIN)/pytest --numprocesses 2 --dist loadfile $(ARGS)

# Installs the working tree as a wheel, and the last commit from its git URL, and visits both.
installed: $(INSTALLED)
	$(BIN)/pytest -m installed moonledger/tests/test_installed.py $(ARGS)

# Installs each release from the git history, upgrades its books, and compares its answers with today's.
upgrade: $(INSTALLED)
	$(BIN)/pytest --numprocesses 2 --dist loadfile -m upgrade moonledger/tests/upgrade $(ARGS)

# Takes about 20 minutes and 15 GB of disk the first time, and needs hledger.
bench: $(INSTALLED)
	$(BIN)/python -m benchmarks $(ARGS)

# Takes about three minutes, and needs Debian's postgresql-15 and redis-server.
load: $(INSTALLED)
	$(BIN)/python -m benchmarks.load $(ARGS)

# Takes about five minutes. ARGS="--kills 10 --seed 2" makes another, shorter run.
soak: $(INSTALLED)
	$(BIN)/python -m soak $(ARGS)

# The checks load the settings, so they get a home of their own and never see real books.
lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports
	@set -e; home=$$(mktemp -d); trap 'rm -rf "$$home"' EXIT; \
	export MOONLEDGER_HOME="$$home"; unset DATABASE_URL REDIS_URL; set -x; \
	$(BIN)/mypy; \
	$(BIN)/moonledger makemigrations --check --dry-run

format: $(INSTALLED)
	$(BIN)/ruff check --fix-only .
	$(BIN)/ruff format .

# Needs GNU gettext. Run it once to collect new strings, and again after translating them.
messages: $(INSTALLED)
	$(BIN)/moonledger makemessages --locale ar --no-location --no-obsolete --no-wrap --ignore tests --ignore benchmarks
	msgfmt --check-format --output-file $(CATALOGUE).mo $(CATALOGUE).po

schemas: $(INSTALLED)
	$(BIN)/moonledger spectacular --file docs/schemas/openapi.yaml
	$(BIN)/python -c 'import moonledger, django; django.setup(); from entries.graphql.schema import schema; print(schema)' \
		> docs/schemas/schema.graphql

install: $(INSTALLED)

# Keeps the pins that still fit; ARGS=--upgrade moves them all.
lock: $(ENVIRONMENT)
	$(BIN)/python -m pip install --quiet uv
	$(BIN)/uv pip compile pyproject.toml --extra dev --universal --python-version $(PYTHON_VERSION) --quiet \
		--custom-compile-command "make lock" --output-file requirements.txt $(ARGS)

# The name holds the version, so an environment of an earlier Python is made anew.
$(ENVIRONMENT):
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 14) or sys.exit("moonledger needs Python 3.14. Name it: make PYTHON=/path/to/python3.14")'
	$(PYTHON) -m venv --clear .venv
	@touch $@

$(INSTALLED): requirements.txt pyproject.toml $(ENVIRONMENT)
	@echo "Installing into .venv; the first time takes a minute or two."
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --requirement requirements.txt --editable .
	@touch $@
