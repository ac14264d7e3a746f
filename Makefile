# Each target first installs what is missing: QGIS from apt, and Python packages into $(VENV).
VENV ?= .venv
PYTHON = $(VENV)/bin/python
PLANS ?= ../shared/plans
REFERENCE ?= ../shared/reference.csv
MINUTES ?= 10

.PHONY: setup demo test soak fuzz test-qgis340 test-qgis344 test-oldest lint zip benchmark translations docs

setup:
	@scripts/setup.sh $(VENV)

demo: setup
	$(PYTHON) -m scripts.demo build/demo

test: setup
	$(PYTHON) -m pytest --numprocesses 2 $(ARGS)

soak: setup
	PYTHONPATH=. OPENBLAS_NUM_THREADS=1 $(PYTHON) test/soak.py --minutes $(MINUTES) $(ARGS)
	PYTHONPATH=. OPENBLAS_NUM_THREADS=1 $(PYTHON) test/soak.py --minutes $(MINUTES) --surveys $(ARGS)

fuzz: setup
	PYTHONPATH=.:test OPENBLAS_NUM_THREADS=1 $(PYTHON) test/fuzz.py 1000 1000

test-qgis340:
	scripts/in_debian.sh trixie make test ARGS="$(ARGS)"

test-qgis344: setup
	scripts/with_conda_qgis.sh 3.44 python -m pytest --numprocesses 2 $(ARGS)

test-oldest:
	scripts/in_debian.sh bullseye sh -ec 'apt-get install -y -qq poppler-utils >/dev/null; \
		python3 -m venv --clear /opt/venv; . /opt/venv/bin/activate; \
		pip install --quiet -r requirements-oldest.txt; pytest test/gwrp --ignore test/gwrp/batch $(ARGS)'

lint: setup
	$(PYTHON) -m ruff check .
	$(PYTHON) -m ruff format --check .
	$(VENV)/bin/lint-imports
	scripts/typecheck.sh $(abspath $(PYTHON))

zip: setup
	$(PYTHON) -m scripts.package dist/wec_gwrp.zip

benchmark: setup
	$(PYTHON) -m benchmarks --plans $(PLANS) --reference $(REFERENCE) $(ARGS)

translations: setup
	$(PYTHON) -m scripts.translations

docs: setup
	$(PYTHON) -m scripts.reference
	$(PYTHON) -m scripts.pictures
