// A file's text has lost its byte-order mark, so only the disk can tell whether there was one.
import fs from 'node:fs';

const MARK = '\ufeff';

/** Empty for a file that has none, or that is not there. */
export function markOnDisk(file: string): string {
  try {
    return fs.statSync(file).isFile() && fs.readFileSync(file).toString('utf8', 0, 3) === MARK ? MARK : '';
  } catch {
    return '';
  }
}
