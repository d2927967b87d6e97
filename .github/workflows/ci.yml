name: CI
on: [push, pull_request]

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      # The oldest release that we support, and the one in the standalone binaries.
      matrix: { node: [20, 26] }
    # The system tests use Debian's Chromium, Neovim, pre-commit and GNU parallel.
    container: node:${{ matrix.node }}-bookworm
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      # It gets pandas, Polars and DuckDB for the tests of --for.
      - uses: mamba-org/setup-micromamba@v2
      - run: bash .ci/run
