// The rules of scope that one sentence explains.
import type { Misuse, MisuseRule } from '../../resolve/check/problems';
import type { Entry } from '../../resolve/tree/entries';
import { missingDependency } from '../fixes/add-dependency';
import { fixOf } from '../fixes/fixes';
import { hiddenCrateCause } from '../fixes/hidden-crate';
import { code, itemName } from '../naming';
import { bindingPlace, spanOf } from '../spans';
import type { Fix } from '../types';
import type { Description } from './report';

const EXPANDED_EXPORT = 'macro_expanded_macro_exports_accessed_by_absolute_paths';

const DEADLOCK =
  'rustc waits to see whether something else defines NAME, and that waits for this in turn; write a path that leads straight to the item';
const RIVAL = 'rustc waits for this';

/** In the texts, NAME is the name and OTHER the item that it runs into. */
const RULES: Readonly<Record<MisuseRule, readonly [code: string | undefined, message: string, related?: string]>> = {
  'outer-generic': [
    'E0401',
    'NAME belongs to the outer item, and an item inside it cannot use it',
    'NAME comes from here',
  ],
  'outer-local': ['E0434', 'a nested function cannot use the local NAME; a closure could', 'NAME is bound here'],
  'local-in-constant': ['E0435', 'a constant cannot use the local NAME', 'NAME is bound here'],
  'no-self-value': ['E0424', 'there is no `self` here: only a method with a `self` parameter has one'],
  'no-label': ['E0426', "no loop or block around here has the label 'NAME"],
  'bound-twice': ['E0416', 'NAME is bound twice in this pattern', 'first bound here'],
  'parameter-twice': ['E0415', 'NAME is bound twice among these parameters', 'first bound here'],
  'generic-twice': ['E0403', 'there is already a generic parameter NAME', 'first declared here'],
  'not-always-bound': ['E0408', 'this alternative does not bind NAME, and another does', 'NAME is bound here'],
  'shadows-item': ['E0530', 'a variable cannot be named NAME, which is the OTHER', 'NAME is declared here'],
  'not-a-trait-fn': ['E0407', 'the OTHER has no method NAME', 'the trait is declared here'],
  'not-a-trait-type': ['E0437', 'the OTHER has no type NAME', 'the trait is declared here'],
  'not-a-trait-const': ['E0438', 'the OTHER has no constant NAME', 'the trait is declared here'],
  'no-trait-member': ['E0576', 'the OTHER has no item NAME of its own', 'the trait is declared here'],
  'self-outside-braces': ['E0429', 'an import can end in `self` only inside braces; leave it out'],
  'unnamed-import': [undefined, 'this import needs a name: add `as` and one'],
  'member-is-no-type': ['E0575', 'expected a type, but NAME is a function or a constant of the OTHER'],
  'member-is-no-value': ['E0575', 'expected a function or a constant, but NAME is a type of the OTHER'],
  'shadows-parameter': [
    'E0530',
    'a variable cannot be named NAME, which is a const parameter',
    'NAME is declared here',
  ],
  'trait-in-type': ['E0405', 'cannot find trait NAME: a trait lives in a module, never inside a type or a trait'],
  'imported-local': [undefined, 'an import cannot name NAME, which is a local variable or a generic parameter'],
  'glob-of-itself': ['E0432', 'unresolved import: a module cannot glob-import itself'],
  'glob-of-crates': [undefined, 'a glob needs a path before it: it cannot import every crate'],
  'no-crate': ['E0463', "cannot find the crate NAME among this crate's dependencies"],
  'macro-use-below-root': ['E0468', '`#[macro_use] extern crate` must be at the crate root'],
  'no-listed-macro': ['E0469', 'the OTHER exports no macro NAME'],
  'not-an-ancestor': ['E0742', 'visibility can only be restricted to an enclosing module, and NAME is not one'],
  'private-failed-import': ['E0603', 'the import of NAME is private', 'NAME is imported here, though that fails too'],
  'call-waits': [undefined, `this macro cannot be found: ${DEADLOCK}`, RIVAL],
  'import-waits': ['E0432', `unresolved import: ${DEADLOCK}`, RIVAL],
  'bare-import-waits': [undefined, `this import cannot be resolved: ${DEADLOCK}`, RIVAL],
  'import-before-export': [
    undefined,
    'this import cannot be resolved: its macro is exported by a macro call elsewhere, which rustc expands too late; import it next to that call',
  ],
  'import-before-public-glob': [
    undefined,
    'this import cannot be resolved: a private glob brings its item before a public one does, and rustc gives up there; write a path that leads straight to the item',
  ],
  'call-before-export': [
    undefined,
    'this call cannot be resolved: its macro is exported by another macro call, which rustc expands too late; move that call above this one',
  ],
  'call-waits-for-glob': [
    undefined,
    'this macro cannot be found: NAME comes by a glob, and a call that is not yet expanded might define another NAME; import NAME by name',
    'this glob brings NAME',
  ],
  'expanded-export': [
    EXPANDED_EXPORT,
    'NAME is exported by the output of another macro, so its own crate can use it only by its bare name',
    'NAME is defined here',
  ],
};

export function describeMisuse({ rule, place, name, other, use }: Misuse, entry: Entry): Description {
  const [errorCode, message, related] = RULES[rule];
  const item = other && 'def' in other ? itemName(other.def) : '';
  const fill = (text: string): string =>
    text.replace(/'NAME|NAME|OTHER/g, (word) =>
      word === 'OTHER' ? item : word === 'NAME' ? code(name) : `\`'${code(name).slice(1)}`,
    );
  const otherPlace = other && ('def' in other ? bindingPlace(other) : other);
  const leaveOut = (): Fix[] => fixOf('Remove `::self`', [{ span: spanOf(entry.crate.world, place), text: '' }]);
  const cause = rule === 'no-crate' ? missingDependency(entry, name, false) : use && hiddenCrateCause(use).at(0);
  return {
    code: errorCode,
    message: fill(message),
    place,
    related: related && otherPlace ? [[otherPlace, fill(related)]] : [],
    notes: cause ? [cause.note] : [],
    fixes: rule === 'self-outside-braces' && place.tokens.source.kind === 'file' ? leaveOut : cause?.fixes,
    lint: errorCode === EXPANDED_EXPORT ? { severity: 'error', at: undefined } : undefined,
  };
}
