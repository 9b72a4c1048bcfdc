// Turns a finding into a diagnostic. Each kind of problem has a file that words it and offers its fixes.
import type { Finding } from '../../resolve/check/check';
import { foreignCall } from '../../resolve/check/foreign';
import type { Place, Problem } from '../../resolve/check/problems';
import type { Entry } from '../../resolve/tree/entries';
import type { StdLibrary } from '../analysis';
import type { Neighbours } from '../fixes/fixes';
import { primarySpanOf, spanOf } from '../spans';
import type { Diagnostic, Fix, Severity } from '../types';
import { describeAmbiguity } from './ambiguous';
import { describeClash } from './clash';
import { HOLDING_BACK, precedenceOf, type Precedence } from './held-back';
import { describeAmbiguousReexport, describeHiddenReexport, describeUnused } from './import-lints';
import { describeLimit } from './limit';
import { lintSeverity } from './lint-levels';
import { describeMisuse } from './misuse';
import { describeModuleFault } from './module-file';
import { describePrivate } from './private';
import { describeReexport } from './reexport';
import { describeShadowedCrate } from './shadowed-crate';
import { couldNotRead, describeSyntax } from './syntax';
import { describeUnresolved } from './unresolved';
import { describeWrongKind } from './wrong-kind';

export interface Report {
  readonly diagnostic: Diagnostic;
  readonly precedence: Precedence;
  /** Worked out only when asked for. */
  readonly fixes: (neighbours: Neighbours) => Fix[];
  readonly finding: Finding;
}

export interface Description {
  readonly code: string | undefined;
  readonly message: string;
  readonly place: Place;
  readonly label?: string;
  /** One without a place becomes a note. */
  readonly related?: readonly (readonly [Place | undefined, string])[];
  readonly notes?: readonly string[];
  readonly fixes?: (neighbours: Neighbours) => Fix[];
  /** Without it, this is an error. `at` is the entry whose attributes count, or undefined for the crate's. Its name is the code, unless it has one. */
  readonly lint?: { readonly severity: Severity; readonly at: Entry | undefined; readonly name?: string };
  /** Of what is no lint. The default is an error. */
  readonly severity?: Severity;
  readonly isUnnecessary?: boolean;
}

/** Undefined for a lint that is allowed. */
export function reportOf({ problem, entry }: Finding, std: StdLibrary): Report | undefined {
  const { crate } = entry;
  const {
    code,
    message,
    place,
    label,
    related = [],
    notes = [],
    fixes = () => [],
    lint,
    severity: plainSeverity = 'error',
    isUnnecessary,
  } = describe(problem, entry, std);
  const severity = lint && code ? lintSeverity(lint.name ?? code, lint.severity, lint.at, crate) : plainSeverity;
  // As in rustc, what a dependency's macro wrote is not the user's to tidy.
  const isTidying = lint && lint.severity !== 'error' && problem.kind !== 'ambiguous';
  if (!severity || (isTidying && foreignCall(place.tokens, place.start))) return undefined;
  // The finding holds on to this file's tokens, even when its span is elsewhere.
  crate.world.sources.file(entry.container.path).read();
  const precedence = precedenceOf(problem, code);
  const diagnostic: Diagnostic = {
    code,
    severity,
    message,
    span: primarySpanOf(crate.world, place),
    label,
    related: related.flatMap(([at, text]) => (at ? { span: spanOf(crate.world, at), message: text } : [])),
    notes: [
      ...related.flatMap(([at, text]) => (at ? [] : text)),
      ...notes,
      ...(precedence === 'holds-back' ? [HOLDING_BACK] : []),
    ],
    isUnnecessary,
    crate: crate.spec.id,
  };
  return { diagnostic, precedence, fixes, finding: { problem, entry } };
}

function describe(problem: Problem, entry: Entry, std: StdLibrary): Description {
  switch (problem.kind) {
    case 'unresolved':
      return describeUnresolved(problem);
    case 'ambiguous':
      return describeAmbiguity(problem, std.release);
    case 'private':
      return describePrivate(problem);
    case 'wrong-kind':
      return describeWrongKind(problem);
    case 'shadowed-crate':
      return describeShadowedCrate(problem, entry);
    case 'clash':
      return describeClash(problem);
    case 'reexport':
      return describeReexport(problem);
    case 'misuse':
      return describeMisuse(problem, entry);
    case 'unused':
      return describeUnused(problem);
    case 'ambiguous-reexport':
      return describeAmbiguousReexport(problem);
    case 'hidden-reexport':
      return describeHiddenReexport(problem, entry);
    case 'module-file':
      return describeModuleFault(problem.entry, problem.fault);
    case 'syntax':
      return describeSyntax(problem.place, problem.message);
    case 'unreadable':
      return { code: undefined, message: couldNotRead(entry.crate, problem.path, problem.cause), place: problem.place };
    case 'limit':
      return describeLimit(problem.place, problem.limit, entry.crate);
  }
}
