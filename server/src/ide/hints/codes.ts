// The names of the hints that rustc lacks. Each can be turned off.

export const HINT_CODES = [
  'broken_intra_doc_links',
  'duplicate_mod',
  'duplicate_symbol',
  'half_shadowed_item',
  'shadowed_extern_crate',
  'unlinked_file',
] as const;

export type HintCode = (typeof HINT_CODES)[number];
