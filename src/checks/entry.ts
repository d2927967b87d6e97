// All that other folders use of checks and of the language. The build makes a file of its own from this one, so reach it
// only through `lint/load-checks.ts`.
export { BadCheck, lookupPathsOf, readCheck } from './read-check';
export { rulesOfChecks } from './rules';
export { rulesOfTable } from './table-checks';
