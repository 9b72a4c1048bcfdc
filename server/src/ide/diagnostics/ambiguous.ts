// E0659: a name with more than one meaning.
import { tokenPlace, type Ambiguous, type Place } from '../../resolve/check/problems';
import type { Binding } from '../../resolve/model';
import type { AmbiguityCause } from '../../resolve/names/ambiguity';
import { minorOf } from '../../resolve/std/index-format';
import { ambiguityFixes } from '../fixes/ambiguity';
import { code, fullPath, itemName, listed, originOf } from '../naming';
import { bindingPlace, namePlace } from '../spans';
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
    fixes: (neighbours) => ambiguityFixes(problem, neighbours),
  };
}

/** The import that brought the rival, then the rival itself. */
function relatedTo(rival: Binding): [Place | undefined, string][] {
  const { def } = rival;
  const what = `the ${itemName(def)}`;
  if (!rival.via && def.kind === 'mod' && !def.parent)
    return [[undefined, `Every module can name ${what} without an import.`]];
  if (!rival.via) return [[def.entry && namePlace(def.entry), `${code(rival.name)} could be ${what}`]];
  const brought: [Place | undefined, string] = [bindingPlace(rival), `this brings ${what}`];
  return def.entry ? [brought, [namePlace(def.entry), `${code(fullPath(def))} is defined here`]] : [brought];
}
