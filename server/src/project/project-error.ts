// The one error that loading a project throws.

/** The project cannot be loaded. The message is for the user, and names the file and the cause. */
export class ProjectError extends Error {
  override readonly name: string = 'ProjectError';

  constructor(
    message: string,
    /** The file or folder at fault. */
    readonly path: string,
    /** Counted from 1, where the fault has a place. */
    readonly line?: number,
  ) {
    super(message);
  }
}
