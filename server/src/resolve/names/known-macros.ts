// Procedural macros that are known to add no nameable item, and to leave the item that they are on as it is.
import { nameText } from '../../syntax/names';
import type { Def } from '../model';
import { returnsItsItem } from './identity-macros';

export interface KnownMacros {
  readonly macros: readonly string[];
  /** The paths and methods that their output takes from the user's scope, so that an import of one is in use. */
  readonly uses: string;
}

const DERIVE_MORE = `Add AddAssign AsMut AsRef Binary BitAnd BitAndAssign BitOr BitOrAssign BitXor BitXorAssign
  Constructor Deref DerefMut Display Div DivAssign Error From FromStr Index IndexMut Into IntoIterator IsVariant
  LowerExp LowerHex Mul MulAssign Neg Not Octal Pointer Product Rem RemAssign Shl ShlAssign Shr ShrAssign Sub SubAssign
  Sum TryInto Unwrap UpperExp UpperHex`;

const DERIVE_MORE_USES = `Err None Ok Option Some bool str concat! panic! stringify! write! .add .add_assign
  .as_dyn_error .as_mut .as_ref .as_str .bitand .bitand_assign .bitor .bitor_assign .bitxor .bitxor_assign .default
  .deref .deref_mut .div .div_assign .fmt .fold .from .from_str .index .index_mut .into_iter .map .map_err .mul
  .mul_assign .neg .new .not .provide_ref .rem .rem_assign .shl .shl_assign .shr .shr_assign .sub .sub_assign
  .to_lowercase .write_fmt .write_str`;

/** `use std::u8` is in use wherever the type `u8` is named. */
const INTEGERS = 'i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize';

/**
 * By the crate that defines them. A test expands each with rustc, and compares. An entry stands for every option and
 * every release in wide use, so `uses` holds more than one expansion shows.
 */
