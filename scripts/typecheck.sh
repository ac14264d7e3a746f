#!/usr/bin/env bash
# Run mypy on the source. The root is a package, so it is checked through a link of the right name.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
mkdir "$scratch/wec_gwrp"
ln -s "$root"/{__init__.py,algorithms,gwrp,gwrp_provider} "$scratch/wec_gwrp"
ln -s "$root"/{gwrp,scripts,benchmarks} "$scratch"
cd "$scratch"
"$1" -m mypy --config-file "$root/pyproject.toml" --cache-dir "$root/.mypy_cache" \
    -p wec_gwrp -p scripts -p benchmarks
