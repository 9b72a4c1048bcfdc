// The fix that gives a path another beginning, in an expression or in a `use` tree.
import { fits } from '../../resolve/check/late-paths';
import { namespaceAt } from '../../resolve/check/path-use';
import type { PathUse } from '../../resolve/check/problems';
import { Namespace, NAMESPACES, type Binding, type Def } from '../../resolve/model';
import { primitiveType } from '../../resolve/names/builtins';
import { isTypeOnly, queryOf } from '../../resolve/names/imports';
import { lookupExplicit } from '../../resolve/names/lookup';
import { isAtLeast } from '../../resolve/names/visibility';
import type { Import, Site } from '../../resolve/tree/entries';
import { nameText } from '../../syntax/names';
import { marksAt, textAt } from '../../syntax/origins';
import { T, type Tokens } from '../../syntax/tokens';
import type { Path } from '../../syntax/tree';
import { importOpening, importPath } from '../naming';
import { spanOf } from '../spans';
import type { Fix, TextEdit } from '../types';
import { fixOf } from './fixes';
import { linesAfter } from './insert-lines';
import { conditionsOf } from './insert-use';
import { replacement } from './layout';
import { provePath } from './proof';
import { removeImports } from './remove-import';
import { writtenItem } from './written';

/** What the path would name with `beginning` in place of its segments up to `index`, if that suits its position. */
export function proveBeginning(
  { query, role, source, resolution }: PathUse,
  index: number,
  beginning: string,
): Binding | undefined {
  if (source) return proveImport(source, index, beginning);
  const { site, tokens, path, namespace, stage } = query;
  const isFromOwnRoot = resolution.steps.at(0)?.def.members === site.container.module.crate.root;
  const text = withBeginning(tokens, path, index, isFromOwnRoot ? beginning.replace(/^\$crate\b/, 'crate') : beginning);
  const found = provePath(site, text, namespace, stage);
  if (!found) return undefined;
  // With `use std::str;` in scope, `str` is still the type.
  const isLoneModule = found.def.kind === 'mod' && stage === 'late' && text === nameText(found.name);
  const primitive = isLoneModule ? primitiveType(found.name) : undefined;
  if (primitive && fits(primitive.def, role)) return primitive;
  const last = text.slice(text.lastIndexOf(':') + 1);
  const isWhole = provePath(site, text.slice(0, -last.length - 2), Namespace.Type, stage) !== found;
  // What follows a type is left to type checking, but a variant is known to be one by its capital.
  const lacksVariant = !isWhole && found.def.kind === 'enum' && /^[A-Z][a-z]/.test(last) && role !== 'type';
  return (isWhole ? fits(found.def, role) : !lacksVariant && role !== 'trait' && role !== 'bound') ? found : undefined;
}

/** Whether the path would suit its position if its segments up to `index` meant what `beginning` means at `site`. */
export function proveElsewhere(use: PathUse, index: number, site: Site, beginning: string): boolean {
  const { query, source } = use;
  if (!source) return proveBeginning({ ...use, query: { ...query, site } }, index, beginning) !== undefined;
  const text = withBeginning(query.tokens, query.path, index, beginning);
  const namespaces = isTypeOnly(source) ? [Namespace.Type] : NAMESPACES;
  return namespaces.some((namespace) => provePath(site, text, namespace, 'import'));
}

function proveImport(source: Import, index: number, beginning: string): Binding | undefined {
  const { tokens, path } = queryOf(source, Namespace.Type);
  const text = withBeginning(tokens, path, index, beginning);
  const found = (isTypeOnly(source) ? [Namespace.Type] : NAMESPACES).flatMap((namespace) => {
    const binding = provePath(source.entry, text, namespace, 'import');
    return binding && binding.via !== source && binding.source?.via !== source ? { binding, namespace } : [];
  });
  if (source.kind === 'glob')
    return found.find(({ binding }) => binding.def.members && binding.def.members !== source.module)?.binding;
  const clashes = found.some(({ binding, namespace }) => {
    const name = source.leaf.rename < 0 && index === path.segments.length - 1 ? binding.name : source.name;
    const other = lookupExplicit(source.module, name, namespace);
    return other !== undefined && other.via !== source;
  });
  return clashes ? undefined : found.find(({ binding }) => isAtLeast(binding.visibility, source.visibility))?.binding;
}

