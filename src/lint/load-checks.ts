import { OptionError } from '../common/option-error';

type Checks = typeof import('../checks/entry');

/** Loads the code for checks, which most runs never need, and turns a mistake in a check into an `OptionError`. */
export function withChecks<Result>(use: (checks: Checks) => Result): Result {
  const checks = require('../checks/entry') as Checks;
  try {
    return use(checks);
  } catch (error) {
    throw error instanceof checks.BadCheck ? new OptionError('checks', error.message) : error;
  }
}
