// Applies the first-ranked fix to each seeded fault, and has rustc judge whether the library compiles again.
import fs from 'node:fs';
import path from 'node:path';
import { applyEdits } from '../../server/src/ide/apply-edits';
import type { Diagnostic, Fix } from '../../server/src/ide/types';
import type { Finding } from '../rustc/findings';
import { answerFile, readAnswer, withScratchFolder, writeAnswer } from './cache';
import type { Fault } from './confirmed-faults';
import { OpenPackage } from './editing';
import { applyEdit, FAULT_KINDS } from './faults';
import type { Package } from './fetch';
import { countsOf, percent, printSection } from './printing';
import { recordCall, resolveNames, type RustcCall } from './resolver';

interface Trial {
  readonly fault: Fault;
  readonly result: 'compiles' | 'not reported' | 'no fix' | 'errors remain' | 'new errors';
  readonly isPreferred: boolean;
  readonly detail: string;
}

/** New texts, by absolute path. */
type Texts = ReadonlyMap<string, string>;

/** True when every preferred fix removed its error and added none. */
export async function measureFixes(faults: readonly Fault[]): Promise<boolean> {
  const trials: Trial[] = [];
  for (const pkg of new Set(faults.map((fault) => fault.pkg))) {
    const open = await OpenPackage.open(pkg);
    open.diagnostics();
    const own = withScratchFolder((scratch) => {
      const judge = new Judge(pkg, scratch);
      return faults.filter((fault) => fault.pkg === pkg).map((fault) => tryFault(fault, open, judge));
    });
    console.error([score(pkg.id, own), ...own.filter(isFailure).map((trial) => `    ${describe(trial)}`)].join('\n'));
    trials.push(...own);
  }
  const failures = trials.filter(isFailure);
  const preferred = trials.filter(({ isPreferred }) => isPreferred);
  const harmful = preferred.filter(({ result }) => result === 'new errors');
  printSection('Failures by kind', countsOf(failures.map(({ fault, result }) => `${fault.kind}: ${result}`)));
  printSection(
    `Of ${preferred.length} preferred fixes, these kept their error or added one`,
    harmful.length > 0 ? harmful.map(describe) : ['none'],
  );
  printSection('Faults after whose first fix the library compiles', [
    ...FAULT_KINDS.map((kind) =>
      score(
        kind,
        trials.filter(({ fault }) => fault.kind === kind),
      ),
    ),
    score('all', trials),
  ]);
  return harmful.length === 0;
}

function tryFault(fault: Fault, open: OpenPackage, judge: Judge): Trial {
  const { analysis } = open;
  const { pkg, edit, errors } = fault;
  const file = path.join(pkg.folder, fault.file);
  const broken = applyEdit(fs.readFileSync(file, 'utf8'), edit);
  analysis.setText(file, broken);
  const lineOf = ({ span }: Diagnostic): string =>
    `${path.relative(pkg.folder, span.path)}:${analysis.text(span.path)?.slice(0, span.start).split('\n').length}`;
  const ours = open.diagnostics().filter(({ severity }) => severity === 'error');
  // A user starts at the first error that rustc prints.
  const [target] = errors.flatMap((error) => ours.filter((each) => lineOf(each) === `${error.file}:${error.line}`));
  const fix: Fix | undefined = target && analysis.fixes(target).at(0);
  const fixed = fix && applyEdits(fix.edits, (each) => analysis.text(each));
  const place = target && lineOf(target);
  analysis.setText(file, undefined);
  if (!fix || !fixed) {
    const detail = target ? `${place} ${target.message}` : `${errors[0].file}:${errors[0].line} ${errors[0].message}`;
    return { fault, result: target ? 'no fix' : 'not reported', isPreferred: false, detail };
  }
  const created = (fix.newFiles ?? []).map((each): [string, string] => [each.path, each.text]);
  const texts = { before: new Map([[file, broken]]), after: new Map([[file, broken], ...fixed, ...created]) };
  const after = judge.errorsWith(texts.after);
  if (after.length === 0) return { fault, result: 'compiles', isPreferred: fix.isPreferred, detail: '' };
  // An error that the fault had hidden, as a type error is, counts as added.
  const before = judge.errorsWith(texts.before).map((each) => identityOf(each, pkg, texts.before));
  const left = after.map((each) => identityOf(each, pkg, texts.after));
  const count = (list: readonly string[], key: string): number => list.filter((each) => each === key).length;
  const own = errors.find((each) => `${each.file}:${each.line}` === place);
  const ownKey = own && identityOf(own, pkg, texts.before);
  const blamed = after.find((_, index) => {
    const key = left[index];
    return count(left, key) > count(before, key) - Number(key === ownKey);
  });
  const shown = blamed ?? after[0];
  const detail = `${fix.title}${fix.isPreferred ? ' (preferred)' : ''}, then ${shown.file}:${shown.line} ${shown.message}`;
  return { fault, result: blamed ? 'new errors' : 'errors remain', isPreferred: fix.isPreferred, detail };
}

/** Edits move lines, and rustc words several unresolved imports as one message, so neither identifies an error. */
function identityOf({ code, file, line, column, width }: Finding, { folder }: Package, texts: Texts): string {
  const full = path.join(folder, file);
  const text = line === 0 ? '' : (texts.get(full) ?? readIfThere(full) ?? '');
  const marked = [...(text.split('\n')[line - 1] ?? '')].slice(column - 1, column - 1 + width);
  return `${code} ${file} ${marked.join('')}`;
}

/** Compiles a copy of one library with some of its files changed, and remembers each answer on disk. */
class Judge {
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

  private compile(changes: readonly (readonly [name: string, text: string])[]): Finding[] {
    const copy = path.join(this.scratch, this.pkg.id);
    if (!fs.existsSync(copy)) fs.cpSync(this.pkg.folder, copy, { recursive: true });
    if (changes.some(([name]) => name.startsWith('..'))) throw new Error('a fix edits a file outside its package');
    const { command, env } = (this.call ??= recordCall(this.pkg));
    const emit = `--emit=metadata=${path.join(this.scratch, 'library.rmeta')}`;
    for (const [name, text] of changes) {
      fs.mkdirSync(path.dirname(path.join(copy, name)), { recursive: true });
      fs.writeFileSync(path.join(copy, name), text);
    }
    try {
      return resolveNames({ command: [...command.filter((arg) => arg !== '-Zno-analysis'), emit], env }, copy);
    } finally {
      for (const [name] of changes) {
        const original = readIfThere(path.join(this.pkg.folder, name));
        if (original === undefined) fs.rmSync(path.join(copy, name));
        else fs.writeFileSync(path.join(copy, name), original);
      }
    }
  }
}

function readIfThere(file: string): string | undefined {
  return fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : undefined;
}

function isFailure({ result }: Trial): boolean {
  return result !== 'compiles';
}

function describe({ fault: { pkg, kind, file, line, edit }, result, detail }: Trial): string {
  return `${pkg.id}/${file}:${line} ${kind} \`${edit.name}\`: ${result}: ${detail}`;
}

function score(title: string, trials: readonly Trial[]): string {
  const mended = trials.filter((trial) => !isFailure(trial)).length;
  return `${title.padEnd(32)}${`${mended} of ${trials.length}`.padStart(14)}${percent(mended, trials.length).padStart(10)}`;
}
