// The protocol's nearest word for each kind of name.
import { CompletionItemKind as C, SymbolKind as S } from 'vscode-languageserver/node';
import type { NameKind } from '../ide/navigation/types';

export const TOKEN_TYPES = [
  'namespace',
  'type',
  'struct',
  'enum',
  'enumMember',
  'interface',
  'typeParameter',
  'function',
  'variable',
  'macro',
  'decorator',
] as const;

/** Without a token type, the editor's grammar colours it. */
type Kinds = readonly [symbol: S, completion: C, token?: (typeof TOKEN_TYPES)[number]];

const KINDS: Readonly<Record<NameKind, Kinds>> = {
  mod: [S.Module, C.Module, 'namespace'],
  tool: [S.Module, C.Module],
  struct: [S.Struct, C.Struct, 'struct'],
  union: [S.Struct, C.Struct, 'struct'],
  enum: [S.Enum, C.Enum, 'enum'],
  variant: [S.EnumMember, C.EnumMember, 'enumMember'],
  trait: [S.Interface, C.Interface, 'interface'],
  'trait-alias': [S.Interface, C.Interface, 'interface'],
  type: [S.TypeParameter, C.Struct, 'type'],
  primitive: [S.Struct, C.Struct],
  impl: [S.Object, C.Struct],
  fn: [S.Function, C.Function, 'function'],
  method: [S.Method, C.Method, 'function'],
  field: [S.Field, C.Field],
  const: [S.Constant, C.Constant, 'variable'],
  static: [S.Constant, C.Constant, 'variable'],
  macro: [S.Function, C.Function, 'macro'],
  attribute: [S.Function, C.Function, 'decorator'],
  derive: [S.Function, C.Function, 'decorator'],
  'builtin-attribute': [S.Function, C.Function],
  variable: [S.Variable, C.Variable, 'variable'],
  'type-parameter': [S.TypeParameter, C.TypeParameter, 'typeParameter'],
  'const-parameter': [S.TypeParameter, C.TypeParameter, 'variable'],
  'self-type': [S.TypeParameter, C.Keyword],
  label: [S.Variable, C.Variable],
  keyword: [S.Key, C.Keyword],
};

/** An editor that lists no kinds knows only those of the protocol's first version. */
export function symbolKind(kind: NameKind, known: readonly S[] | undefined): S {
  const [wanted] = KINDS[kind];
  if (known ? known.includes(wanted) : wanted <= S.Array) return wanted;
  return wanted === S.EnumMember ? S.Constant : S.Class;
}

export function completionKind(kind: NameKind, known: readonly C[] | undefined): C {
  const [, wanted] = KINDS[kind];
  if (known ?? wanted <= C.Reference) return wanted;
  return wanted === C.EnumMember || wanted === C.Constant ? C.Value : C.Class;
}

/** An index into `TOKEN_TYPES`, or -1. */
export function tokenType(kind: NameKind): number {
  const [, , type] = KINDS[kind];
  return type ? TOKEN_TYPES.indexOf(type) : -1;
}
