// The hover: what a name is, how it got here, and what else it could have meant.
import { ambiguityAt, namespaceAt } from '../../resolve/check/path-use';
import { tokenPlace, type PathUse } from '../../resolve/check/problems';
import type { Local } from '../../resolve/check/ribs';
import { Namespace, type Binding } from '../../resolve/model';
import { Inquiry } from '../../resolve/names/doubts';
import { startOf } from '../../resolve/names/paths';
import { nameText } from '../../syntax/names';
import { textAt } from '../../syntax/origins';
import { afterTree, isIdentifier, nameAt, T } from '../../syntax/tokens';
import type { StdLibrary } from '../analysis';
import { cfgOf } from '../cfg-text';
import type { Checks } from '../checks';
import { fullPath, kindOf } from '../naming';
import { spanOf, textOf } from '../spans';
import type { Block, Detail, Explanation, Line } from '../types';
import { namesUsedThrough } from './glob-contents';
import { explainGlob } from './globs';
import { paragraph } from './lines';
import { explainMissing } from './missing';
import { globOffers, meaningsInScope, routeLine, routeOf } from './routes';
import { summaryOf } from './summary';
import type { Target } from './targets';
import { causeOf, unknownCfgAround } from './unknown';

export interface HoverContext {
  readonly std: StdLibrary;
  readonly checks: Checks;
  readonly detail: Detail;
}

export function explainTargets(targets: readonly Target[], context: HoverContext): Explanation | undefined {
  const [first] = targets;
  const blocks = first ? blocksOf(first, targets, context) : [];
  return blocks.length > 0 ? { span: first.span, blocks } : undefined;
}

function blocksOf(target: Target, all: readonly Target[], context: HoverContext): Block[] {
  const { std, checks, detail } = context;
  switch (target.kind) {
    case 'path':
      return [...meanings(all).flatMap(({ use, index }) => explainSegment(use, index, context)), ...whySilent(all)];
    case 'glob': {
      const used = all.flatMap((each) =>
        each.kind === 'glob' ? namesUsedThrough(each.glob, each.check(), checks) : [],
      );
      return explainGlob(target.glob, new Set(used), detail === 'full');
    }
    case 'local': {
      const { local, site } = target;
      const link = spanOf(site.container.module.crate.world, tokenPlace(local.tokens, local.at));
      const namespace = local.kind === 'type-parameter' ? Namespace.Type : Namespace.Value;
      const hidden =
        local.kind === 'label' || local.kind === 'self-type' ? [] : meaningsInScope(site, local.name, namespace);
      const subject = detail === 'origins' ? [] : [paragraph(...localSubject(local), ', from ', { link })];
      return [...subject, ...list(['It shadows:'], hidden, std)];
    }
    case 'definition': {
      const { def, bindings } = target.entry;
      const hidden = bindings
        .slice(0, 3)
        .flatMap((own, namespace) => (own?.module ? globOffers(own.module, own.name, namespace) : []));
      return def
        ? [
            ...(detail === 'origins' ? [] : summaryOf(def, std, false)),
            ...list(
              ['It shadows:'],
              hidden.filter((other) => other.def !== def),
              std,
            ),
          ]
        : [];
    }
    case 'inactive':
      return [paragraph('This code is not checked, because ', { code: cfgOf(target.entry) }, ' is off.')];
    case 'opaque':
      return [paragraph('Names here are not resolved. They belong to ', ...causeOf(target.because), '.')];
  }
}

function localSubject(local: Local): Line {
  const { kind, tokens, at } = local;
  if (kind !== 'self-type') return [`${kindOf(local)} `, { code: textAt(tokens, at) }];
  // `Self` is declared at the name of a type or a trait, and at the first word of an impl.
  const start = isIdentifier(tokens.kinds[at]) ? at - 1 : at;
  let end = at;
  while (![T.OpenBrace, T.Where, T.Semicolon, T.End].includes(tokens.kinds[end])) end = afterTree(tokens, end);
  return [{ code: 'Self' }, ' of ', { code: textOf({ tokens, start, end }).replace(/\s+/g, ' ') }];
}

