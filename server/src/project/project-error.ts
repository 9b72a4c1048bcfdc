// The one error that loading a project throws.
import { nativePath } from './paths';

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

export function faultIn(path: string, cause: string): ProjectError {
  return new ProjectError(`${nativePath(path)}: ${cause}`, path);
}

/** For files that are not the user's to mend: a fault in one makes it count as absent. */
export function tolerating<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof ProjectError) return undefined;
    throw error;
  }
}
