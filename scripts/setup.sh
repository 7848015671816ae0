#!/usr/bin/env bash
# Install what is missing, and print the path of a Python that has it.
#   setup.sh qgis   QGIS, scipy and matplotlib
#   setup.sh dev    those, and the tools for tests and checks
set -euo pipefail
cd "$(dirname "$0")/.."

say() { echo "$*" >&2; }

packages=(qgis qgis-providers python3-qgis python3-gdal python3-scipy python3-matplotlib)
packages+=(libopenblas0-pthread fonts-dejavu-core python3-markdown-it)
if [[ $1 == dev ]]; then
  packages+=(python3-venv make git xvfb xauth qttools5-dev-tools)
fi

install_debian_packages() {
  local package missing=() as_root=()
  for package in "${packages[@]}"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || as_root=(sudo)
  say "Installing with apt, which takes a few minutes the first time: ${missing[*]}"
  "${as_root[@]}" apt-get update -qq -o Acquire::Retries=1 &&
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

find_python() {
  local candidate
  for candidate in "${QGIS_PYTHON:-}" /usr/bin/python3 python3 \
    /Applications/QGIS*.app/Contents/MacOS/{bin/python3,python}; do
    if "$candidate" -c 'import qgis, osgeo, scipy, matplotlib' 2>/dev/null; then
      command -v "$candidate"
      return
    fi
  done
  say "Found no Python with QGIS, scipy and matplotlib. Install QGIS 3.22 or later from"
  say "https://qgis.org/download/, then set QGIS_PYTHON to its Python if this message stays."
  return 1
}

make_environment() {
  cmp -s requirements-dev.txt "$environment/requirements.txt" && return
  say "Installing the development tools into $environment"
  # QGIS and GDAL are built against the system's numpy, so pip must not replace it.
  "$python" -m venv --system-site-packages "$environment" &&
    "$environment/bin/python" -m pip install --quiet --retries 1 -r requirements-dev.txt \
      "numpy==$("$python" -c 'import numpy; print(numpy.__version__)')" &&
    cp requirements-dev.txt "$environment/requirements.txt"
}

if command -v apt-get >/dev/null; then
  install_debian_packages >&2 || say "apt did not finish; going on with what is installed."
fi
python=$(find_python)
environment=$PWD/.venv/$("$python" -c 'import sys; print(sys.implementation.cache_tag)')

if [[ $1 != dev ]]; then
  echo "$python"
elif make_environment >&2; then
  echo "$environment/bin/python"
elif "$python" -c 'import pytest, hypothesis' 2>/dev/null; then
  say "The tools could not be installed; going on with the system's pytest."
  echo "$python"
else
  say "The tools in requirements-dev.txt could not be installed; check the network and retry."
  exit 1
fi
