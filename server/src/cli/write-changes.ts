// Puts fixed texts on the disk, so that no reader sees half a file and nobody's work is overwritten.
import fs from 'node:fs';
import path from 'node:path';
import { markOnDisk } from './byte-order-mark';
import type { Change } from './fix';
import { UsageError } from './usage-error';

interface Draft {
  readonly change: Change;
  /** Behind any symbolic link. */
  readonly target: string;
  readonly temporary: string;
}

/** A fix may span files, so every draft is written before the first takes its place. */
export function writeChanges(changes: readonly Change[]): void {
  const drafts: Draft[] = [];
  let current = '';
  try {
    for (const change of changes) {
      current = change.path;
      const target = change.before === undefined ? change.path : fs.realpathSync(change.path);
      if (drafts.some((draft) => draft.target === target)) throw new Error('it is fixed under two names');
      const draft = {
        change,
        target,
        temporary: path.join(path.dirname(target), `.namesake-${crypto.randomUUID()}.tmp`),
      };
      drafts.push(draft);
      writeDraft(draft);
    }
    for (const draft of drafts) {
      current = draft.change.path;
      assertUnchanged(draft);
    }
    for (const { change, target, temporary } of drafts) {
      current = change.path;
      fs.renameSync(temporary, target);
    }
  } catch (error) {
    throw new UsageError(`could not write ${path.relative(process.cwd(), current)}: ${(error as Error).message}`);
  } finally {
    for (const { temporary } of drafts) if (fs.existsSync(temporary)) fs.rmSync(temporary);
  }
}

function writeDraft({ change, target, temporary }: Draft): void {
  const old = change.before === undefined ? undefined : fs.statSync(target);
  // A rename would replace a read-only file without complaint.
  if (old && (old.mode & 0o222) === 0) throw new Error('it is read-only');
  fs.mkdirSync(path.dirname(target), { recursive: true });
  const handle = fs.openSync(temporary, 'wx', old?.mode);
  try {
    fs.writeFileSync(handle, markOnDisk(change.path) + change.after);
    if (old && process.getuid?.() === 0) fs.fchownSync(handle, old.uid, old.gid);
    if (old) fs.fchmodSync(handle, old.mode);
    fs.fsyncSync(handle);
  } finally {
    fs.closeSync(handle);
  }
}

function assertUnchanged({ change, target }: Draft): void {
  if (change.before === undefined) {
    if (fs.lstatSync(target, { throwIfNoEntry: false })) throw new Error('it exists already');
  } else if (fs.readFileSync(target, 'utf8') !== markOnDisk(change.path) + change.before) {
    throw new Error('it has changed since it was read');
  }
}