function withBeginning(tokens: Tokens, { segments }: Path, index: number, beginning: string): string {
  return [beginning, ...segments.slice(index + 1).map((at) => textAt(tokens, at))].join('::');
}

/** Changes as little as it can. Undefined where the text is not the user's, or has no room for a path. */
export function rewriteBeginning(use: PathUse, index: number, beginning: string): TextEdit[] | undefined {
  const { source } = use;
  const { site, tokens, path } = use.query;
  const { world, spec } = site.container.module.crate;
  const parts = beginning.split('::');
  let kept = 0;
  while (
    path.root < 0 &&
    kept < Math.min(index, parts.length - 1) &&
    parts[kept] === textAt(tokens, path.segments[kept])
  )
    kept++;
  const [first, last] = [kept === 0 && path.root >= 0 ? path.root : path.segments[kept], path.segments[index]];
  const text = parts.slice(kept).join('::');
  const isInString = tokens.source.kind === 'expansion' && tokens.source.part !== undefined;
  const isOneWriting = marksAt(tokens, first)[0] === marksAt(tokens, last)[0] && tokens.kinds[first] !== T.DollarCrate;
  const span = spanOf(world, { tokens, start: first, end: last + 1 });
  const written = world.sources.file(span.path).text?.slice(span.start, span.end) ?? '';
  const isAsWritten = isOneWriting && (isInString || written.endsWith(textAt(tokens, last))) && !/[$<]/.test(written);
  if (!spec.isChecked || !isAsWritten || (isInString && text.includes(':'))) return undefined;
  if (!source) return [{ span, text: (path.isShorthand ? `${textAt(tokens, last)}: ` : '') + text }];

  const sharers = source.entry.imports.filter((each) => each.leaf.path.segments.includes(last));
  if (!written.includes('{') && sharers.every((each) => each === source || proveImport(each, index, beginning)))
    return [{ span, text }];
  return movedToOwnLine(source, index, beginning);
}

/** The prefix is shared with imports that are right as they are. */
function movedToOwnLine(source: Import, index: number, beginning: string): TextEdit[] | undefined {
  const { entry } = source;
  const written = writtenItem(entry);
  const rest = importPath(source)
    .replace(/^::/, '')
    .split('::')
    .slice(index + 1);
  const rename = rest.length === 0 ? (/ as .*/.exec(importPath(source))?.[0] ?? '') : '';
  const line = `${importOpening(source)}${[beginning, ...rest].join('::')}${rename};`;
  if (!written) return undefined;
  const { file, shift } = written;
  const { item } = entry;
  if (entry.imports.length === 1)
    return [replacement(file, file.starts[item.head + shift], file.ends[item.end - 1 + shift], line)];
  const removal = removeImports([source]);
  const place = { ...item, start: item.head + shift, head: item.head + shift, end: item.end + shift };
  return removal && [...removal, linesAfter(file, place, [...conditionsOf(entry), line], false)];
}

/** Spells the path out up to segment `index`, by the first of the paths that leads to the item. */
export function qualifyFix(use: PathUse, index: number, wanted: Def, paths: Iterable<string>): Fix | undefined {
  const { site, tokens, path, stage } = use.query;
  const keepsName = (text: string): boolean =>
    !use.source || text.endsWith(`::${textAt(tokens, path.segments[index])}`);
  for (const text of paths) {
    if (provePath(site, text, namespaceAt(use, index), stage)?.def !== wanted || !keepsName(text)) continue;
    return fixOf(`Qualify as \`${text}\``, rewriteBeginning(use, index, text)).at(0);
  }
  return undefined;
}
