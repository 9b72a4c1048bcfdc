// `broken_intra_doc_links`: a link in a doc comment that rustdoc cannot resolve.
import { isDocHidden } from '../../expand/metas';
import { foreignCall } from '../../resolve/check/foreign';
import type { PathUse } from '../../resolve/check/problems';
import { Namespace, type Binding } from '../../resolve/model';
import { rewriterOf } from '../../resolve/names/attribute-macros';
import { primitiveType } from '../../resolve/names/builtins';
import { Inquiry } from '../../resolve/names/doubts';
import { isVisible } from '../../resolve/names/visibility';
import type { Container, Entry } from '../../resolve/tree/entries';
import type { NameId } from '../../syntax/names';
import { nameAt, T } from '../../syntax/tokens';
import { docLinksIn, type DocLink } from '../doc-links/comments';
import { mayFindMember, mayHaveHiddenMembers, type SomeFile } from '../doc-links/members';
import { mayExistInDocs } from '../doc-links/other-builds';
import { meaningOf, type LinkMeaning } from '../doc-links/resolution';
import { conditionsOf } from '../fixes/insert-use';
import { code, fullPath, kindOf, listed, moduleName, withArticle } from '../naming';
import type { Fix } from '../types';
import { hint, type Hint } from './hint';

/** A link to a member of a type, which is broken unless some other file of the crate has that name. */
export interface MemberLink {
  readonly link: DocLink;
  readonly owner: Binding;
  readonly name: NameId;
}

export function brokenDocLinks(container: Container): { hints: Hint[]; memberLinks: MemberLink[] } {
  const { kind, cfg } = container.module.crate.spec;
  const isDocumented = (kind === 'lib' || kind === 'proc-macro' || kind === 'bin') && !cfg.enabled.has('test');
  const memberLinks: MemberLink[] = [];
  const hints = (isDocumented && container.isLive ? docLinksIn(container) : []).flatMap((link) => {
    const meaning = isRead(link) ? meaningOf(link) : undefined;
    return meaning ? judge(link, meaning, memberLinks) : [];
  });
  return { hints, memberLinks };
}

export function missingMembers(links: readonly MemberLink[], someFile: SomeFile): Hint[] {
  return links
    .filter(({ link, name }) => !mayFindMember(name, link.site.container.module, someFile))
    .flatMap(({ link, owner: { def }, name }) =>
      broken(link, `the ${kindOf(def)} ${code(fullPath(def))} has no member ${code(name)}`),
    );
}

function judge(link: DocLink, meaning: LinkMeaning, memberLinks: MemberLink[]): Hint[] {
  const { uses, path } = meaning;
  if (uses.length === 0) return broken(link, `cannot find ${code(path)} in this scope`);
  const { module } = link.site.container;
  const { tokens, path: syntax } = uses[0].query;
  const names = syntax.segments.map((at) => nameAt(tokens, at));
  // `str::len` means the type, even where a module has its name.
  if (primitiveType(names[0]) ?? (names.length > 1 && primitiveType(names[names.length - 2]))) return [];
  const sound = uses.filter(({ resolution }) => !resolution.failure);
  const open = sound.filter(({ resolution }) => resolution.steps.every((step) => isVisible(step.visibility, module)));
  const whole = open.filter(({ resolution }) => resolution.steps.length === names.length);
  if (whole.length > 0) return misnamed(link, meaning, whole);
  if (open.length > 0) {
    const { steps } = open[0].resolution;
    const [owner, name] = [steps[steps.length - 1], names[steps.length]];
    if (!mayHaveHiddenMembers(owner, name, link.site.container)) memberLinks.push({ link, owner, name });
    return [];
  }
  if (uses.some((use) => Inquiry.of(use).aboutPath(use.query, use.resolution) ?? mayExistInDocs(use, names))) return [];
  const hidden = sound.at(0)?.resolution.steps.find((step) => !isVisible(step.visibility, module));
  if (hidden) return broken(link, `the ${kindOf(hidden.def)} ${code(hidden.name)} is private`);
  const { steps, failure } = uses[0].resolution;
  if (failure?.kind !== 'missing') return [];
  const where = typeof failure.place === 'object' ? moduleName(failure.place) : 'this scope';
  const isLast = steps.length === names.length - 1;
  const noun = meaning.hasDisambiguator && isLast ? ['a type ', 'a value ', 'a macro '][uses[0].query.namespace] : '';
  return broken(link, `cannot find ${noun}${code(names[steps.length])} in ${where}`);
}

