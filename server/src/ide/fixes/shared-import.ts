// When several places expect a name of one module, by its path or through globs, the import belongs in that module.
import type { PathUse } from '../../resolve/check/problems';
import { Namespace, type Binding, type Module, type Visibility } from '../../resolve/model';
import { lookup } from '../../resolve/names/lookup';
import { encloses, isAtLeast, isVisible } from '../../resolve/names/visibility';
import { cached } from '../../resolve/tracking';
import type { Entry, Site } from '../../resolve/tree/entries';
import { containerOf } from '../containers';
import { code, moduleName } from '../naming';
import type { Fix } from '../types';
import { rankedCandidates, type Candidate } from './candidates';
import { fixOf, type Neighbours } from './fixes';
import { importFix } from './import';
import { conditionsOf, insertUse } from './insert-use';
import { provePath } from './proof';
import { proveElsewhere } from './rewrite';
import { covering, visibilityText } from './visibility-text';
import { neededVisibility, wantedName, wantedNamespaces, type Want } from './want';

export interface SharedImports {
  /** They settle more errors than a fix at this one can. */
  readonly wider: Fix[];
  readonly others: Fix[];
  /** The module that was searched re-exports other names. */
  readonly isHub: boolean;
}

interface Plan {
  readonly fix: Fix;
  readonly settles: number;
}

const MAX_HOMES = 6;

export function sharedImportFixes(use: PathUse, neighbours: Neighbours): SharedImports | undefined {
  const want = { use, index: use.resolution.steps.length };
  const searched = searchedBy(want);
  if (searched?.kind !== 'mod' || !searched.crate.spec.isChecked) return undefined;
  const all = wantsByHome(neighbours());
  const isInScope = want.index === 0 && !use.source && use.query.path.root < 0;
  // Where only this module wants the name, the ordinary import does it all.
  const plans = suppliersOf(want)
    .filter((home) => !isInScope || all.get(home)?.some((other) => other.index > 0 || moduleOf(other) !== searched))
    .slice(0, MAX_HOMES)
    .flatMap((home) => plansFor(home, want, all.get(home) ?? []))
    .sort((a, b) => b.settles - a.settles);
  if (plans.length === 0) return undefined;
  const own = (all.get(searched) ?? []).filter((other) =>
    isInScope
      ? wantedName(other) === wantedName(want) && other.index === 0 && encloses(searched, moduleOf(other))
      : other.use.query.path.segments[other.index] === use.query.path.segments[want.index] &&
        other.use.query.tokens === use.query.tokens,
  );
  const wider = plans.filter(({ settles }) => settles > Math.max(own.length, 1)).slice(0, 2);
  const others = isInScope || wider.length > 0 ? [] : plans.slice(0, 1);
  const isHub = reexportsOf(searched).length > 0;
  return { wider: wider.map(({ fix }) => fix), others: others.map(({ fix }) => fix), isHub };
}

function reexportsOf(module: Module): Entry[] {
  return containerOf(module)?.entries.filter(({ item }) => item.kind === 'use' && item.visibility) ?? [];
}

/** An import of the name, and a glob where the same module has other names that are missing there. */
function plansFor(home: Module, want: Want, expected: readonly Want[]): Plan[] {
  const container = containerOf(home);
  if (!container) return [];
  const site = { container, index: container.entries.length };
  const name = wantedName(want);
  const wants = [want, ...expected.filter((other) => other.use !== want.use && wantedName(other) === name)];
  const settles = ({ use, index }: Want, text: string): boolean => proveElsewhere(use, index, site, text);
  const best = rankedCandidates(site, wants, settles).at(0);
  if (!best) return [];
  const text = fromHome(site, best);
  const settled = wants.filter((each) => settles(each, text));
  const conditions = conditionsOn(best.binding, home);
  const visibility = visibilityFor(home, best.binding, settled);
  const named = importFix(site, { def: best.binding.def, name }, best.namespace, [text], { conditions, visibility });
  const where = (isPrivate: boolean): string => ` ${isPrivate ? 'in' : 'from'} ${moduleName(home)}`;
  const plans = named
    ? [{ fix: { ...named, title: named.title + where(visibility.within === home) }, settles: settled.length }]
    : [];

  const source = best.binding.module;
  const brought = expected.filter((other) =>
    wantedNamespaces(other).some((namespace) => {
      const binding = source && lookup(source, wantedName(other), namespace);
      return binding && !binding.isAmbiguous && isAtLeast(binding.visibility, needOf(other, home));
    }),
  );
  const count = new Set(brought.map(wantedName)).size;
  // A glob of the standard library or of a dependency would bring far more than was asked for.
  const isNear = source?.crate === home.crate || count > 2;
  if (count < 2 || !isNear || best.binding.name !== name || !brought.some((other) => wantedName(other) === name))
    return plans;
  const tree = `${text.slice(0, text.lastIndexOf('::'))}::*`;
  const { within, text: prefix } = visibilityFor(home, best.binding, brought);
  const title = `${within === home ? 'Import' : 'Re-export'} ${code(tree)}${where(within === home)}, for ${count} missing names`;
  const globs = fixOf(title, insertUse(site, { tree, visibility: prefix, conditions }));
  return [...plans, ...globs.map((fix) => ({ fix, settles: brought.length }))];
}

