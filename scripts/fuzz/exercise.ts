// Puts one input through the lexer, parser, expander and resolver, and throws when an answer is malformed.
import assert from 'node:assert/strict';
import { Analysis } from '../../server/src/ide/analysis';
import type { Span } from '../../server/src/ide/types';
import { loadStdLibrary } from '../../server/src/project/std-library';
import type { FileContent } from '../../server/src/resolve/crate-graph';
import { lex } from '../../server/src/syntax/lexer';
import { isClose, isOpen, partnerOf, type Tokens } from '../../server/src/syntax/tokens';
import { analyseProgram } from '../rustc/in-memory';
import type { Input } from './inputs';

const STD = loadStdLibrary();
const [CRATE] = analyseProgram([{ path: 'src/lib.rs', text: '' }]).crates;
const ROOT = CRATE.rootFile;
/** What `mod a;` and `include!("a.rs")` find. */
const MODULE = { path: ROOT.replace('lib.rs', 'a.rs'), text: 'pub use super::*;\npub struct S;\npub fn b() {}\n' };

export function exercise({ text, edition, cursor }: Input): void {
  const read = (path: string): FileContent =>
    path === ROOT || path === MODULE.path
      ? { kind: 'text', text: path === ROOT ? text : MODULE.text }
      : { kind: 'absent' };
  const analysis = new Analysis({ read }, STD);
  const assertInside = ({ path, start, end }: Span): void =>
    assert(start >= 0 && start <= end && end <= (analysis.text(path)?.length ?? 0), `${path} has no ${start}..${end}`);

  const isRepaired = assertWellFormed(lex(ROOT, text, edition));
  analysis.setCrates([{ ...CRATE, edition }]);
  analysis.checkWorkspace();
  const diagnostics = analysis.diagnostics(ROOT);
  assert(!isRepaired || diagnostics.some(({ severity }) => severity === 'error'), 'a repair is not reported');
  for (const { span, related } of diagnostics) for (const each of [{ span }, ...related]) assertInside(each.span);

  // Fixes and hovers search the standard library, and cost many times what a check does.
  if (cursor % 50 !== 25) return;
  for (const { edits } of diagnostics.slice(0, 2).flatMap((each) => analysis.fixes(each)))
    for (const { span } of edits) assertInside(span);
  const explanation = analysis.explain(ROOT, cursor % (text.length + 1));
  if (explanation) assertInside(explanation.span);
}

/** Returns whether the lexer had to repair the text. */
function assertWellFormed(tokens: Tokens): boolean {
  const { source, kinds, length } = tokens;
  assert(source.kind === 'file');
  for (let at = 0; at < length; at++) {
    assert(source.starts[at] <= source.ends[at] && source.ends[at] <= source.starts[at + 1], 'tokens overlap');
    if (!isOpen(kinds[at])) continue;
    const partner = partnerOf(tokens, at);
    assert(isClose(kinds[partner]) && partnerOf(tokens, partner) === at, 'a bracket has no partner');
  }
  return source.faults.length > 0;
}