/** The link leads somewhere, but to the wrong kind of item or to several. */
function misnamed(link: DocLink, { kinds, path }: LinkMeaning, uses: readonly PathUse[]): Hint[] {
  const found = uses.flatMap(({ resolution }) => resolution.steps.at(-1) ?? []);
  const [{ def }] = found;
  if (found.some((each) => !each.isCertain || each.isAmbiguous) || path === 'Self') return [];
  const rewritten = (prefixes: readonly string[]) => (): Fix[] =>
    prefixes.map((prefix) => {
      const text = `${prefix}@${link.text.replace(/^\w+@|(\(\)|!)$/g, '')}`;
      return { title: `Link to ${code(text)}`, edits: [{ span: link.span, text }], isPreferred: false };
    });
  const prefixOf = ({ def: { kind } }: Binding): string => (kind === 'attribute' ? 'macro' : kind);
  if (kinds && !kinds.includes(def.kind) && def.kind !== 'variant' && def.parent?.kind === 'mod' && !def.std)
    return broken(link, `${code(path)} is ${withArticle(kindOf(def))}`, rewritten([prefixOf(found[0])]));

  // rustdoc drops the rivals that have no page, and takes a trait over its derive.
  const hasPage = ({ def: { entry, std } }: Binding): boolean =>
    std ? !std.isDiscouraged && std.since !== undefined : entry !== undefined && isPublic(entry);
  const rivals = found.filter(
    (each, index) =>
      hasPage(each) &&
      each.def.kind !== 'derive' &&
      found.findIndex(({ def: other }) => other === each.def || (other.entry && other.entry === each.def.entry)) ===
        index,
  );
  if (rivals.length < 2 || rivals.some((each) => each.def.kind === 'variant')) return [];
  const kindsFound = listed(rivals.map((each) => withArticle(kindOf(each.def))));
  return broken(link, `${code(path)} is both ${kindsFound}`, rewritten(rivals.map(prefixOf)));
}

function broken(link: DocLink, reason: string, fixes?: () => Fix[]): Hint[] {
  const { span, site, entry, isDeliberate } = link;
  const notes = isDeliberate ? [] : ['If this is not meant as a link, write `\\[` and `\\]`, or put it in backticks.'];
  const message = `broken doc link: ${reason}`;
  return hint('broken_intra_doc_links', site.container.module.crate, entry, { message, span, notes, fixes });
}

/** Whether rustdoc reads these docs. It reads those of private items only on request, so prose there is let be. */
function isRead({ entry, isDeliberate }: DocLink): boolean {
  if (!entry) return true;
  const isImport = entry.item.kind === 'use' || entry.item.kind === 'extern-crate';
  if (!entry.isLive || (isImport && entry.item.visibility !== 'pub') || rewriterOf(entry)) return false;
  if (hasForeignAttributes(entry)) return false;
  for (let each: Entry | undefined = entry; each; each = each.container.owner) {
    if (isDocHidden(each.metas) || conditionsOf(each).some((condition) => /\bdoc\b/.test(condition))) return false;
  }
  return isDeliberate || entry.crate.spec.kind === 'bin' || isPublic(entry);
}

/** rustdoc does not lint docs that a dependency's macro has written out again, as `$(#[$meta])*` does. */
function hasForeignAttributes({ item: { tokens, kind, start, head, end } }: Entry): boolean {
  const last = kind === 'struct' || kind === 'union' || kind === 'variant' ? end : head;
  for (let at = start; at < last; at++) if (tokens.kinds[at] === T.Pound && foreignCall(tokens, at)) return true;
  return false;
}

function isPublic(entry: Entry): boolean {
  const { item, container, bindings } = entry;
  const { owner, position } = container;
  if (isDocHidden(entry.metas)) return false;
  if (item.kind === 'macro-rules') return bindings[Namespace.Macro] !== undefined;
  const isOfTrait = owner?.item.kind === 'impl' && owner.item.trait !== undefined;
  const inherits = ['impl', 'macro-call', 'extern-block', 'variant'].includes(item.kind) || position === 'trait';
  return (inherits || isOfTrait || item.visibility === 'pub') && (!owner || isPublic(owner));
}
