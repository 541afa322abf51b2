#!/bin/sh
# Installs what the tests and the site need beyond Python packages, unless it is all there already:
# LEMON, GoogleTest, Graphviz, Doxygen, ccache and Git.
set -eu

has() {
  command -v "$1" >/dev/null
}

has_headers() {
  printf '#include <lemon/config.h>\n#include <gtest/gtest.h>\n' |
    ${CXX:-c++} -std=c++17 ${CONDA_PREFIX:+-I"$CONDA_PREFIX/include"} -x c++ -E - >/dev/null 2>&1
}

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

if has_headers && has dot && has doxygen && has ccache && has git; then
  exit 0
fi

if [ -n "${CONDA_PREFIX:-}" ]; then
  "${CONDA_EXE:-${MAMBA_EXE:-conda}}" install --yes --prefix "$CONDA_PREFIX" -c conda-forge \
    ccache doxygen git graphviz gtest lemon
elif has apt-get; then
  as_root apt-get update
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends \
    ccache doxygen git graphviz libgtest-dev liblemon-dev
elif ! has_headers || ! has dot || ! has doxygen; then
  echo "The checks need LEMON, GoogleTest, Graphviz and Doxygen. Install them, or use conda:" >&2
  echo "  conda env create && conda activate dilworth" >&2
  exit 1
fi
