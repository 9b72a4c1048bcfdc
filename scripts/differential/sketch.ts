// The generator's rough idea of which names are where, so that most paths lead somewhere. It judges nothing.
import type { Edition } from '../../server/src/syntax/edition';
import type { Line } from './outline';
import type { Random } from './random';

export type Kind = 'module' | 'enum' | 'trait' | 'type' | 'unit' | 'tuple' | 'variant' | 'const' | 'value' | 'macro';

export interface Entry {
  readonly name: string;
  readonly kind: Kind;
  readonly visibility: string;
  /** What a module or an enum holds. */
  readonly members?: readonly Entry[];
  /** A `macro_rules` macro that no path reaches. */
  readonly isTextual?: boolean;
  readonly isFromGlob?: boolean;
}

/** A place where lines can be added. */
export interface Scope {
  readonly kind: 'module' | 'block';
  readonly parent?: Scope;
  readonly lines: Line[];
  /** A macro's body shares those of the scope that defines it, as if it were called there. */
  readonly entries: Entry[];
  /** The names of the modules from the crate's root to here. */
  readonly modulePath: readonly string[];
  /** The metavariables of the macros around it. */
  readonly parameters: readonly string[];
  /** Inside a macro that other macros may call, and which therefore calls none. */
  readonly isInLeafMacro: boolean;
  readonly depth: number;
}

export interface Sketch {
  readonly random: Random;
  readonly edition: Edition;
  /** Few, so that they collide. */
  readonly names: readonly string[];
  /** The first is the crate's root. */
  readonly scopes: Scope[];
  /** The extern prelude. */
  readonly crates: Entry[];
}

export interface Path {
  readonly segments: readonly string[];
  readonly entry: Entry;
}

const NAMESPACES: Readonly<Record<Kind, readonly string[]>> = {
  module: ['type'],
  enum: ['type'],
  trait: ['type'],
  type: ['type'],
  unit: ['type', 'value'],
  tuple: ['type', 'value'],
  variant: ['type', 'value'],
  const: ['value'],
  value: ['value'],
  macro: ['macro'],
};

export const ALL_KINDS = Object.keys(NAMESPACES) as readonly Kind[];

/** A path to something of one of the kinds. Now and then it is wrong on purpose. */
export function pathTo(sketch: Sketch, scope: Scope, kinds: readonly Kind[], isImport: boolean): Path | undefined {
  const { random, names } = sketch;
  for (let attempt = 0; attempt < 12; attempt++) {
    const path = walk(sketch, scope, kinds, isImport);
    if (!path) continue;
    if (!random.chance(0.04)) return path;
    const name = random.pick([...names, ...scope.parameters]);
    return { ...path, segments: path.segments.with(random.below(path.segments.length), name) };
  }
  return undefined;
}

export function isTaken(entries: readonly Entry[], name: string, kind: Kind): boolean {
  const clashes = (other: Kind): boolean => NAMESPACES[other].some((space) => NAMESPACES[kind].includes(space));
  return entries.some((entry) => entry.name === name && !entry.isTextual && !entry.isFromGlob && clashes(entry.kind));
}

/** Usually a name that the scope does not have yet. */
export function freshName({ random, names }: Sketch, scope: Scope, kind: Kind): string | undefined {
  const free = random.chance(0.03) ? names : names.filter((name) => !isTaken(scope.entries, name, kind));
  return free.length > 0 ? random.pick(free) : undefined;
}

export function visibilityIn({ random, edition }: Sketch, { modulePath }: Scope): string {
  const isNested = modulePath.length > 0;
  const choice = random.weighted({ pub: 12, private: 4, crate: 3, super: isNested ? 2 : 0, in: isNested ? 1 : 0 });
  if (choice === 'pub' || choice === 'private') return choice === 'pub' ? 'pub ' : '';
  if (choice !== 'in') return `pub(${choice}) `;
  const ancestor = modulePath.slice(0, random.between(1, modulePath.length)).join('::');
  return edition === 2015 && random.chance(0.5) ? `pub(in ${ancestor}) ` : `pub(in crate::${ancestor}) `;
}

export function childScope(sketch: Sketch, parent: Scope, differences: Partial<Scope>): Scope {
  const scope = { ...parent, parent, lines: [], entries: [], depth: parent.depth + 1, ...differences };
  sketch.scopes.push(scope);
  return scope;
}

/** Order matters to macros and locals, and must not matter to anything else. */
export function insert({ random }: Sketch, { lines }: Scope, ...added: Line[]): void {
  lines.splice(random.below(lines.length + 1), 0, ...added);
}

function walk(sketch: Sketch, scope: Scope, kinds: readonly Kind[], isImport: boolean): Path | undefined {
  const { random } = sketch;
  const start = startOf(sketch, scope, isImport);
  const segments = [...start.segments];
  let { entries } = start;
  for (let step = 0; step < 4; step++) {
    const isOpen = (entry: Entry): boolean =>
      entry.isTextual ? segments.length === 0 : step === 0 || entry.visibility !== '' || random.chance(0.15);
    const choices = entries.filter((entry) => (entry.members || kinds.includes(entry.kind)) && isOpen(entry));
    if (choices.length === 0) return undefined;
    const entry = random.pick(choices);
    segments.push(entry.name);
    if (!entry.members || (kinds.includes(entry.kind) && random.chance(0.6))) return { segments, entry };
    entries = entry.members;
  }
  return undefined;
}

function startOf(sketch: Sketch, scope: Scope, isImport: boolean): { segments: string[]; entries: readonly Entry[] } {
  const { random, edition, crates } = sketch;
  const root = sketch.scopes[0].entries;
  const module = moduleOf(scope);
  const outer = enclosingModule(module);
  switch (random.weighted({ plain: isImport ? 8 : 16, crate: 4, self: 2, super: outer ? 4 : 0, global: 1 })) {
    case 'crate':
      return { segments: [scope.parameters.length > 0 && random.chance(0.6) ? '$crate' : 'crate'], entries: root };
    case 'self':
      return { segments: ['self'], entries: module.entries };
    case 'super':
      return { segments: ['super'], entries: outer?.entries ?? [] };
    case 'global':
      return { segments: [''], entries: edition === 2015 ? root : crates };
    case 'plain':
      if (edition === 2015 && isImport) return { segments: [], entries: root };
      return {
        segments: [],
        entries: [...inScope(scope), ...crates.filter(({ name }) => name !== 'std' || random.chance(0.15))],
      };
  }
}

function inScope(scope: Scope): Entry[] {
  const entries = new Set<Entry>();
  let isOutside = false;
  for (let at: Scope | undefined = scope; at; at = at.parent) {
    for (const entry of at.entries) if (!isOutside || entry.isTextual) entries.add(entry);
    isOutside ||= at.kind === 'module';
  }
  return [...entries];
}

function moduleOf(scope: Scope): Scope {
  return scope.kind === 'module' || !scope.parent ? scope : moduleOf(scope.parent);
}

function enclosingModule(module: Scope): Scope | undefined {
  const outer = module.parent && moduleOf(module.parent);
  return outer?.entries === module.entries ? enclosingModule(outer) : outer;
}

/** The entries that `self::*`, `super::*` and `crate::*` reach, for globs that end in a keyword. */
export function keywordModules(sketch: Sketch, scope: Scope): Path[] {
  const outer = enclosingModule(moduleOf(scope));
  const pathOf = (name: string, { entries }: Scope): Path => ({
    segments: [name],
    entry: { name, kind: 'module', visibility: 'pub ', members: entries },
  });
  return outer ? [pathOf('super', outer), pathOf('crate', sketch.scopes[0])] : [];
}
