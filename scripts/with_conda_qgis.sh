#!/usr/bin/env bash
# Run a command with a QGIS from conda-forge and its Python: with_conda_qgis.sh VERSION COMMAND...
set -euo pipefail
cd "$(dirname "$0")/.."
version=$1; shift
prefix=${QGIS_PREFIX:-/var/tmp/wec-gwrp-qgis-$version}

if ! command -v micromamba >/dev/null; then
    echo "This needs micromamba on the PATH: see https://mamba.readthedocs.io" >&2
    exit 1
fi
if ! cmp -s requirements-dev.txt "$prefix/installed.txt"; then
    # Whatever links to GEOS or PROJ must share those of QGIS, so it comes from the same place.
    micromamba create --yes --quiet --prefix "$prefix" --override-channels --channel conda-forge \
        "qgis=$version" python=3.12 pip scipy shapely pyproj pyogrio geopandas networkx matplotlib-base
    "$prefix/bin/python" -m pip install --quiet -r requirements-dev.txt
    cp requirements-dev.txt "$prefix/installed.txt"
fi
exec micromamba run --prefix "$prefix" "$@"
