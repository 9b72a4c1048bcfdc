// Procedural macros that are known to add no nameable item, and to leave the item that they are on as it is.
import { nameText } from '../../syntax/names';
import type { Def } from '../model';

/** By the crate that defines them. */
export const KNOWN_MACROS: Readonly<Record<string, readonly string[]>> = {
  async_trait: ['async_trait'],
  clap_derive: ['Args', 'Parser', 'Subcommand', 'ValueEnum'],
  serde_derive: ['Deserialize', 'Serialize'],
  thiserror_impl: ['Error'],
  tokio_macros: ['main', 'main_rt', 'test', 'test_rt'],
  tracing_attributes: ['instrument'],
};

export function addsNoNames({ name, parent }: Def): boolean {
  if (!parent) return false;
  const { isSysroot, spec } = parent.crate;
  return isSysroot || (Object.hasOwn(KNOWN_MACROS, spec.name) && KNOWN_MACROS[spec.name].includes(nameText(name)));
}
