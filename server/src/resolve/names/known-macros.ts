// Procedural macros that are known to add no nameable item, and to leave the item that they are on as it is.
import { nameText } from '../../syntax/names';
import type { Def } from '../model';

export interface KnownMacros {
  readonly macros: readonly string[];
  /** The paths and methods that their output takes from the user's scope, so that an import of one is in use. */
  readonly uses: string;
}

/** By the crate that defines them. A test expands each with rustc, and compares. */
export const KNOWN_MACROS: Readonly<Record<string, KnownMacros>> = {
  async_trait: { macros: ['async_trait'], uses: 'Box' },
  clap_derive: { macros: ['Args', 'Parser', 'Subcommand', 'ValueEnum'], uses: 'clap' },
  serde_derive: { macros: ['Deserialize', 'Serialize'], uses: '' },
  thiserror_impl: { macros: ['Error'], uses: 'thiserror' },
  tokio_macros: { macros: ['main', 'main_rt', 'test', 'test_rt'], uses: 'tokio' },
  tracing_attributes: { macros: ['instrument'], uses: 'tracing' },
};

const STANDARD: KnownMacros = { macros: [], uses: '' };

export function knownMacro({ name, parent }: Def): KnownMacros | undefined {
  if (!parent) return undefined;
  const { isSysroot, spec } = parent.crate;
  if (isSysroot) return STANDARD;
  const known = Object.hasOwn(KNOWN_MACROS, spec.name) ? KNOWN_MACROS[spec.name] : undefined;
  return known?.macros.includes(nameText(name)) ? known : undefined;
}
