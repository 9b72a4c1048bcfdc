// Applies the first-ranked fix to each seeded fault, and has rustc judge whether the library compiles again.
import fs from 'node:fs';
import path from 'node:path';
import { applyEdits } from '../../server/src/ide/apply-edits';
import type { Diagnostic, Fix } from '../../server/src/ide/types';
import type { Finding } from '../rustc/findings';
import { withScratchFolder } from './cache';
import type { Fault } from './confirmed-faults';
import { readIfThere } from './copies';
import { OpenPackage } from './editing';
import { applyEdit } from './faults';
import type { Package } from './fetch';
import { Judge, type Texts } from './judge';
import { countsOf, printSection, score, scoresByKind } from './printing';

interface Trial {
  readonly fault: Fault;
  readonly result: 'compiles' | 'not reported' | 'no fix' | 'errors remain' | 'new errors';
  readonly isPreferred: boolean;
  readonly detail: string;
}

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
    console.error(score(pkg.id, own, isMended));
    for (const trial of own) if (!isMended(trial)) console.error(`    ${describe(trial)}`);
    trials.push(...own);
  }
  const failures = trials.filter((trial) => !isMended(trial));
  const preferred = trials.filter(({ isPreferred }) => isPreferred);
  const harmful = preferred.filter(({ result }) => result === 'new errors');
  printSection('Failures by kind', countsOf(failures.map(({ fault, result }) => `${fault.kind}: ${result}`)));
  printSection(
    `Of ${preferred.length} preferred fixes, these kept their error or added one`,
    harmful.length > 0 ? harmful.map(describe) : ['none'],
  );
  printSection('Faults after whose first fix the library compiles', [
    ...scoresByKind(trials, isMended),
    score('all', trials, isMended),
  ]);
  return harmful.length === 0;
}

function tryFault(fault: Fault, open: OpenPackage, judge: Judge): Trial {
  const { analysis } = open;
  const { pkg, edit, errors } = fault;
  const file = path.join(pkg.folder, fault.file);
  const broken = applyEdit(fs.readFileSync(file, 'utf8'), edit);
  analysis.setText(file, broken);
  const lineOf = (diagnostic: Diagnostic): string => placeOf(open.findingOf(diagnostic));
  const ours = open.diagnostics().filter(({ severity }) => severity === 'error');
  // A user starts at the first error that rustc prints.
  const [target] = errors.flatMap((error) => ours.filter((each) => lineOf(each) === placeOf(error)));
  const fix: Fix | undefined = target && analysis.fixes(target).at(0);
  const fixed = fix && applyEdits(fix.edits, (each) => analysis.text(each));
  const place = target && lineOf(target);
  analysis.setText(file, undefined);
  if (!fix || !fixed) {
    const detail = target ? `${place} ${target.message}` : `${placeOf(errors[0])} ${errors[0].message}`;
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
  const own = errors.find((each) => placeOf(each) === place);
  const ownKey = own && identityOf(own, pkg, texts.before);
  const blamed = after.find((_, index) => {
    const key = left[index];
    return count(left, key) > count(before, key) - Number(key === ownKey);
  });
  const shown = blamed ?? after[0];
  const detail = `${fix.title}${fix.isPreferred ? ' (preferred)' : ''}, then ${placeOf(shown)} ${shown.message}`;
  return { fault, result: blamed ? 'new errors' : 'errors remain', isPreferred: fix.isPreferred, detail };
}

function placeOf({ file, line }: Finding): string {
  return `${file}:${line}`;
}

/** Edits move lines, and rustc words several unresolved imports as one message, so neither identifies an error. */
function identityOf({ code, file, line, column, width }: Finding, { folder }: Package, texts: Texts): string {
  const full = path.join(folder, file);
  const text = line === 0 ? '' : (texts.get(full) ?? readIfThere(full) ?? '');
  const marked = [...(text.split('\n')[line - 1] ?? '')].slice(column - 1, column - 1 + width);
  return `${code} ${file} ${marked.join('')}`;
}

function isMended({ result }: Trial): boolean {
  return result === 'compiles';
}

function describe({ fault: { pkg, kind, file, line, edit }, result, detail }: Trial): string {
  return `${pkg.id}/${file}:${line} ${kind} \`${edit.name}\`: ${result}: ${detail}`;
}
