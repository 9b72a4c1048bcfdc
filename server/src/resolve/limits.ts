// The limits on code that would take the resolver too long. Those on tokens lie with the parser and the expander.

/** A crate may ask for any `recursion_limit`, but deeper than this would overflow the stack. */
export const MAX_EXPANSION_DEPTH = 1500;
export const MAX_FILE_NESTING = 100;
/** Files that each load the next one twice would double a crate at every step. */
export const MAX_LOADS_OF_A_FILE = 200;
/** Each import of a failed chain looks this far along it for the cause. */
export const MAX_INQUIRY_DEPTH = 50;

/** Why a file is not read as a module or an `include!`. */
export type FileLimit = 'cycle' | 'file-nesting' | 'file-loads';

/** `recursion` is the crate's own limit, and `depth` ours. */
export type Limit = FileLimit | 'recursion' | 'depth' | 'size' | 'captures' | 'stack' | 'import-cycle';
