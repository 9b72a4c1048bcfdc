// A mistake in a command's arguments, told to the user without a stack trace.

export class UsageError extends Error {}
