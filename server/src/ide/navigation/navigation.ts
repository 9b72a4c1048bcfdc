// The questions that only an editor asks. Nothing here runs, or is kept, until one is asked.
import type { CrateSpec } from '../../resolve/crate-graph';
import type { ParsedFile } from '../../resolve/sources';
import type { Container } from '../../resolve/tree/entries';
import type { World } from '../../resolve/world';
import type { StdLibrary } from '../analysis';
import type { Checks } from '../checks';
import { withTargetsAt } from '../hover/targets';
import type { Explanation, Span } from '../types';
import { associatedDefinitions } from './associated';
import { classifyNames } from './classify';
import { completionsAt } from './completion';
import { declarationsOf } from './declaration';
import { explainDormantWord, fileCondition } from './file-condition';
import { globSummaries } from './glob-summaries';
import { inactiveSpans } from './inactive-code';
import { outlineOf } from './outline';
import { highlightsAt, referencesAt } from './references';
import { searchSymbols } from './symbols';
import type {
  ClassifiedName,
  Completions,
  FileCondition,
  GlobSummary,
  InactiveCode,
  OutlineSymbol,
  Reference,
  Work,
  WorkspaceSymbol,
} from './types';

/** It holds until the next edit. */
export class Navigation {
  constructor(
    private readonly world: World,
    private readonly checks: Checks,
    private readonly std: StdLibrary,
    private readonly containersOf: (path: string) => Container[],
  ) {}

  declarations(path: string, offset: number): Span[] {
    return withTargetsAt(this.containersOf(path), offset, (targets) => declarationsOf(targets, this.std));
  }

  /** For where `Analysis.definitions` has no answer. */
  associatedDefinitions(path: string, offset: number): Span[] {
    return associatedDefinitions(this.containersOf(path), offset);
  }

  references(path: string, offset: number): Work<Reference[]> {
    return referencesAt(this.containersOf(path), offset, this.world, this.std);
  }

  highlights(path: string, offset: number): Work<Reference[]> {
    return highlightsAt(this.containersOf(path), offset);
  }

  outline(path: string): OutlineSymbol[] {
    return outlineOf(this.parse(path), this.containersOf(path).at(0));
  }

  symbols(query: string): Work<WorkspaceSymbol[]> {
    return searchSymbols(this.world, query);
  }

  completions(path: string, offset: number): Completions | undefined {
    return completionsAt(this.containersOf(path), offset);
  }

  names(path: string): Work<ClassifiedName[]> {
    return classifyNames(this.containersOf(path));
  }

  globs(range: Span): Work<GlobSummary[]> {
    return globSummaries(this.containersOf(range.path), range, this.checks);
  }

  *inactiveCode(path: string): Work<InactiveCode> {
    const wholeFile = this.fileCondition(path);
    if (!wholeFile) return { spans: yield* inactiveSpans(this.containersOf(path), path) };
    return { spans: [{ path, start: 0, end: this.world.sources.file(path).text?.length ?? 0 }], wholeFile };
  }

  fileCondition(path: string): FileCondition | undefined {
    return fileCondition(this.containersOf(path), path, this.world);
  }

  /** For a file that is off, whose names have no meaning. */
  explainDormantWord(path: string, offset: number): Explanation | undefined {
    const gate = this.fileCondition(path);
    return gate && explainDormantWord(this.parse(path).tokens, offset, gate);
  }

  crates(): CrateSpec[] {
    return this.world.crates.map(({ spec }) => spec);
  }

  /** Those with the hint `unlinked_file`, as of the last full check. */
  unlinkedFiles(): string[] {
    return this.checks.unlinkedFiles();
  }

  private parse(path: string): ParsedFile {
    return this.containersOf(path).at(0)?.file ?? this.world.sources.file(path).parse(2021);
  }
}
