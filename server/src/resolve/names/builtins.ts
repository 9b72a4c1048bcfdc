// The names that the language itself defines.
import type { Meta } from '../../expand/metas';
import { nameSet, nameText, NO_NAME, type NameId } from '../../syntax/names';
import { nameAt } from '../../syntax/tokens';
import { Binding, Def, type DefKind } from '../model';

function bindingsOf(kind: DefKind, words: string): ReadonlyMap<NameId, Binding> {
  const bind = (name: NameId): Binding =>
    new Binding(new Def(kind, name, undefined, undefined), name, undefined, undefined, undefined);
  return new Map([...nameSet(words)].map((name) => [name, bind(name)]));
}

const PRIMITIVES = bindingsOf(
  'primitive',
  'bool char str f16 f32 f64 f128 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize',
);

const TOOLS = bindingsOf('tool', 'clippy rustfmt diagnostic miri rust_analyzer');

const ATTRIBUTES = bindingsOf(
  'builtin-attribute',
  `allow automatically_derived cfg cfg_attr cold collapse_debuginfo crate_name crate_type debugger_visualizer deny
  deprecated doc expect export_name feature forbid ignore inline instruction_set link link_name link_ordinal
  link_section macro_escape macro_export macro_use must_use naked no_builtins no_implicit_prelude no_link no_main
  no_mangle no_std non_exhaustive panic_handler path proc_macro proc_macro_attribute proc_macro_derive recursion_limit
  repr should_panic target_feature track_caller type_length_limit used warn windows_subsystem`,
);

/** Inert too, but an import may have the same name, so they are not looked up as built-in. */
const UNSTABLE_ATTRIBUTES = nameSet(
  `allow_internal_unsafe allow_internal_unstable cfi_encoding const_continue coroutine coverage default_lib_allocator
  export_stable ffi_const ffi_pure fundamental lang linkage loop_match marker may_dangle must_not_suspend no_core
  no_sanitize optimize patchable_function_entry prelude_import sanitize stable thread_local unstable
  unstable_feature_bound`,
);

export function primitiveType(name: NameId): Binding | undefined {
  return PRIMITIVES.get(name);
}

export function toolModule(name: NameId): Binding | undefined {
  return TOOLS.get(name);
}

export function builtinAttribute(name: NameId): Binding | undefined {
  return ATTRIBUTES.get(name);
}

/** An attribute that is surely no macro. */
export function isInert({ name, tokens, path }: Meta): boolean {
  if (name === NO_NAME) return TOOLS.has(nameAt(tokens, path.segments[0]));
  return ATTRIBUTES.has(name) || UNSTABLE_ATTRIBUTES.has(name) || nameText(name).startsWith('rustc_');
}
