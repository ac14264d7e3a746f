#!/usr/bin/env bash
# Run mypy on the source. The root is a package, so it is checked through a link of the right name.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
# NumPy's annotations differ between releases, and those of 2.2 make every tolist() an error.
# So mypy reads one release's on every system. It is never imported.
numpy=1.24.2
annotations=$(dirname "$1")/../annotations/numpy-$numpy
[ -d "$annotations/numpy" ] || "$1" -m pip install --quiet --target "$annotations" \
    --only-binary :all: --python-version 3.11 --no-compile --no-deps "numpy==$numpy"
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
mkdir "$scratch/wec_gwrp"
ln -s "$root"/{__init__.py,algorithms,gwrp,gwrp_provider} "$scratch/wec_gwrp"
ln -s "$root"/{gwrp,scripts,benchmarks} "$scratch"
cd "$scratch"
PYTHONPATH=$annotations "$1" -m mypy --config-file "$root/pyproject.toml" \
    --cache-dir "$root/.mypy_cache" -p wec_gwrp -p scripts -p benchmarks
