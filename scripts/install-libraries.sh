#!/bin/sh
# Installs LEMON and GoogleTest, unless the compiler finds them already.
set -eu

if printf '#include <lemon/config.h>\n#include <gtest/gtest.h>\n' |
  ${CXX:-c++} -std=c++17 ${CONDA_PREFIX:+-I"$CONDA_PREFIX/include"} -x c++ -E - >/dev/null 2>&1; then
  exit 0
fi

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

if [ -n "${CONDA_PREFIX:-}" ]; then
  "${CONDA_EXE:-${MAMBA_EXE:-conda}}" install --yes --prefix "$CONDA_PREFIX" -c conda-forge lemon gtest
elif command -v apt-get >/dev/null; then
  as_root apt-get update
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install --yes liblemon-dev libgtest-dev
else
  echo "The tests need the LEMON graph library and GoogleTest. Install them, or use conda:" >&2
  echo "  conda env create && conda activate dilworth" >&2
  exit 1
fi