/** An import may bind a type, a value and a macro that are different items. */
function meanings(targets: readonly Target[]): (Target & { kind: 'path' })[] {
  const paths = targets.filter((target) => target.kind === 'path');
  const own = paths.filter(
    ({ use }) => use === paths[0].use || (use.source !== undefined && use.source === paths[0].use.source),
  );
  const defOf = ({ use, index }: (typeof paths)[number]): unknown => use.resolution.steps[index]?.def;
  return own.filter((target, position) => own.findIndex((other) => defOf(other) === defOf(target)) === position);
}

/** Without this, a name that is plainly missing would have no error and no reason for that. */
function whySilent(targets: readonly Target[]): Block[] {
  const gates = targets.filter((target) => target.kind === 'path').map(({ use }) => unknownCfgAround(use.query.site));
  const [gate] = gates;
  return gate && !gates.includes(undefined) ? [paragraph('Errors are not reported in ', ...causeOf(gate), '.')] : [];
}

function explainSegment(use: PathUse, index: number, { std, detail }: HoverContext): Block[] {
  const { query, resolution } = use;
  const step = resolution.steps.at(index);
  const name = { code: nameText(nameAt(query.tokens, query.path.segments[index])) };
  if (!step) {
    const doubt = resolution.failure && Inquiry.of(use).aboutPath(query, resolution);
    return doubt
      ? [paragraph(name, ' is unknown, and so not checked. It may come from ', ...causeOf(doubt), '.')]
      : explainMissing(use, index);
  }
  const ambiguity = ambiguityAt(use, index);
  if (ambiguity) return list([name, ' is ambiguous. It could be:'], ambiguity.rivals, std);

  const namespace = namespaceAt(use, index);
  const isLexical = index === 0 && startOf(query) === 'scope' && step !== step.def.members?.self;
  const kind = query.path.segments.length === 1 ? query.macroKind : undefined;
  const others = (
    isLexical
      ? meaningsInScope(query.site, step.name, namespace, kind)
      : step.module
        ? globOffers(step.module, step.name, namespace)
        : []
  ).filter((other) => other !== step && (!other.via || (other.via !== step.via && other.via !== use.source)));
  const prelude = isLexical && step.std ? step.module : undefined;
  const isBrief = step.via !== undefined || prelude !== undefined || others.length > 0;
  const blocks = detail === 'origins' ? [] : summaryOf(step.def, std, isBrief);
  if (step.via)
    blocks.push({ kind: 'list', title: ['How ', name, ' gets here:'], isOrdered: true, lines: routeOf(step, std) });
  else if (prelude) blocks.push(paragraph('From the prelude, ', { code: fullPath(prelude.self.def) }, '.'));
  blocks.push(
    ...list(
      ['Other routes to the same item:'],
      others.filter((other) => other.def === step.def && (other.via ?? other.std)),
      std,
    ),
    ...list(
      ['It shadows:'],
      others.filter((other) => other.def !== step.def),
      std,
    ),
  );
  const doubt = Inquiry.of(use).aboutPath(query, resolution, index + 1);
  if (doubt && (doubt.cause === 'unknown-cfg' || step.isAmbiguous))
    blocks.push(paragraph('This is not certain. It depends on ', ...causeOf(doubt), '.'));
  return blocks;
}

function list(title: Line, bindings: readonly Binding[], std: StdLibrary): Block[] {
  const distinct = new Map(bindings.map((binding) => [binding.via ?? binding.def, binding]));
  const lines = [...distinct.values()].map((binding) => routeLine(binding, std));
  return lines.length > 0 ? [{ kind: 'list', title, isOrdered: false, lines }] : [];
}
