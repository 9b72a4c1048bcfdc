// What the code in a glob's reach asks of it, and under which `cfg`.
import type { Check } from '../../resolve/check/check';
import type { Crate } from '../../resolve/crate';
import type { Module } from '../../resolve/model';
import { globbedModules } from '../../resolve/names/listing';
import { encloses } from '../../resolve/names/visibility';
import type { Import } from '../../resolve/tree/entries';
import { N, NO_NAME, type NameId } from '../../syntax/names';
import { clauseOf, type Clause } from './conditions';
import { entriesBelow, survey, type Reading } from './survey';
import { unseenIn, type Unseen } from './unseen';

/** For each name, the clauses of the code that has it. */
export type Askers = Map<NameId, Clause[]>;

export interface Demand {
  /** Paths go through the glob with these names. */
  readonly used: Askers;
  /** Unresolved code has these words where they could come from the glob. */
  readonly mentioned: Askers;
  /** These follow a `.` or a `::` where the glob's traits are in scope. */
  readonly members: Askers;
  /** The clauses of the unresolved code that sees the glob's traits. */
  readonly unseen: Clause[];
  /** Some path has no sure meaning, or a macro may write any. */
  isOpaque: boolean;
  /** Some code is not there to be read, or has errors. */
  isUnreadable: boolean;
}

/** `body` is the check of the item that holds a glob in a block. */
export function demandOn(glob: Import, body: Check, builds: readonly Crate[]): Demand {
  const demand: Demand = {
    used: new Map(),
    mentioned: new Map(),
    members: new Map(),
    unseen: [],
    isOpaque: false,
    isUnreadable: false,
  };
  const home = glob.module;
  const sees = sightOf(home);
  const entries = home.scratch ? [] : entriesBelow(glob.visibility ?? home.crate.root);
  const windows = new Set(entries.map(({ container }) => container.module).filter(sees)).add(home);
  const qualifiers = new Set([...windows].map((module) => (module.parent ? module.self.name : N.crate)));
  // A module may go by another name.
  for (const { imports } of entries)
    for (const each of imports) if (each.kind === 'name' && each.leaf.rename >= 0) qualifiers.add(each.name);
  if (qualifiers.has(N.crate)) qualifiers.add(N.$crate);

  const readUnseen = (unseen: Unseen, module: Module, isInSight: boolean): void => {
    const { clause, hasModule } = unseen;
    const isOwnWord = (before: NameId): boolean =>
      qualifiers.has(before) ||
      (before === N.self && isInSight) ||
      (before === N.super && (hasModule || [...windows].some((each) => each !== module && encloses(each, module))));
    for (const [name, befores] of unseen.laters) if ([...befores].some(isOwnWord)) ask(demand.mentioned, name, clause);
    if (!unseen.hasGlob && !isInSight) return;
    for (const name of unseen.firsts) ask(demand.mentioned, name, clause);
    for (const name of unseen.members) ask(demand.members, name, clause);
    demand.unseen.push(clause);
  };
  const read = ({ entry, check, unseen }: Reading): void => {
    const { module } = entry.container;
    const isInSight = home.scratch !== undefined || sees(module) || (check?.globTargets.some(sees) ?? false);
    // A module that is turned off has a scope of its own.
    for (const each of unseen) readUnseen(each, module, isInSight && entry.item.kind !== 'mod');
    if (!check) return;
    const clause = clauseOf(entry);
    for (const [source, names] of check.uses) {
      // Where the other glob is turned off, this one may have to serve.
      const isStandIn = source.kind === 'glob' && source.module === home && hasOwnCfg(source, glob);
      if (source === glob || isStandIn)
        for (const name of names) ask(source === glob ? demand.used : demand.mentioned, name, clause);
    }
    if (!isInSight) return;
    for (const name of check.memberNames) ask(demand.members, name, clause);
    demand.isOpaque ||= check.isOpaque;
    demand.isUnreadable ||=
      entry.call?.failure?.cause === 'generated-code' ||
      entry.moduleFault !== undefined ||
      check.findings.some(
        ({ problem }) => problem.kind === 'ambiguous' && problem.rivals.some(({ via }) => via === glob),
      );
  };
  if (home.scratch) read({ entry: body.entry, check: body, unseen: unseenIn(body.entry, body, builds) });
  else survey(entries, builds, read);
  return demand;
}

/** Whether a module has the names of `home` in scope, now or once one of its globs is turned on. */
function sightOf(home: Module): (module: Module) => boolean {
  const known = new Map<Module, boolean>();
  const mayGlob = (module: Module): boolean =>
    module.crate === home.crate && Boolean(module.slots.get(NO_NAME)?.inactive?.length);
  return (module) => {
    let isSeen = known.get(module);
    if (isSeen === undefined) {
      const reached = globbedModules(module, home.crate);
      known.set(module, (isSeen = reached.has(home) || [...reached].some(mayGlob)));
    }
    return isSeen;
  };
}

function hasOwnCfg(other: Import, glob: Import): boolean {
  const given = clauseOf(glob.entry);
  return clauseOf(other.entry).some((each) => !given.includes(each));
}

function ask(askers: Askers, name: NameId, clause: Clause): void {
  const clauses = askers.get(name);
  if (!clauses) askers.set(name, [clause]);
  else if (!clauses.some((known) => known.every((each) => clause.includes(each)))) clauses.push(clause);
}
