// E0364 and E0365: a re-export that is more visible than what it names.
import { importPlace } from '../../resolve/check/imports';
import type { Reexport } from '../../resolve/check/problems';
import { Namespace } from '../../resolve/model';
import { widenFixes } from '../fixes/widen';
import { code, reachOf } from '../naming';
import { bindingPlace } from '../spans';
import type { Description } from './report';

export function describeReexport({ source, namespace, seen }: Reexport): Description {
  const isCrate = seen.via?.kind === 'extern-crate' && !source.visibility;
  const isMacroRules = seen.entry?.item.kind === 'macro-rules';
  return {
    code: namespace === Namespace.Type ? 'E0365' : 'E0364',
    message: `${code(seen.name)} is private${reachOf(seen.visibility)}, so it cannot be re-exported more widely`,
    place: importPlace(source),
    related: [[bindingPlace(seen), `${code(seen.name)} is declared here`]],
    notes: isMacroRules ? ['A `macro_rules` can leave its crate only with `#[macro_export]`.'] : [],
    fixes: (neighbours) => widenFixes(seen, source.visibility, neighbours),
    lint: isCrate ? { severity: 'error', at: source.entry, name: 'pub_use_of_private_extern_crate' } : undefined,
  };
}
