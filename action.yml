name: csv-lint
description: Finds every fault in CSV files, and annotates it at its line and column.

inputs:
  paths:
    description: Files, folders or globs, one to a line.
    default: .
  args:
    description: More flags, separated by spaces. Put quotes around a value that holds a space.
    default: ''
  format:
    description: The format of the report.
    default: github

runs:
  using: composite
  steps:
    - name: Build csv-lint
      shell: bash
      working-directory: ${{ github.action_path }}
      # The build is called directly, because npm skips `prepare` where `ignore-scripts` is set.
      run: |
        if [ ! -f dist/launch.js ]; then
          npm ci --include=dev --include=optional --ignore-scripts --no-audit --no-fund
          node scripts/build.mjs
        fi

    # Inputs are passed as variables, so that nothing in them is ever run.
    - name: Run csv-lint
      shell: bash
      env:
        CSV_LINT_PATHS: ${{ inputs.paths }}
        CSV_LINT_ARGS: ${{ inputs.args }}
        CSV_LINT_FORMAT: ${{ inputs.format }}
      run: node "$GITHUB_ACTION_PATH/scripts/action.mjs"
