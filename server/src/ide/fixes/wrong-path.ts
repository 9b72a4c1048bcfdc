// The mistakes that people make at the start of a path, or one step into it.
import type { PathUse } from '../../resolve/check/problems';
import { Namespace, NAMESPACES, type Module, type Slot } from '../../resolve/model';
import { GlobWeb, MANY_MODULES } from '../../resolve/names/glob-web';
import { passesOnGlobs } from '../../resolve/names/globs';
import { candidateNames, mayHaveMembers, ownNames } from '../../resolve/names/listing';
import { lookup, lookupInGlobs } from '../../resolve/names/lookup';
import { externCrate } from '../../resolve/names/preludes';
import { nameText, type NameId } from '../../syntax/names';
import { textAt } from '../../syntax/origins';
import { nameAt, T } from '../../syntax/tokens';
import { ownLibrary } from '../containers';
import { code, fullPath, identifier, moduleName, segmentsText } from '../naming';
import { bySpelling } from '../order';
import { bindingPlace } from '../spans';
import type { Fix } from '../types';
import { fixOf, type Cause } from './fixes';
import { insertUse } from './insert-use';
import { unlinkedCrateCauses } from './link-crate';
import { pathlessMacroCauses } from './pathless-macro';
import { provePath } from './proof';
import { proveBeginning, rewriteBeginning } from './rewrite';
import { pathsToRival } from './routes';

/** `index` is the segment that is missing from `place`. */
export function wrongPathCauses(use: PathUse, index: number, place: Module | 'scope' | 'crates'): Cause[] {
  const { tokens, path, site } = use.query;
  const { module } = site.container;
  const word = textAt(tokens, path.segments[index]);
  const name = code(word);
  const attempt = (beginning: string, note: string): Cause[] => {
    if (!proveBeginning(use, index, beginning)) return [];
    // Outside an import, the fix that people expect first is a `use` line.
    const fixes = (): Fix[] =>
      fixOf(
        `Change to ${code(beginning)}`,
        rewriteBeginning(use, index, beginning),
        use.source !== undefined || index > 0 || path.root >= 0,
      );
    return [{ note, fixes }];
  };

  if (index === 0) {
    const local = (): Cause[] => {
      if (place === 'crates')
        return attempt(`crate::${word}`, 'Since Rust 2018, `::` must be followed by a crate. This crate is `crate::`.');
      if (place !== 'scope') {
        const note = 'In Rust 2015 an import begins at the crate root. A name in this module needs `self::`.';
        return [
          ...attempt(`self::${word}`, note),
          ...attempt(`super::${word}`, `${name} is in the parent module.`),
        ].slice(0, 1);
      }
      const why = 'but a module does not see the names of those around it.';
      const inRoot = attempt(`crate::${word}`, `${name} is at the crate root, ${why}`);
      return inRoot.length > 0 && module.named.parent
        ? inRoot
        : attempt(`super::${word}`, `${name} is in the parent module, ${why}`);
    };
    const inCore = word === 'std' ? attempt('core', 'This crate is `#![no_std]`, and `core` has the same item.') : [];
    return [...local(), ...inCore, ...unlinkedCrateCauses(use, nameAt(tokens, path.segments[0]))];
  }
  if (typeof place === 'string') return [];

  const prefix = segmentsText(tokens, path, index);
  const causes: Cause[] = [];
  if (prefix === 'self' && module.kind === 'block')
    causes.push(...attempt(word, `\`self\` is the module, and ${name} is declared in a block.`));
  const library = prefix === 'crate' ? libraryOf(module) : undefined;
  if (library) {
    const note = `Here \`crate\` is this target. The package's library is the crate ${code(library)}.`;
    causes.push(...attempt(`${library}::${word}`, note));
  }
  const isRelative = /^(crate|self|super)$/.test(prefix);
  if (isRelative && externCrate(module.crate, nameAt(tokens, path.segments[index]))?.kind === 'binding')
    causes.push(...attempt(word, `${name} is another crate, so a path begins with it.`));
  const inOwn = prefix === 'super' ? attempt(`self::${word}`, `${name} is in this module, not in its parent.`) : [];
  causes.push(...inOwn);
  if (
    place.parent &&
    lookup(place.crate.root, nameAt(tokens, path.segments[index]), Namespace.Macro)?.entry?.item.kind === 'macro-rules'
  ) {
    const root =
      place.crate === module.crate && tokens.kinds[path.segments[0]] !== T.DollarCrate
        ? 'crate'
        : segmentsText(tokens, path, 1);
    causes.push(
      ...attempt(
        `${root}::${word}`,
        'A `#[macro_export]` macro lives at the root of its crate, wherever it is written.',
      ),
    );
  }
  for (const child of childrenWith(place, nameAt(tokens, path.segments[index]))) {
    if (inOwn.length > 0 && child === module.named.self.name) continue;
    const step = identifier(child, module.crate.spec.edition);
    causes.push(
      ...attempt(`${prefix}::${step}::${word}`, `${name} is one level further down, in ${code(`${prefix}::${step}`)}.`),
    );
  }
  return [...unmergedModule(use, index, place), ...causes, ...pathlessMacroCauses(use, index, place)];
}

