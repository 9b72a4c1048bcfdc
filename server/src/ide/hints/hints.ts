// Schedules the hints, which come after all errors: a survey of each changed file, then a comparison of the surveys.
import type { HintCode } from './codes';
import { Computation, tracked } from '../../resolve/tracking';
import type { Entry } from '../../resolve/tree/entries';
import type { World } from '../../resolve/world';
import type { Diagnostic, Fix } from '../types';
import { missingMembers } from './broken-doc-links';
import { duplicateModules, duplicateSymbols } from './duplicates';
import type { Hint } from './hint';
import { surveyFile, type Survey } from './survey';
import { unlinkedFiles } from './unlinked-file';

export class Hints {
  private readonly pending = new Set<string>();
  private readonly surveys = new Map<string, { readonly survey: Survey; readonly computation: Computation }>();
  /** The hints that rest on several files, by the file that shows them. */
  private compared = new Map<string, Hint[]>();
  /** Undefined until every crate has been read. */
  private comparison: Computation | undefined;
  private world: World | undefined;

  constructor(
    private readonly changedFiles: Set<string>,
    private readonly disabled: ReadonlySet<string>,
  ) {}

  /** The entry came, changed or went. */
  noteEntry({ container, inner, crate }: Entry): void {
    if (!crate.spec.isChecked) return;
    this.pending.add(container.path);
    if (inner?.file) this.pending.add(inner.path);
  }

  noteFile(path: string): void {
    this.pending.add(path);
  }

  /** Every checked crate must have been read. Returns true when nothing is left. */
  runAll(world: World, shouldYield: () => boolean): boolean {
    if (!this.world) for (const { spec } of world.crates) if (spec.isChecked) this.pending.add(spec.rootFile);
    this.world = world;
    for (const path of this.pending) {
      this.survey(world, path);
      if (shouldYield()) return false;
    }
    if (!this.comparison || this.comparison.isStale) this.compare(world);
    return true;
  }

  /** Keeps the hints that a file already shows in their places. New ones can wait. */
  refreshFile(path: string): void {
    if (!this.world) return;
    if (this.compared.has(path)) this.runAll(this.world, () => false);
    else if (this.pending.has(path) && this.hintsIn(path).length > 0) this.survey(this.world, path);
  }

  diagnosticsIn(path: string): Diagnostic[] {
    return this.hintsIn(path).map((each) => each.diagnostic);
  }

  unlinkedFiles(): string[] {
    const isUnlinked = ({ diagnostic }: Hint): boolean => diagnostic.code === 'unlinked_file';
    return [...this.compared].flatMap(([path, hints]) => (hints.some(isUnlinked) ? path : [])).sort();
  }

  fixesOf(diagnostic: Diagnostic): Fix[] {
    const found = this.hintsIn(diagnostic.span.path).find((each) => each.diagnostic === diagnostic);
    return found?.fixes() ?? [];
  }

  /** Lets go of the files, and marks those that show a hint as changed. */
  clear(): void {
    this.comparison?.cancel();
    for (const path of this.compared.keys()) this.changedFiles.add(path);
    for (const [path, { survey, computation }] of this.surveys) {
      computation.cancel();
      if (survey.hints.length > 0) this.changedFiles.add(path);
    }
  }

  private hintsIn(path: string): Hint[] {
    return [...(this.surveys.get(path)?.survey.hints ?? []), ...(this.compared.get(path) ?? [])];
  }

  private readonly isOn = (code: HintCode): boolean => !this.disabled.has(code);

  private survey(world: World, path: string): void {
    this.pending.delete(path);
    this.comparison?.cancel();
    const old = this.surveys.get(path);
    old?.computation.cancel();
    const computation = new Computation(() => this.pending.add(path));
    const survey = tracked(computation, () => surveyFile(world, path, this.isOn));
    if (survey.hints.length > 0 || old?.survey.hints.length) this.changedFiles.add(path);
    this.surveys.set(path, { survey, computation });
  }

  private compare(world: World): void {
    const surveys = [...this.surveys.values()].map(({ survey }) => survey);
    const hints = tracked((this.comparison = new Computation()), () => [
      ...(this.isOn('duplicate_mod') ? duplicateModules(surveys) : []),
      ...(this.isOn('duplicate_symbol') ? duplicateSymbols(surveys) : []),
      ...(this.isOn('unlinked_file') ? unlinkedFiles(world, surveys) : []),
      ...missingMembers(surveys),
    ]);
    const old = this.compared;
    this.compared = new Map();
    for (const each of hints) {
      const { path } = each.diagnostic.span;
      this.compared.set(path, [...(this.compared.get(path) ?? []), each]);
    }
    const textOf = (list: readonly Hint[] = []): string => JSON.stringify(list.map((each) => each.diagnostic));
    for (const path of [...old.keys(), ...this.compared.keys()])
      if (textOf(old.get(path)) !== textOf(this.compared.get(path))) this.changedFiles.add(path);
  }
}
