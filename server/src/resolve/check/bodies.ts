// Walks the nodes of a signature or a body, keeping track of what is in scope.
import { Truth } from '../../expand/cfg';
import { capturedName } from '../../expand/format-strings';
import { configure } from '../../expand/metas';
import type { Attributed, Node } from '../../syntax/tree';
import { Module } from '../model';
import { apart } from '../names/cycles';
import { momentOfCall } from '../names/timing';
import { reconcile } from '../tree/collect';
import { Container } from '../tree/entries';
import { itemsAmong } from '../tree/macro-calls';
import { readAllPaths } from '../tree/rereading';
import { Worklist } from '../tree/worklist';
import { checkInnerAttributes } from './attributes';
import type { Check } from './check';
import { checkNestedEntry } from './items';
import { checkMember, checkPath } from './late-paths';
import { checkExpressionMacro } from './macros';
import { checkAlternatives, checkBinding, checkPattern, type PatternState } from './patterns';
import { findLocal, hasOpaqueRib } from './ribs';
import { checkVisibility } from './visibilities';

const LONE_NAME = { start: 0, end: 1, root: -1, segments: [0] };

/** Without a `pattern`, bindings are ignored, as the parameters of a function without a body are. */
export function walk(check: Check, nodes: readonly Node[], pattern?: PatternState): void {
  for (const node of nodes) walkNode(check, node, pattern);
}

function walkNode(check: Check, node: Node, pattern: PatternState | undefined): void {
  switch (node.kind) {
    case 'path': {
      const use = checkPath(check, check.tokens, node.path, node.role);
      if (use && node.member) checkMember(check, use, node.member);
      break;
    }
    case 'capture':
      checkPath(check, capturedName(check.tokens, node.at, node.offset, node.text), LONE_NAME, 'expression');
      break;
    case 'binding':
      if (pattern) checkBinding(check, pattern, node);
      break;
    case 'pattern':
      checkPattern(check, node.source, node.nodes);
      break;
    case 'alternatives':
      if (pattern) checkAlternatives(check, pattern, node.cases);
      break;
    case 'scope': {
      const { ribs } = check;
      if (node.isConstant) check.ribs = { kind: 'constant', outer: ribs };
      if (node.label >= 0) check.bind('label', check.tokens, node.label);
      walk(check, node.nodes);
      check.ribs = ribs;
      break;
    }
    case 'block':
      if (isOwnStep(check)) check.postpone(() => walkBlock(check, node.open, node.nodes));
      else walkBlock(check, node.open, node.nodes);
      break;
    case 'label':
      checkLabel(check, node.at);
      break;
    case 'macro':
      checkExpressionMacro(check, node.call, node.position, pattern);
      break;
    case 'visibility':
      checkVisibility(check, node.path);
      break;
    case 'attributed':
      walkAttributed(check, node, pattern);
  }
}

/** Deeper blocks use the stack, which ends a runaway before each of its names costs a walk through thousands of scopes. */
const MAX_POSTPONED_DEPTH = 64;

/** One short call may write thousands of blocks, so each is a step of its own. */
function isOwnStep({ tokens, site }: Check): boolean {
  return tokens.source.kind === 'expansion' && site.container.module.depth < MAX_POSTPONED_DEPTH;
}

/** A block with items is a module without a name. It is built here, and dropped when the check ends. */
function walkBlock(check: Check, open: number, nodes: readonly Node[]): void {
  const { site, ribs } = check;
  const outer = site.container.module;
  const module = new Module('block', outer.crate, outer);
  module.scratch = check.scratch;
  const container = new Container({ container: site.container, index: site.index }, module);
  container.position = 'block';
  container.body = check.entry;
  container.open = { tokens: check.tokens, at: open };
  container.outerMetas = check.metas;
  container.folder = { path: container.folder.path, stem: undefined, isInBlock: true };
  container.expansionDepth += check.expansionDepth;
  if (check.expansionDepth > 0) container.moment = momentOfCall(check.entry, []);
  container.worklist = new Worklist();
  container.isLive &&= check.entry.isLive;
  apart(() => {
    reconcile(container, itemsAmong(nodes));
    container.worklist.settle(check.budget);
  });
  if (container.worklist.hasMetConflict) readAllPaths(module.crate);
  module.isSealed = true;
  const { expansionDepth } = check;
  check.expansionDepth = 0;
  check.ribs = { kind: 'block', module, outer: ribs };
  walkStatements(check, container, nodes);
  check.expansionDepth = expansionDepth;
  check.ribs = ribs;
}

/** The container holds an entry for each item among the nodes. */
export function walkStatements(check: Check, container: Container, nodes: readonly Node[]): void {
  const { site } = check;
  let index = 0;
  check.site = { container, index };
  for (const node of nodes) {
    if (node.kind !== 'item') walkNode(check, node, undefined);
    else {
      checkNestedEntry(check, container.entries[index]);
      check.site = { container, index: ++index };
    }
  }
  check.site = site;
}

function checkLabel(check: Check, at: number): void {
  const found = findLocal(check.ribs, check.tokens, at, 'label');
  if (found) check.sawLocal(check.tokens, at, found.local);
  else if (!hasOpaqueRib(check.ribs)) check.misuse('no-label', at);
}

function walkAttributed(check: Check, { attributes, nodes, end }: Attributed, pattern?: PatternState): void {
  const { isActive, metas } = configure(check.tokens, attributes, check.entry.crate.spec.cfg);
  if (attributes.length > 0)
    check.observer?.attributed?.({ tokens: check.tokens, start: attributes[0].start, end }, isActive !== Truth.No);
  if (isActive === Truth.No) return;
  const outer = check.metas;
  check.metas = [...outer, ...metas];
  check.silently(isActive === Truth.Maybe, () => {
    const isRewritten = checkInnerAttributes(check, metas);
    check.silently(isRewritten, () => walk(check, nodes, pattern));
  });
  check.metas = outer;
}