/** Segment `index` is a `super` at the crate root. In a binary or a test, it is often meant for the library. */
export function aboveRootFixes(use: PathUse, index: number): Fix[] {
  const library = libraryOf(use.query.site.container.module);
  return ['crate', ...(library ? [library] : [])]
    .filter((beginning) => proveBeginning(use, index, beginning))
    .flatMap((beginning) => fixOf(`Change to ${code(beginning)}`, rewriteBeginning(use, index, beginning)));
}

function libraryOf({ crate }: Module): string | undefined {
  const library = ownLibrary(crate);
  return library && identifier(library.name, crate.spec.edition);
}

/** Only those that it defines, so that no further crate has to be read. */
function childrenWith(module: Module, sought: NameId): NameId[] {
  const mayBeChild = (slot: Slot | undefined): boolean =>
    slot !== undefined && mayHaveMembers(slot) && !slot.imports?.length;
  const names = ownNames(module).filter((name) => mayBeChild(module.slots.get(name)));
  const web = names.length < MANY_MODULES || module.scratch ? undefined : GlobWeb.of(module.crate);
  const holders = web && new Set(web.holders(sought));
  const isChild = (name: NameId): boolean => {
    const def = lookup(module, name, Namespace.Type)?.def;
    const members = def?.members;
    const mayHave = members && (!holders || holders.has(members) || passesOnGlobs(members, module));
    const hasName = mayHave === true && NAMESPACES.some((namespace) => lookup(members, sought, namespace));
    return (
      hasName && def?.parent === module && (def.kind === 'mod' || def.kind === 'enum') && nameText(name) !== 'prelude'
    );
  };
  return names.filter(isChild).sort(bySpelling);
}

/** A module hides one of the same name that a glob brings, and the missing name is in that one. */
function unmergedModule({ query, resolution }: PathUse, index: number, place: Module): Cause[] {
  const own = resolution.steps[index - 1];
  const hidden =
    own.module && !own.via && !own.module.crate.isSysroot
      ? lookupInGlobs(own.module, own.name, Namespace.Type)
      : undefined;
  const members = hidden?.def.kind === 'mod' ? hidden.def.members : undefined;
  const inner = own.entry?.inner;
  const name = nameAt(query.tokens, query.path.segments[index]);
  if (!hidden || !members || members === place || !inner || !candidateNames(members).has(name)) return [];
  const fixes = (): Fix[] => {
    const site = { container: inner, index: 0 };
    const path = [...pathsToRival(hidden, site)].find(
      (text) => provePath(site, text, Namespace.Type, 'import')?.def === hidden.def,
    );
    const edits =
      path && place.crate.spec.isChecked
        ? insertUse(site, { tree: `${path}::*`, visibility: 'pub ', conditions: [] })
        : undefined;
    return fixOf(`Re-export ${code(`${path}::*`)} from ${code(own.name)}`, edits);
  };
  const note = `Modules do not merge: ${moduleName(place)} hides ${code(fullPath(hidden.def))}, which has ${code(name)}.`;
  return [{ note, related: [bindingPlace(hidden), `this glob brings the other ${code(own.name)}`], fixes }];
}
