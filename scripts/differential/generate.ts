// Drafts a random crate: first its definitions, then imports of them, then uses of both.
import type { Edition } from '../../server/src/syntax/edition';
import { addDefinition, addMacro } from './definitions';
import { addExternCrate, addGlob, addImport, addRivalGlobs } from './imports';
import type { CrateOutline } from './outline';
import type { Random } from './random';
import type { Entry, Scope, Sketch } from './sketch';
import { addUse } from './uses';

export interface Draft extends CrateOutline {
  /** Roughly what the crate's root holds. */
  readonly entries: readonly Entry[];
}

const EDITIONS: readonly Edition[] = [2015, 2018, 2021, 2021, 2024];
const NAMES = ['a', 'b', 'c', 'd'];
/** Each meets a crate, a primitive type or a name of the prelude. */
const LOADED_NAMES = ['dep', 'dep', 'std', 'core', 'u8', 'Some', 'drop', 'Send', 'cfg', 'derive'];

const STD: Entry = {
  name: 'std',
  kind: 'module',
  visibility: 'pub ',
  members: [
    { name: 'fmt', kind: 'module', visibility: 'pub ', members: [{ name: 'Error', kind: 'unit', visibility: 'pub ' }] },
  ],
};

export function draftCrate(random: Random, dependency?: Draft): Draft {
  const root: Scope = {
    kind: 'module',
    lines: [],
    entries: [],
    modulePath: [],
    parameters: [],
    isInLeafMacro: false,
    depth: 0,
  };
  const names = NAMES.slice(0, random.between(3, 4));
  if (random.chance(0.3)) names.push(random.pick(LOADED_NAMES));
  const crates = [STD];
  if (dependency) crates.push({ name: 'dep', kind: 'module', visibility: 'pub ', members: dependency.entries });
  const sketch: Sketch = { random, edition: random.pick(EDITIONS), names, scopes: [root], crates };
  const repeat = (least: number, most: number, add: (sketch: Sketch, scope: Scope) => void): void => {
    for (let left = random.between(least, most); left > 0; left--) add(sketch, random.pick(sketch.scopes));
  };

  if (dependency && random.chance(sketch.edition === 2015 ? 0.9 : 0.25)) addExternCrate(sketch, root);
  repeat(4, 9, addDefinition);
  if (random.chance(0.6)) repeat(1, 4, addMacro);
  repeat(3, 8, addDefinition);
  if (random.chance(0.15)) repeat(1, 2, addExternCrate);
  repeat(2, 9, (_, scope) => {
    const add = { addImport, addGlob, addRivalGlobs };
    add[random.weighted({ addImport: 5, addGlob: 4, addRivalGlobs: 1 })](sketch, scope);
  });
  repeat(3, 9, addUse);
  return { edition: sketch.edition, lines: root.lines, entries: root.entries };
}
