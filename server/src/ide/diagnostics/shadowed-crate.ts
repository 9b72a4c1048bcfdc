// `shadowed_extern_crate`: an import begins with a local name that a dependency has too.
import { tokenPlace, type ShadowedCrate } from '../../resolve/check/problems';
import { minorOf } from '../../resolve/std/index-format';
import type { Entry } from '../../resolve/tree/entries';
import { disambiguations } from '../fixes/disambiguate';
import { code, kindOf } from '../naming';
import { bindingPlace } from '../spans';
import type { Description } from './report';

/** The release from which the local name wins. */
const ACCEPTED_SINCE = 72;

export function describeShadowedCrate({ use }: ShadowedCrate, entry: Entry): Description {
  const [local] = use.resolution.steps;
  const { tokens, path } = use.query;
  const { source } = use;
  const oldest = entry.crate.spec.package?.rustVersion;
  const isTooOld = oldest !== undefined && minorOf(oldest) < ACCEPTED_SINCE;
  const name = code(local.name);
  return {
    code: 'shadowed_extern_crate',
    message: `${name} here means the local ${kindOf(local.def)}, which hides the crate ${name}`,
    place: tokenPlace(tokens, path.segments[0]),
    related: [[bindingPlace(local), `the local ${name}`]],
    notes: isTooOld
      ? [`Rust before 1.${ACCEPTED_SINCE} rejects this as ambiguous, and the package's \`rust-version\` is ${oldest}.`]
      : [],
    lint: { severity: isTooOld ? 'warning' : 'hint', at: entry },
    fixes: () => (source ? disambiguations(source) : []),
  };
}
