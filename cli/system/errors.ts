/** A failure whose message tells the user all that they need, so it is shown without a stack. */
export class UserError extends Error {}

/** Stored data is not as Scrip wrote it. The message is a clause that names the file. */
export class DamageError extends Error {}
