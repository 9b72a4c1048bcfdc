// Adds `use` declarations and `extern crate` items to a draft.
import {
  ALL_KINDS,
  type Entry,
  freshName,
  insert,
  isTaken,
  keywordModules,
  type Path,
  pathTo,
  type Scope,
  type Sketch,
  visibilityIn,
} from './sketch';

export function addImport(sketch: Sketch, scope: Scope): void {
  const { random } = sketch;
  const path = pathTo(sketch, scope, ALL_KINDS, true);
  if (!path) return;
  const { entry, segments } = path;
  // A re-export wider than its item is an error, which should stay rare.
  const visibility = entry.visibility === 'pub ' || random.chance(0.15) ? visibilityIn(sketch, scope) : '';
  const bind = (written: string, target: Entry): string => {
    if (random.chance(0.04)) return `${written} as _`;
    const isRenamed = isTaken(scope.entries, target.name, target.kind) ? random.chance(0.95) : random.chance(0.2);
    const name = isRenamed ? freshName(sketch, scope, target.kind) : target.name;
    if (!name) return `${written} as _`;
    scope.entries.push({ ...target, name, visibility, isTextual: false });
    return isRenamed ? `${written} as ${name}` : written;
  };
  const whole = segments.join('::');
  if (!entry.members || random.chance(0.6)) {
    return insert(sketch, scope, { text: `${visibility}use ${bind(whole, entry)};` });
  }
  const members = entry.members.filter(({ isTextual }) => !isTextual && random.chance(0.4)).slice(0, 2);
  const leaves = members.map((member) => bind(member.name, member));
  if (random.chance(0.6)) leaves.unshift(bind('self', entry));
  if (random.chance(0.2)) leaves.push('*');
  const children = leaves.map((leaf) => ({ text: `${leaf},` }));
  insert(sketch, scope, { text: `${visibility}use ${whole}::{`, children, close: '};' });
}

export function addGlob(sketch: Sketch, scope: Scope): void {
  const path = globSource(sketch, scope);
  if (path) insertGlob(sketch, scope, path);
}

/** Two globs that bring one name, which chance alone would seldom write. */
export function addRivalGlobs(sketch: Sketch, scope: Scope): void {
  const first = globSource(sketch, scope);
  if (!first) return;
  const { members = [] } = first.entry;
  for (let attempt = 0; attempt < 10; attempt++) {
    const second = globSource(sketch, scope);
    const rivals = second?.entry.members;
    if (!rivals || rivals === members || !rivals.some(({ name, kind }) => isTaken(members, name, kind))) continue;
    insertGlob(sketch, scope, first);
    return insertGlob(sketch, scope, second);
  }
}

export function addExternCrate(sketch: Sketch, scope: Scope): void {
  const { random, crates, scopes } = sketch;
  const self: Entry = { name: 'self', kind: 'module', visibility: 'pub ', members: scopes[0].entries };
  const dependency = crates.find(({ name }) => name === 'dep');
  const crate = dependency && random.chance(0.8) ? dependency : random.pick([self, crates[0]]);
  const name = crate === dependency && random.chance(0.8) ? 'dep' : freshName(sketch, scope, 'module');
  if (!name) return;
  const isAtRoot = scope.entries === scopes[0].entries;
  const attribute = crate === dependency && random.chance(isAtRoot ? 0.5 : 0.05) ? '#[macro_use] ' : '';
  const visibility = random.chance(0.3) ? visibilityIn(sketch, scope) : '';
  const entry = { ...crate, name, visibility };
  scope.entries.push(entry);
  if (isAtRoot) crates.push(entry);
  const macros = attribute ? crate.members?.filter(({ kind, isTextual }) => kind === 'macro' && !isTextual) : [];
  scope.entries.push(...(macros ?? []).map((macro) => ({ ...macro, isTextual: true })));
  const rename = name === crate.name ? '' : ` as ${name}`;
  insert(sketch, scope, { text: `${attribute}${visibility}extern crate ${crate.name}${rename};` });
}

function globSource(sketch: Sketch, scope: Scope): Path | undefined {
  const { random } = sketch;
  const keywords = keywordModules(sketch, scope);
  const path =
    keywords.length > 0 && random.chance(0.25)
      ? random.pick(keywords)
      : pathTo(sketch, scope, ['module', 'enum'], true);
  return path?.entry.members === scope.entries && random.chance(0.9) ? undefined : path;
}

function insertGlob(sketch: Sketch, scope: Scope, { segments, entry }: Path): void {
  const visibility = visibilityIn(sketch, scope);
  const brought = (entry.members ?? []).filter(
    (member) => !member.isTextual && (member.visibility !== '' || segments.length === 1),
  );
  const fresh = brought.filter(({ name, kind }) => !isTaken(scope.entries, name, kind));
  scope.entries.push(
    ...fresh.map((member) => ({ ...member, visibility: member.visibility && visibility, isFromGlob: true })),
  );
  insert(sketch, scope, { text: `${visibility}use ${segments.join('::')}::*;` });
}
