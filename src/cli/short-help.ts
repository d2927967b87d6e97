/** What `--help` prints. It fits a terminal of 80 columns and 24 lines. */
export const SHORT_HELP: string = `Usage: csv-lint [options] [file | folder | glob | -]...

Finds every fault in CSV files, at its line and column.

  -d, --delimiter <text>  what separates fields, if it is not detected
  -e, --encoding <name>   the encoding, such as windows-1252
  --for <program>         check how postgres, pandas, excel or others read it
  -s, --schema <file>     check the values against CREATE TABLE or a schema
  --check <expression>    a rule of your own, such as "qty * price = total"
  --preset thorough       also find damaged values, such as #REF!
  --fix                   make the safe fixes in place; --diff only shows them
  --export <file>         write a clean copy; --find-table leaves out titles
  --rejects <file>        with --export, put the faulty records here
  -f, --format <name>     pretty, compact, json, github, sarif or others
  --explain <rule>        say what a rule asks for
  --help-all              list every option

Examples:
  csv-lint data                           check each .csv and .tsv in a folder
  csv-lint --for pandas towns.csv         get the call that reads it as it is
  csv-lint --export clean.csv orders.csv  write a clean copy

Exit codes: 0 no errors, 1 findings, 2 could not run.
`;
