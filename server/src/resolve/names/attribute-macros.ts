// What an item's derives and attribute macros may do to it, since they are never run.
import { lastName, nestedMetas, type Meta } from '../../expand/metas';
import { namesOf, type NameId } from '../../syntax/names';
import { unknown, type Unknown } from '../model';
import type { Entry } from '../tree/entries';
import { isInert } from './builtins';
import { knownMacro } from './known-macros';
import { resolveMacro, type ResolvedMacro } from './macro-names';

/** It is not certain under a `cfg_attr` whose predicate is unknown. */
interface AppliedMacro {
  readonly resolved: ResolvedMacro;
  readonly isCertain: boolean;
}

export interface AttributeEffects {
  /** Each derive and attribute that had to be looked up. */
  readonly macros: readonly AppliedMacro[];
  /** The derives' helper attributes, which are in scope on the item and inside it. */
  readonly helpers: readonly NameId[];
  /** The macros that may put more names beside the item. */
  readonly addsNames: readonly (readonly [Unknown, ResolvedMacro])[];
  /** An attribute macro that may turn the item into anything. */
  readonly rewrites: Unknown | undefined;
  /** Some macro may give a meaning to attributes that name nothing. */
  readonly ownsAttributes: boolean;
}

const { derive } = namesOf('derive');

// prettier-ignore
const NO_EFFECTS: AttributeEffects = {
  macros: [], helpers: [], addsNames: [], rewrites: undefined, ownsAttributes: false,
};

export function attributeEffects(entry: Entry): AttributeEffects {
  // A variant's attributes can only be helpers.
  if (entry.item.kind === 'variant' || entry.metas.every(isInert)) return NO_EFFECTS;
  const metas = entry.metas.filter((meta) => !isInert(meta));
  const macros: AppliedMacro[] = [];
  const helpers: NameId[] = [];
  const addsNames: [Unknown, ResolvedMacro][] = [];
  let { rewrites, ownsAttributes } = NO_EFFECTS;
  const opaque = (meta: Meta): Unknown => unknown('procedural-macro', entry, lastName(meta));
  const isDerive = (meta: Meta): boolean => lastName(meta) === derive;

  const derives: Meta[] = [];
  for (const meta of metas) if (isDerive(meta)) for (const each of nestedMetas(meta)) derives.push(each);
  for (const meta of derives) {
    const resolved = resolveMacro(entry, meta.tokens, meta.path, 'derive');
    macros.push({ resolved, isCertain: meta.isCertain });
    helpers.push(...(resolved.macro?.helpers ?? []));
    ownsAttributes ||= !resolved.macro;
    if (!resolved.macro || !knownMacro(resolved.macro)) addsNames.push([opaque(meta), resolved]);
  }
  for (const meta of metas) {
    if (isDerive(meta) || helpers.includes(meta.name)) continue;
    const resolved = resolveMacro(entry, meta.tokens, meta.path, 'attribute');
    const { macro, resolution } = resolved;
    if (macro || !ownsAttributes) macros.push({ resolved, isCertain: meta.isCertain });
    const isUnstable = macro?.std !== undefined && macro.std.since === undefined;
    if (macro && knownMacro(macro) && !isUnstable) ownsAttributes ||= !macro.parent?.crate.isSysroot;
    else if (resolution.steps[0]?.def.kind !== 'tool') {
      // What follows is this macro's input.
      rewrites = opaque(meta);
      addsNames.push([rewrites, resolved]);
      ownsAttributes = true;
      break;
    }
  }
  if (rewrites) {
    const first = macros.at(-1)?.resolved.query.path.start ?? -1;
    const before = macros.filter(({ resolved: { query } }) => query.macroKind !== 'derive' || query.path.start < first);
    return { macros: before, helpers, addsNames, rewrites, ownsAttributes };
  }
  return { macros, helpers, addsNames, rewrites, ownsAttributes };
}

/** The attribute macro, on the entry or on an item around it, that may rewrite it. */
export function rewriterOf(entry: Entry | undefined): Unknown | undefined {
  for (let each = entry; each; each = each.container.owner) {
    const { rewrites } = attributeEffects(each);
    if (rewrites) return rewrites;
  }
  return undefined;
}