/** `self::child::Name` for what lies below the module. */
function fromHome(site: Site, { text, binding, namespace }: Candidate): string {
  const home = site.container.module;
  const parts = text.split('::');
  const short = ['self', ...parts.slice(home.depth + 1)].join('::');
  const isBelow = parts[0] === 'crate' && provePath(site, short, namespace, 'import')?.def === binding.def;
  return isBelow && home.parent ? short : text;
}

/** The narrowest that serves, unless the item is `pub` and the module passes its other names on as `pub` too. */
function visibilityFor(home: Module, item: Binding, wants: readonly Want[]): { within: Visibility; text: string } {
  const needed = wants.map((want) => needOf(want, home)).reduce(covering, home);
  const reexports = reexportsOf(home);
  const isCustom = 2 * reexports.filter((each) => each.item.visibility === 'pub').length > reexports.length;
  const isFromBelow = item.module !== undefined && encloses(home, item.module);
  const within = isCustom && isFromBelow && !item.visibility ? undefined : needed;
  return { within, text: within === home ? '' : `${visibilityText(within, home)} ` };
}

function needOf(want: Want, home: Module): Visibility {
  return covering(home, neededVisibility(want));
}

/** The `cfg`s that the item is under and the module is not. */
function conditionsOn(binding: Binding, home: Module): string[] {
  const conditions: string[] = [];
  let entry: Entry | undefined = binding.entry?.crate === home.crate ? binding.entry : undefined;
  for (; entry && !(entry.def?.members && encloses(entry.def.members, home)); entry = entry.container.owner)
    conditions.unshift(...conditionsOf(entry));
  return [...new Set(conditions)];
}

/** For each module, the missing names that an import there would supply. */
const wantsByHome = cached((findings: ReturnType<Neighbours>): Map<Module, Want[]> => {
  const homes = new Map<Module, Want[]>();
  for (const { problem } of findings) {
    if (problem.kind !== 'unresolved') continue;
    const want = { use: problem.use, index: problem.use.resolution.steps.length };
    for (const home of suppliersOf(want)) {
      const wants = homes.get(home) ?? [];
      wants.push(want);
      homes.set(home, wants);
    }
  }
  return homes;
});

/** The module that was searched, then those of its crate whose names its globs would bring. */
function suppliersOf(want: Want): Module[] {
  const start = searchedBy(want);
  const modules = new Set(start?.kind === 'mod' ? [start] : []);
  for (const module of modules) {
    for (const { target, visibility } of module.globs) {
      if (target?.kind === 'mod' && target.crate === module.crate && isVisible(visibility, moduleOf(want)))
        modules.add(target);
    }
  }
  return [...modules];
}

function searchedBy(want: Want): Module | undefined {
  const { failure } = want.use.resolution;
  if (failure?.kind !== 'missing' || failure.place === 'crates') return undefined;
  if (failure.place !== 'scope') return failure.place;
  // A macro that is not in scope has causes of its own.
  return wantedNamespaces(want)[0] === Namespace.Macro || want.use.source ? undefined : moduleOf(want);
}

function moduleOf({ use }: Want): Module {
  return use.query.site.container.module.named;
}
