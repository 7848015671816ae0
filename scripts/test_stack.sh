#!/usr/bin/env bash
# Run the tests that need no QGIS on another stack from conda-forge, which is built on first use.
#   test_stack.sh [--quick] [pytest's arguments]
# STACK=macos, the default, is that of QGIS's macOS installers; STACK=ubuntu is Ubuntu 22.04's.
# STACK=newest has the latest libraries, on the latest Python for which GDAL is built.
set -euo pipefail
cd "$(dirname "$0")/.."

stack=${STACK:-macos}
case $stack in
  macos) packages=(python=3.9 numpy=1.20 scipy=1.5 gdal=3.3 matplotlib-base=3.3) ;;
  ubuntu) packages=(python=3.10 numpy=1.21 scipy=1.8 gdal=3.4 matplotlib-base=3.5) ;;
  newest)
    packages=("python=$(cat .python-version)" python-gil numpy scipy gdal matplotlib-base)
    packages+=(libgdal-hdf5 libgdal-netcdf libgdal-jp2openjpeg)
    ;;
  *) echo "STACK is macos, ubuntu or newest." >&2 && exit 2 ;;
esac
packages+=(pytest hypothesis markdown-it-py)

tests=(tests/core tests/api tests/test_architecture.py)
if [[ ${1:-} == --quick ]]; then
  shift
  # Whole jobs with every output, and the readers, which depend most on GDAL's version.
  tests=(tests/api tests/core/io/images tests/core/io/outputs tests/core/spectra)
  tests+=(tests/core/io/libraries/test_reader.py tests/core/jobs/test_assess.py -k "not real")
fi

if ! command -v micromamba >/dev/null; then
  echo "The stack is built with micromamba, so install that and retry." >&2
  exit 1
fi
environment=${XDG_CACHE_HOME:-$HOME/.cache}/danser/$stack
if [[ $(cat "$environment/packages.txt" 2>/dev/null) != "${packages[*]}" ]]; then
  echo "Building $environment, which takes a few minutes the first time." >&2
  rm -rf "$environment"
  micromamba create --yes --quiet --prefix "$environment" \
    --override-channels --channel conda-forge "${packages[@]}" >&2
  echo "${packages[*]}" >"$environment/packages.txt"
fi

unset PYTHONPATH
export PYTHONNOUSERSITE=1 PROJ_LIB=$environment/share/proj GDAL_DATA=$environment/share/gdal
export GDAL_DRIVER_PATH=$environment/lib/gdalplugins
exec "$environment/bin/python" -m pytest "${tests[@]}" "$@"
