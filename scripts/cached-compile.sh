#!/bin/sh
# A compiler launcher: runs its arguments through ccache, if that is installed, in such a way that
# copies of the sources in different folders share their objects.
set -eu

command -v ccache >/dev/null || exec "$@"

# pip installs pybind11 under a random name for each build. A link gives it a constant one.
for argument do
  shift
  case $argument in
    */pybind11/include)
      ln -sfn "$argument" pybind11-include
      argument=pybind11-include
      ;;
  esac
  set -- "$@" "$argument"
done

# Without these, ccache refuses precompiled headers, and files that were unpacked a moment ago.
export CCACHE_SLOPPINESS=pch_defines,time_macros,include_file_ctime,include_file_mtime
exec ccache "$@"
