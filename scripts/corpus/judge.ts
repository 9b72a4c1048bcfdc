// Compiles a copy of one library with some of its files changed, and remembers each answer on disk.
import path from 'node:path';
import { readAnswer, writeAnswer } from '../answers';
import type { Finding } from '../rustc/findings';
import { answerFile } from './cache';
import { readIfThere, withChangedCopy, type Change } from './copies';
import type { Package } from './fetch';
import { errorsOfCall, recordCall, type RustcCall } from './resolver';

/** New texts, by absolute path. */
export type Texts = ReadonlyMap<string, string>;

export class Judge {
  private call: RustcCall | undefined;

  constructor(
    private readonly pkg: Package,
    private readonly scratch: string,
  ) {}

  errorsWith(texts: Texts): Finding[] {
    const { folder, id, flags } = this.pkg;
    const changes = [...texts]
      .filter(([file, text]) => text !== readIfThere(file))
      .map(([file, text]) => [path.relative(folder, file), text] as const);
    if (changes.length === 0) return [];
    const file = answerFile('verdicts', `${id}-fixed`, [flags, changes]);
    const errors = readAnswer<Finding[]>(file) ?? this.compile(changes);
    writeAnswer(file, errors);
    return errors;
  }

  private compile(changes: readonly Change[]): Finding[] {
    const { command, env } = (this.call ??= recordCall(this.pkg));
    const emit = `--emit=metadata=${path.join(this.scratch, 'library.rmeta')}`;
    const whole = { command: [...command.filter((arg) => arg !== '-Zno-analysis'), emit], env };
    return withChangedCopy(this.scratch, this.pkg, changes, (copy) => errorsOfCall(whole, copy));
  }
}
