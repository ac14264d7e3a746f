#!/usr/bin/env bash
# Install what is missing on Debian 12 or 13: QGIS and friends from apt, the rest into a venv.
set -euo pipefail
cd "$(dirname "$0")/.."
venv=${1:-.venv}

packages=(qgis python3-qgis python3-gdal gdal-bin python3-venv python3-numpy python3-scipy
    python3-yaml python3-pil python3-networkx python3-matplotlib git qttools5-dev-tools fonts-dejavu-core ca-certificates
    xvfb xauth xdotool chromium poppler-utils)
# Shapely must share the GEOS of QGIS. Debian 13's does; Debian 12's is too old, so pip builds one.
if grep -q '^VERSION_ID="12"' /etc/os-release; then
    packages+=(gcc pkgconf libgeos-dev python3-dev)
else
    packages+=(python3-shapely)
fi

missing=()
for package in "${packages[@]}"; do
    [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] || missing+=("$package")
done
if [ ${#missing[@]} -gt 0 ]; then
    echo "Installing ${missing[*]}"
    [ "$(id -u)" = 0 ] && as_root=() || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq || echo "Some package lists were not updated; going on."
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
fi

if ! cmp -s requirements-dev.txt "$venv/installed.txt"; then
    echo "Installing Python packages into $venv"
    # The system's Python is the one inside QGIS, and its numpy the one that QGIS was built for.
    /usr/bin/python3 -m venv --system-site-packages "$venv"
    numpy=$(/usr/bin/python3 -s -c 'import numpy; print(numpy.__version__)')
    "$venv/bin/python" -m pip install --quiet -r requirements-dev.txt "numpy==$numpy"
    # Debian's pyproj looks for its data under the running Python's prefix.
    mkdir -p "$venv/share"
    ln -sfn /usr/share/proj "$venv/share/proj"
    cp requirements-dev.txt "$venv/installed.txt"
fi
