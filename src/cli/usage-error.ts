/** The command cannot run as it was asked to. Its message is all that is printed. */
export class UsageError extends Error {}
