// The text format of the index of the standard library's names.
//
//   namesake-std-index FORMAT RELEASE        the first line
//   OS/ARCH OS/ARCH …                        the targets that were sampled
//   @std::collections                        opens the names of a module, enum or trait
//   NAME NAMESPACES KIND FLAGS…              a definition, at its best public path
//   NAME NAMESPACES =MODULE::NAME FLAGS…     a re-export of one
//
// NAMESPACES holds `t`, `v` and `m`, in capitals where the name is private. KIND may end in `:unit` or `:tuple`.
// A flag's first character says what it is.
import { Namespace } from '../model';

export const INDEX_HEADING = 'namesake-std-index 1';

export const NAMESPACE_LETTERS: Readonly<Record<Namespace, string>> = {
  [Namespace.Type]: 't',
  [Namespace.Value]: 'v',
  [Namespace.Macro]: 'm',
};

export const enum Flag {
  /** The release that stabilised it. Without this flag it is unstable. */
  Since = '+',
  /** Its re-export is marked unstable. rustc ignores that mark, but another release may lack the name here. */
  Tentative = '~',
  /** Deprecated or hidden. */
  Discouraged = '!',
  /** A mask, in base 36, of the sampled targets that have it. Without this flag all do, wherever its module is. */
  Targets = '?',
  /** Its source file, where that is not the file of the definition before it. */
  File = '/',
  Builtin = '^',
  /** A derive's helper attributes, between commas. */
  Helpers = '#',
}

export const SYSROOT_CRATES: readonly string[] = ['core', 'alloc', 'std', 'proc_macro', 'test'];

/** The value of `target_os` or `target_arch`. */
export function targetValue(enabled: ReadonlySet<string>, key: string): string | undefined {
  for (const option of enabled) if (option.startsWith(`${key}="`)) return option.slice(key.length + 2, -1);
  return undefined;
}

/** The 95 of Rust 1.95.0. */
export function minorOf(release: string): number {
  return Number(release.split('.')[1] ?? 0);
}
