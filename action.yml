name: csv-lint
description: Finds every fault in CSV files, and annotates it at its line and column.

inputs:
  paths:
    description: Files, folders or globs, one to a line.
    default: .
  args:
    description: More flags, separated by spaces.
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
      run: test -f dist/launch.js || npm ci --include=dev --no-audit --no-fund

    # Inputs reach the shell as variables, so that nothing in them is ever run.
    - name: Run csv-lint
      shell: bash
      env:
        CSV_LINT_PATHS: ${{ inputs.paths }}
        CSV_LINT_ARGS: ${{ inputs.args }}
        CSV_LINT_FORMAT: ${{ inputs.format }}
      run: |
        set -f
        paths=()
        while IFS= read -r path; do
          if [ -n "$path" ]; then paths+=("$path"); fi
        done <<< "$CSV_LINT_PATHS"
        node "$GITHUB_ACTION_PATH/bin/csv-lint.js" --format "$CSV_LINT_FORMAT" $CSV_LINT_ARGS -- "${paths[@]}"
