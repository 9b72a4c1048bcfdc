// A mistake in a command's arguments, or a file that it cannot write, told to the user without a stack trace.

export class UsageError extends Error {}
