/** A file that cannot be read at all. The message is a sentence for the user. */
export class FileError extends Error {}
