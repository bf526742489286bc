/** A problem that the operator can mend. The command prints its message as one line, without a stack. */
export class StartupError extends Error {}
