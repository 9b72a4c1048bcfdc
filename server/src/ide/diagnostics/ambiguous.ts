// E0659: a name with more than one meaning.
import { namespaceAt } from '../../resolve/check/path-use';
import { tokenPlace, type Ambiguous, type PathUse, type Place } from '../../resolve/check/problems';
import type { Binding } from '../../resolve/model';
import { conflictOnRoute, type AmbiguityCause } from '../../resolve/names/ambiguity';
import { minorOf } from '../../resolve/std/index-format';
import { importPrecedes } from '../../resolve/tree/entries';
import { isIdentifier, nameAt, T } from '../../syntax/tokens';
import { disambiguations } from '../fixes/disambiguate';
import { importFix, importOverGlob } from '../fixes/import';
import { conditionsOf } from '../fixes/insert-use';
import { qualifyFix } from '../fixes/rewrite';
import { pathsToRival } from '../fixes/routes';
import { code, fullPath, kindOf, listed, originOf } from '../naming';
import { bindingPlace, namePlace } from '../spans';
import type { Fix } from '../types';
import type { Description } from './report';

const REASONS: Readonly<Record<AmbiguityCause, string>> = {
  'glob-vs-glob': 'Globs may bring the same name, but then it cannot be used without saying which one is meant.',
  'glob-vs-outer': 'In an import or a macro call, a name from a glob may not shadow one from an outer scope.',
  'glob-vs-expanded': 'In an import or a macro call, a name that a macro made may not shadow one from a glob.',
  'expanded-vs-outer': 'In an import or a macro call, a name that a macro made may not shadow one from an outer scope.',
  'textual-vs-path': 'A `macro_rules` from an outer module may not shadow a macro that this module defines or imports.',
  'builtin-attribute': 'No name may shadow a built-in attribute.',
};

/** The release from which `ambiguous_glob_imports` is denied by default. */
const DENIED_SINCE = 96;

export function describeAmbiguity(problem: Ambiguous, release: string | undefined): Description {
  const { use, index, cause, rivals, lint } = problem;
  const { tokens, path, site } = use.query;
  const name = code(use.resolution.steps[index].name);
  const origins = [...new Set(rivals.map(originOf))];
  const sources = origins.length === rivals.length ? origins : rivals.map((rival) => code(fullPath(rival.def)));
  const isDenied = lint === 'ambiguous_glob_imports' && minorOf(release ?? '1.0') >= DENIED_SINCE;
  const first = rivals[0].entry;
  return {
    code: lint ?? 'E0659',
    message: `${name} is ambiguous: it comes from ${sources.length === 2 ? 'both ' : ''}${listed(sources)}`,
    place: tokenPlace(tokens, path.segments[index]),
    label: 'ambiguous name',
    related: rivals.flatMap(relatedTo),
    notes: [REASONS[cause]],
    lint: lint && {
      severity: isDenied ? 'error' : 'warning',
      at: first?.crate === site.container.module.crate ? first : undefined,
    },
    fixes: () => fixesOf(problem),
  };
}

/** The import that brought the rival, then the rival itself. */
function relatedTo(rival: Binding): [Place | undefined, string][] {
  const { def } = rival;
  const what = `the ${kindOf(def)} ${code(fullPath(def))}`;
  if (!rival.via) return [[def.entry && namePlace(def.entry), `${code(rival.name)} could be ${what}`]];
  const brought: [Place | undefined, string] = [bindingPlace(rival), `this brings ${what}`];
  return def.entry ? [brought, [namePlace(def.entry), `${code(fullPath(def))} is defined here`]] : [brought];
}

function isRepeated({ query: { tokens, path } }: PathUse): boolean {
  const [first] = path.segments;
  const name = nameAt(tokens, first);
  return tokens.kinds.some(
    (kind, at) =>
      kind === T.PathSeparator &&
      at - 1 !== first &&
      isIdentifier(tokens.kinds[at - 1]) &&
      nameAt(tokens, at - 1) === name,
  );
}

function fixesOf({ use, index, cause, rivals: found }: Ambiguous): Fix[] {
  // The glob that was written first is likelier to be the one that the code was written against.
  const rivals = found.toSorted((a, b) =>
    a.via && b.via && importPrecedes(b.via, a.via) ? 1 : a.via && b.via ? -1 : 0,
  );
  const step = use.resolution.steps[index];
  if (cause !== 'glob-vs-glob' && use.source) {
    const prefixed = disambiguations(use.source);
    const imported = importOverGlob(use);
    // One import settles every path in the module, where a prefix settles only this one.
    if (prefixed.length > 0) return isRepeated(use) ? [...imported, ...prefixed] : [...prefixed, ...imported];
  }
  const namespace = namespaceAt(use, index);
  // An explicit import settles a conflict in the module whose glob this path looked at.
  const holder = step.via?.kind === 'glob' && !use.source ? step : conflictOnRoute(step);
  const imports = rivals.flatMap((rival) => {
    if (!holder?.via || (holder !== step && step.via?.kind !== 'glob')) return [];
    // In a macro's output, an import that shadows a glob is itself ambiguous to imports and macro calls.
    if (index === 0 && use.query.stage !== 'late' && holder.via.entry.container.expansion) return [];
    const reexport = index > 0 || use.source ? holder.via : undefined;
    const conditions = rival.via?.module === holder.via.module ? conditionsOf(rival.via.entry) : [];
    return (
      importFix(holder.via.entry, rival, namespace, pathsToRival(rival, holder.via.entry), { reexport, conditions }) ??
      []
    );
  });
  const qualified = rivals.flatMap(
    (rival) => qualifyFix(use, index, rival.def, pathsToRival(rival, use.query.site)) ?? [],
  );
  return [...imports, ...qualified];
}
