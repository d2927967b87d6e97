#!/usr/bin/env bash
# Installs the programs that tests/system/readers runs. With `all`, R and Spark too.
set -euo pipefail
cd "$(dirname "$0")/.."

from_debian=()
[ -d /usr/lib/postgresql ] || command -v initdb > /dev/null || from_debian+=(postgresql)
command -v mariadb-install-db > /dev/null || from_debian+=(mariadb-server)
command -v sqlite3 > /dev/null || from_debian+=(sqlite3)
from_conda=(python=3.12 pandas=3.0 python-duckdb=1.5 polars=1.44)
modules='pandas, duckdb, polars'
if [ "${1:-}" = all ]; then
  Rscript -e 'library(jsonlite)' > /dev/null 2>&1 || from_debian+=(r-base-core r-cran-jsonlite)
  command -v java > /dev/null || from_debian+=(default-jre-headless)
  from_conda+=(pyspark=4.1)
  modules+=', pyspark'
fi

if [ ${#from_debian[@]} -gt 0 ]; then
  as_root=()
  [ "$(id -u)" = 0 ] || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${from_debian[@]}"
fi

"${READERS_PYTHON:-build/readers/bin/python}" -c "import $modules" 2> /dev/null && exit 0
if [ -n "${READERS_PYTHON:-}" ] || ! command -v micromamba > /dev/null; then
  echo "The tests of --for need a Python with $modules." >&2
  echo 'Set READERS_PYTHON to one, or leave that unset and install micromamba, which gets them from conda-forge.' >&2
  exit 1
fi
rm -rf build/readers
micromamba create --yes --quiet --prefix "$PWD/build/readers" --override-channels --channel conda-forge "${from_conda[@]}"
