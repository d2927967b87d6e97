# Both hooks run serially, so that there is one summary, and --max-warnings counts over all the files.
- id: csv-lint
  name: csv-lint
  description: Finds every fault in CSV and TSV files.
  entry: csv-lint
  language: node
  types_or: [csv, tsv]
  require_serial: true
  minimum_pre_commit_version: 2.9.2

- id: csv-lint-fix
  name: csv-lint --fix
  description: Makes the safe fixes, and reports what remains.
  entry: csv-lint --fix
  language: node
  types_or: [csv, tsv]
  require_serial: true
  minimum_pre_commit_version: 2.9.2
