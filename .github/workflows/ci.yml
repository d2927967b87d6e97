name: CI
on: [push, pull_request]

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    # The system tests use Debian's Chromium, Neovim, pre-commit and GNU parallel.
    container: node:20-bookworm
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      # It gets pandas, Polars and DuckDB for the tests of --for.
      - uses: mamba-org/setup-micromamba@v2
      - run: bash .ci/run
