// The state of one item's check: where the walk has got to, and what it has found.
import { freshBudget, type Budget } from '../../expand/macro-rules';
import type { Meta } from '../../expand/metas';
import type { NameId } from '../../syntax/names';
import { nameAt, type Tokens } from '../../syntax/tokens';
import type { Binding, Module, Unknown } from '../model';
import type { AttributeEffects } from '../names/attribute-macros';
import { creditedSteps } from '../names/timing';
import type { Computation } from '../tracking';
import type { Entry, Import, Site } from '../tree/entries';
import { tokenPlace, type Misuse, type MisuseRule, type PathUse, type Place, type Problem } from './problems';
import type { Local, Rib } from './ribs';

/** Hears of every name as it is resolved. Hover uses it to find the one under the cursor. */
export interface Observer {
  /** Comes first. The check tells what is in scope at each later event. */
  start?(check: Check): void;
  path?(use: PathUse): void;
  local?(place: Place, local: Local, site: Site): void;
  entry?(entry: Entry): void;
  /** Something with attributes that is no item, from inside its first `[`. */
  attributed?(place: Place, isActive: boolean): void;
  /** Code whose names are not resolved. */
  opaque?(place: Place, because: Unknown): void;
}

export interface Finding {
  readonly problem: Problem;
  /** The innermost item around it, whose attributes set the level of a lint. */
  readonly entry: Entry;
}

export class Check {
  readonly findings: Finding[] = [];
  /** The imported bindings that its paths met. */
  readonly used = new Set<Binding>();
  private routes: Map<Import, NameId[]> | undefined = undefined;
  /** The names that may be those of a trait's items. */
  readonly memberNames = new Set<NameId>();
  readonly globTargets: Module[] = [];
  /** The `use` items in its blocks. */
  readonly innerImports: Entry[] = [];
  /** Some of its names could not be resolved, so it may use any import. */
  isOpaque = false;
  paths = 0;
  unknownPaths = 0;
  /** The computations of the blocks inside the item. */
  readonly scratch: Computation[] = [];
  /** What the present step has left for later ones, in the order of the text. */
  readonly postponed: (() => void)[] = [];

  tokens: Tokens;
  site: Site;
  ribs: Rib | undefined = undefined;
  /** Names are resolved but nothing is reported, as under a `cfg` that may be off. */
  isSilent = false;
  /** What the attributes of the items around here allow. */
  attributes: Pick<AttributeEffects, 'helpers' | 'ownsAttributes'>;
  /** The attributes of the statements and expressions around here. */
  metas: readonly Meta[] = [];
  /** The expansions around here that no container records. */
  expansionDepth = 0;
  budget: Budget = freshBudget();

  constructor(
    public entry: Entry,
    readonly observer: Observer | undefined,
  ) {
    this.tokens = entry.tokens;
    this.site = entry;
    // Nightly Rust has attributes that we do not know.
    this.attributes = { helpers: [], ownsAttributes: entry.crate.isNightly };
    observer?.start?.(this);
  }

  report(problem: Problem): void {
    if (!this.isSilent) this.findings.push({ problem, entry: this.entry });
  }

  /** A misuse of the name at one of the present tokens. */
  misuse(rule: MisuseRule, at: number, other?: Misuse['other']): void {
    this.report({ kind: 'misuse', rule, place: tokenPlace(this.tokens, at), name: nameAt(this.tokens, at), other });
  }

  markUsed(binding: Binding): void {
    // Under another `cfg`, the path may go through other imports.
    if (!binding.isCertain) this.isOpaque = true;
    if (binding.via) this.used.add(binding);
  }

  /** Every import that some path went through, with the names that it carried. For a check that has ended. */
  get uses(): ReadonlyMap<Import, readonly NameId[]> {
    if (this.routes) return this.routes;
    const routes = (this.routes = new Map<Import, NameId[]>());
    for (const { via, name } of creditedSteps(this.used)) {
      const names = via && routes.get(via);
      if (via && !names) routes.set(via, [name]);
      else if (!names?.includes(name)) names?.push(name);
    }
    return routes;
  }

  noteUnknownPath(): void {
    this.unknownPaths++;
    this.isOpaque = true;
  }

  sawLocal(tokens: Tokens, at: number, local: Local): void {
    this.observer?.local?.(tokenPlace(tokens, at), local, this.site);
  }

  skip(place: Place, because: Unknown): void {
    this.isOpaque = true;
    this.observer?.opaque?.(place, because);
  }

  bind(kind: Local['kind'], tokens: Tokens, at: number, name = nameAt(tokens, at)): Local {
    return (this.ribs = { kind, name, tokens, at, outer: this.ribs });
  }

  /** The work will see the scopes that hold here. Nothing that follows may depend on it. */
  postpone(work: () => void): void {
    const { entry, tokens, site, ribs, isSilent, attributes, metas, expansionDepth } = this;
    this.postponed.push(() => {
      Object.assign(this, { entry, tokens, site, ribs, isSilent, attributes, metas, expansionDepth });
      work();
    });
  }

  silently(isSilent: boolean, work: () => void): void {
    const wasSilent = this.isSilent;
    this.isSilent ||= isSilent;
    work();
    this.isSilent = wasSilent;
  }
}