export const KNOWN_MACROS: Readonly<Record<string, KnownMacros>> = {
  async_recursion: macrosUsing('async_recursion', 'Box .pin'),
  async_trait: macrosUsing('async_trait', 'Box .pin'),
  // Not `CheckedBitPattern`, which defines `FooBits`.
  bytemuck_derive: macrosUsing(
    'AnyBitPattern ByteEq ByteHash Contiguous NoUninit Pod TransparentWrapper Zeroable',
    `None Option Some bool ${INTEGERS} assert! matches! .MAX_VALUE .MIN_VALUE`,
  ),
  clap_derive: macrosUsing(
    'Args Parser Subcommand ValueEnum',
    `clap Default IntoIterator Iterator None Option Some String Vec bool str u64 concat! format! unimplemented!
    .about .action .and_then .arg .arg_required_else_help .args .as_mut .as_slice .as_str .augment_args
    .augment_args_for_update .augment_subcommands .augment_subcommands_for_update .author .borrow .chain .chars
    .clone .collect .contains_id .copied .default .default_value .default_values .env .expect .filter_map .flatten
    .from .from_arg_matches_mut .from_str .get_name .get_next_help_heading .get_one .get_or_init .group .group_id
    .has_subcommand .help .into .into_iter .is_present .iter .long .long_about .long_help .map .map_err .multiple
    .new .next .next_help_heading .ok_or_else .possible_values .raw .remove_many .remove_one .remove_subcommand
    .required .setting .short .string .subcommand .subcommand_name .subcommand_required .takes_value .takes_values
    .to_owned .to_string .transpose .unwrap .unwrap_or .unwrap_or_default .unwrap_or_else
    .update_from_arg_matches_mut .validator .value_name .value_parser .value_variants .version`,
  ),
  derive_arbitrary: macrosUsing(
    'Arbitrary',
    `arbitrary std Default Err None Ok Option Some u32 u64 usize unreachable! .arbitrary .default .from .get
    .is_empty .new .set .size_hint .try_size_hint .unwrap_or_default .with`,
  ),
  // Before 1.0, the derives were in the crate itself.
  derive_more: macrosUsing(DERIVE_MORE, DERIVE_MORE_USES),
  derive_more_impl: macrosUsing(
    `${DERIVE_MORE} Debug Eq PartialEq TryFrom TryUnwrap`,
    `derive_more ${INTEGERS} ${DERIVE_MORE_USES} .__derive_more_as_dyn_error .debug_struct .field .finish`,
  ),
  miette_derive: macrosUsing(
    'Diagnostic',
    `miette std Box Option Some env! format! vec! write! .as_ref .borrow .chain .clone .code .diagnostic_source
    .filter .help .into_iter .is_none .is_some .iter .label .labels .map .new .new_primary_with_span .related
    .replace .set_label .severity .source_code .to_labeled_span .to_option .unwrap .url .write_fmt`,
  ),
  num_derive: macrosUsing('FromPrimitive ToPrimitive', `None Option Some f32 f64 ${INTEGERS} .from_i64 .map .to_i64`),
  prost_derive: macrosUsing(
    'Enumeration Message Oneof',
    `prost Err None Ok Option Some bool f32 f64 i32 i64 str u8 u32 u64 usize concat! stringify! unreachable!
    .and_then .as_ref .clear .cloned .debug_list .debug_map .debug_struct .debug_tuple .default .encode .encoded_len
    .entry .field .filter_map .finish .fmt .from_i32 .get .get_or_insert_with .insert .into .iter .map .map_err
    .map_or .merge .new .ok .push .unwrap_or .write_str`,
  ),
  schemars_derive: macrosUsing(
    'JsonSchema JsonSchema_repr',
    `schemars serde std Box Default None Option Result Some bool f64 str u32 usize u8 format! vec! .and_then .collect
    .contract .default .flatten .from .inline_schema .insert .into .into_iter .is_deserialize .is_empty
    .is_referenceable .json_schema .len .map .maybe_schema_id .maybe_to_value .new .push .schema_id .schema_name
    .subschema_for .to_owned .to_string .to_value .unwrap .with_capacity`,
  ),
  serde_derive: macrosUsing(
    'Deserialize Serialize',
    `bool char f32 f64 str ${INTEGERS} format_args! .as_str .deserialize .filter .into .into_iter .is_some .map
    .map_err .new .next .push .serialize .to_vec .write_str`,
  ),
  serde_repr: macrosUsing('Deserialize_repr Serialize_repr', `serde ${INTEGERS} format_args!`),
  // Not `EnumDiscriminants`, `EnumIter` or `EnumTable`, which define types, nor `EnumCount`, which once defined more.
  strum_macros: macrosUsing(
    `AsRefStr Display EnumIs EnumMessage EnumProperty EnumString EnumTryAs FromRepr IntoStaticStr VariantArray
    VariantNames`,
    `Default Err None Ok Option Some bool str ${INTEGERS} concat! format! format_args! panic! unreachable! .as_ref
    .clone .cloned .default .eq_ignore_ascii_case .from .get .into .into_str .pad .try_from`,
  ),
  thiserror_impl: macrosUsing('Error', 'thiserror std write! .as_display .as_dyn_error .as_ref .write_fmt .write_str'),
  tokio_macros: macrosUsing(
    'main main_rt test test_rt',
    `tokio Default .block_on .build .default .enable_all .expect .new_current_thread .new_multi_thread .new_unchecked
    .start_paused .unwrap .worker_threads`,
  ),
  tracing_attributes: macrosUsing(
    'instrument',
    `tracing Err Ok Iterator None Some concat! file! format_args! line! module_path! stringify! .DEBUG .ERROR .EVENT
    .INFO .SPAN .as_str .current .dispatch .enter .expect .fields .follows_from .interest .is_disabled .iter .len
    .metadata .new .next .value_set_all`,
  ),
  zerocopy_derive: macrosUsing(
    'ByteEq ByteHash FromBytes FromZeros Immutable IntoBytes KnownLayout TryFromBytes Unaligned',
    `core Clone Copy None PartialEq Sized bool ${INTEGERS} .as_ptr .cast .extend .for_repr_c_struct .for_type
    .is_none .is_ok .new .new_unchecked .pointer_to_metadata .project .raw_from_ptr_len .read .reborrow
    .recall_validity .try_into_safe`,
  ),
  zeroize_derive: macrosUsing('Zeroize ZeroizeOnDrop', 'Drop Zeroize .zeroize .zeroize_or_on_drop'),
};

function macrosUsing(macros: string, uses: string): KnownMacros {
  return { macros: macros.split(/\s+/), uses };
}

const HARMLESS: KnownMacros = { macros: [], uses: '' };

export function knownMacro(macro: Def): KnownMacros | undefined {
  const { name, parent } = macro;
  if (!parent) return undefined;
  const { isSysroot, spec } = parent.crate;
  if (isSysroot) return HARMLESS;
  const known = Object.hasOwn(KNOWN_MACROS, spec.name) ? KNOWN_MACROS[spec.name] : undefined;
  if (known?.macros.includes(nameText(name))) return known;
  return returnsItsItem(macro) ? HARMLESS : undefined;
}
