# Each target first installs what is missing: QGIS from apt, and Python packages into $(VENV).
VENV ?= .venv
PYTHON = $(VENV)/bin/python
PLANS ?= ../shared/plans
REFERENCE ?= ../shared/reference.csv

.PHONY: setup demo test test-qgis340 lint zip benchmark translations docs

setup:
	@scripts/setup.sh $(VENV)

demo: setup
	$(PYTHON) -m scripts.demo build/demo

test: setup
	$(PYTHON) -m pytest --numprocesses 2 $(ARGS)

test-qgis340:
	scripts/in_debian13.sh make test ARGS="$(ARGS)"

lint: setup
	$(PYTHON) -m ruff check .
	$(PYTHON) -m ruff format --check .
	scripts/typecheck.sh $(abspath $(PYTHON))

zip:
	python3 -m scripts.package dist/wec_gwrp.zip

benchmark: setup
	$(PYTHON) -m benchmarks --plans $(PLANS) --reference $(REFERENCE) $(ARGS)

translations: setup
	$(PYTHON) -m scripts.translations

docs: setup
	$(PYTHON) -m scripts.reference
	$(PYTHON) -m scripts.pictures
