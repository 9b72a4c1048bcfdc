// Checks the names of attributes and derives.
import { lastName, type Meta } from '../../expand/metas';
import { namesOf } from '../../syntax/names';
import { Namespace, unknown } from '../model';
import { attributeEffects, type AttributeEffects } from '../names/attribute-macros';
import { builtinAttribute, isInert } from '../names/builtins';
import { knownMacro } from '../names/known-macros';
import { resolveMacro } from '../names/macro-names';
import { innermost } from '../names/scopes';
import type { Entry } from '../tree/entries';
import type { Check } from './check';
import { checkMacroPath } from './macros';
import { noteAttributes, noteKnownUses } from './mentions';

const { derive } = namesOf('derive');

/** Checks an item's attributes, and brings its derives' helpers into scope. */
export function checkItemAttributes(check: Check, entry: Entry): AttributeEffects {
  const effects = attributeEffects(entry);
  const { helpers, ownsAttributes } = check.attributes;
  if (entry.item.kind === 'variant') checkInnerAttributes(check, entry.metas);
  else
    noteAttributes(
      check,
      entry.metas.filter((meta) => lastName(meta) !== derive),
    );
  if (effects.addsNames.length > 0) check.isOpaque = true;
  for (const { resolved, isCertain } of effects.macros) {
    const uses = resolved.macro && knownMacro(resolved.macro)?.uses;
    if (uses) noteKnownUses(check, uses);
    const { tokens, path } = resolved.query;
    const isHelper = ownsAttributes || helpers.some((name) => name === tokens.values[path.segments[0]]);
    if (resolved.macro || !isHelper) check.silently(!isCertain, () => checkMacroPath(check, resolved));
  }
  checkBuiltinAttributes(check, entry.metas);
  enterAttributes(check, effects);
  return effects;
}

/** An imported attribute macro may not have the name of a built-in attribute that is in use. */
function checkBuiltinAttributes(check: Check, metas: readonly Meta[]): void {
  for (const { name, tokens, path, isCertain } of metas) {
    const found =
      builtinAttribute(name) && isCertain ? innermost(check.site, name, Namespace.Macro, 'attribute') : undefined;
    if (found?.kind === 'binding' && found.entry)
      checkMacroPath(check, resolveMacro(check.site, tokens, path, 'attribute'));
  }
}

export function enterAttributes(check: Check, { helpers, ownsAttributes }: AttributeEffects): void {
  if (helpers.length === 0 && !ownsAttributes) return;
  const outer = check.attributes;
  check.attributes = {
    helpers: [...outer.helpers, ...helpers],
    ownsAttributes: outer.ownsAttributes || ownsAttributes,
  };
}

/** The attributes of a field, parameter, statement or expression. Returns whether one may rewrite what it is on. */
export function checkInnerAttributes(check: Check, metas: readonly Meta[]): boolean {
  const { helpers, ownsAttributes } = check.attributes;
  noteAttributes(check, metas);
  for (const meta of metas) {
    if (isInert(meta) || ownsAttributes || helpers.includes(meta.name)) continue;
    const resolved = resolveMacro(check.site, meta.tokens, meta.path, 'attribute');
    check.silently(!meta.isCertain, () => checkMacroPath(check, resolved));
    if (!resolved.macro) continue;
    check.skip(
      { tokens: meta.tokens, start: meta.path.start, end: meta.end },
      unknown('procedural-macro', undefined, resolved.macro.name),
    );
    return true;
  }
  return false;
}
