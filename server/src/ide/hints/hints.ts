// Schedules the hints, which come after all errors: a survey of each changed file, then a comparison of the surveys.
import type { HintCode } from './codes';
import { Computation, Signal, tracked } from '../../resolve/tracking';
import type { Entry } from '../../resolve/tree/entries';
import type { World } from '../../resolve/world';
import { moduleDocs } from '../doc-links/comments';
import type { SomeFile } from '../doc-links/members';
import type { Diagnostic, Fix } from '../types';
import { missingMembers } from './broken-doc-links';
import { duplicateModules, duplicateSymbols } from './duplicates';
import { Facts } from './facts';
import type { Hint } from './hint';
import { comparesSame, surveyFile, type Survey } from './survey';
import { unlinkedFiles } from './unlinked-file';

export class Hints {
  private readonly pending = new Set<string>();
  private readonly surveys = new Map<string, { readonly survey: Survey; readonly computation: Computation }>();
  /** The files whose links to members must be looked for among the other files. */
  private readonly pendingLinks = new Set<string>();
  private readonly links = new Map<string, { readonly hints: readonly Hint[]; readonly computation: Computation }>();
  private readonly facts = new Facts();
  private readonly anySurvey = new Signal();
  /** The hints that rest on several files, by the file that shows them. */
  private compared = new Map<string, Hint[]>();
  /** Undefined until every crate has been read. */
  private comparison: Computation | undefined;
  private world: World | undefined;

  constructor(
    private readonly changedFiles: Set<string>,
    private readonly disabled: ReadonlySet<string>,
    private readonly counts: { recomputedHints: number },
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
    for (;;) {
      for (const path of this.pending) {
        this.survey(world, path);
        if (shouldYield()) return false;
      }
      if (!this.facts.confirmNext()) break;
      if (shouldYield()) return false;
    }
    for (const path of this.pendingLinks) {
      this.followLinks(path);
      if (shouldYield()) return false;
    }
    if (!this.comparison || this.comparison.isStale) this.compare(world);
    return true;
  }

  /** Keeps the hints that a file already shows in their places. New ones can wait. */
  refreshFile(path: string): void {
    if (!this.world) return;
    if (this.compared.has(path) || this.links.get(path)?.hints.length) this.runAll(this.world, () => false);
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
    for (const [path, { hints, computation }] of this.links) {
      computation.cancel();
      if (hints.length > 0) this.changedFiles.add(path);
    }
    for (const [path, { survey, computation }] of this.surveys) {
      computation.cancel();
      if (survey.hints.length > 0) this.changedFiles.add(path);
    }
  }

  private hintsIn(path: string): Hint[] {
    const lists = [this.surveys.get(path)?.survey.hints, this.compared.get(path), this.links.get(path)?.hints];
    return lists.flatMap((list) => list ?? []);
  }

  private readonly isOn = (code: HintCode): boolean => !this.disabled.has(code);

  private survey(world: World, path: string): void {
    this.pending.delete(path);
    this.counts.recomputedHints++;
    const old = this.surveys.get(path);
    old?.computation.cancel();
    const computation = new Computation(() => this.pending.add(path));
    const survey = tracked(computation, () => surveyFile(world, path, this.isOn));
    for (const inner of [...survey.containers, ...survey.loaders.map((entry) => entry.inner)])
      if (inner?.owner?.item.kind === 'mod') this.facts.rely(computation, () => moduleDocs(inner));
    if (survey.hints.length > 0 || old?.survey.hints.length) this.changedFiles.add(path);
    this.surveys.set(path, { survey, computation });
    this.anySurvey.fire();
    if (!old || !comparesSame(old.survey, survey)) this.comparison?.cancel();
    if (survey.memberLinks.length > 0 || this.links.has(path)) this.pendingLinks.add(path);
  }

  private followLinks(path: string): void {
    this.pendingLinks.delete(path);
    this.counts.recomputedHints++;
    const old = this.links.get(path);
    old?.computation.cancel();
    const computation = new Computation(() => this.pendingLinks.add(path));
    const links = this.surveys.get(path)?.survey.memberLinks ?? [];
    const hints = tracked(computation, () => missingMembers(links, this.someFileFor(computation)));
    if (hints.length > 0 || old?.hints.length) this.changedFiles.add(path);
    this.links.set(path, { hints, computation });
  }

  /** A yes rests on the one file that passed, and only a no on all of them. */
  private someFileFor(reader: Computation): SomeFile {
    return (crate, test) => {
      const passes = (survey: Survey | undefined): boolean =>
        survey?.containers.some((each) => each.module.crate === crate && test(each)) ?? false;
      for (const [path, { survey }] of this.surveys) {
        if (!passes(survey)) continue;
        this.facts.rely(reader, () => {
          const latest = this.surveys.get(path);
          latest?.computation.read();
          return passes(latest?.survey);
        });
        return true;
      }
      this.anySurvey.read();
      return false;
    };
  }

  private compare(world: World): void {
    const surveys = [...this.surveys.values()].map(({ survey }) => survey);
    const hints = tracked((this.comparison = new Computation()), () => [
      ...(this.isOn('duplicate_mod') ? duplicateModules(surveys) : []),
      ...(this.isOn('duplicate_symbol') ? duplicateSymbols(surveys) : []),
      ...(this.isOn('unlinked_file') ? unlinkedFiles(world, surveys) : []),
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
