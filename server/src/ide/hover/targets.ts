// Finds what is under the cursor, by checking the item around it again and listening.
import { Truth } from '../../expand/cfg';
import type { Check, Observer } from '../../resolve/check/check';
import { checkEntry } from '../../resolve/check/run';
import type { PathUse, Place } from '../../resolve/check/problems';
import type { Local } from '../../resolve/check/ribs';
import type { Unknown } from '../../resolve/model';
import { Computation } from '../../resolve/tracking';
import { openImpl } from '../../resolve/tree/definitions';
import type { Container, Entry, Import, Site } from '../../resolve/tree/entries';
import { writtenAt } from '../../syntax/origins';
import { isWord, type FileText, type Tokens } from '../../syntax/tokens';
import { holdsToken, tokenAt } from '../cursor';
import { docTargetsAt } from '../doc-links/targets';
import type { Span } from '../types';

export type Target = { readonly span: Span } & (
  | { readonly kind: 'path'; readonly use: PathUse; readonly index: number }
  | { readonly kind: 'local'; readonly local: Local; readonly site: Site }
  /** `check` knows the uses of a glob in a block. */
  | { readonly kind: 'glob'; readonly glob: Import; readonly check: () => Check }
  | { readonly kind: 'definition'; readonly entry: Entry }
  | { readonly kind: 'inactive'; readonly entry: Entry }
  | { readonly kind: 'opaque'; readonly because: Unknown }
);

/** There may be several: one for each crate that holds the file, each namespace of an import, each use in a macro. */
export function withTargetsAt<Answer>(
  containers: readonly Container[],
  offset: number,
  answer: (targets: Target[]) => Answer,
): Answer {
  const computations: Computation[] = [];
  try {
    return answer(targetsAt(containers, offset, computations));
  } finally {
    // The blocks that the checks built were needed until now.
    for (const computation of computations) computation.cancel();
  }
}

function targetsAt(containers: readonly Container[], offset: number, computations: Computation[]): Target[] {
  const targets = containers.flatMap((container) => {
    const tokens = container.file?.tokens;
    const at = tokens ? tokenAt(tokens, offset) : -1;
    return tokens?.source.kind === 'file' && at >= 0
      ? new Search(tokens.source, at, offset, computations).through(container)
      : docTargetsAt(container, offset);
  });
  const resolved = targets.filter((target) => target.kind !== 'inactive' && target.kind !== 'opaque');
  return resolved.length > 0 || containers.length === 0
    ? resolved
    : targets.filter(() => isWordAt(containers[0], offset));
}

function isWordAt({ file }: Container, offset: number): boolean {
  return file !== undefined && isWord(file.tokens.kinds[tokenAt(file.tokens, offset)]);
}

class Search {
  private readonly targets: Target[] = [];
  private readonly span: Span;

  constructor(
    private readonly file: FileText,
    private readonly at: number,
    private readonly offset: number,
    private readonly computations: Computation[],
  ) {
    this.span = { path: file.path, start: file.starts[at], end: file.ends[at] };
  }

  through(container: Container): Target[] {
    for (const entry of container.entries) {
      if (!this.isInside(entry.item)) continue;
      if (entry.isActive === Truth.No) this.targets.push({ kind: 'inactive', entry, span: this.span });
      else {
        openImpl(entry);
        const computation = new Computation();
        const check: Check = checkEntry(
          entry,
          computation,
          this.observer(() => check),
        );
        this.computations.push(computation);
        if (entry.inner && !entry.inner.file) this.through(entry.inner);
      }
    }
    return this.targets;
  }

  private observer(check: () => Check): Observer {
    const { targets, span } = this;
    return {
      path: (use) => {
        const { tokens, path } = use.query;
        const leaf = use.source?.kind === 'extern-crate' ? undefined : use.source?.leaf;
        path.segments.forEach((at, index) => {
          const own = this.spanIfHere(tokens, at);
          const isRenamed =
            index === path.segments.length - 1 && leaf && leaf.rename >= 0 && this.spanIfHere(tokens, leaf.rename);
          if (own || isRenamed) targets.push({ kind: 'path', use, index, span: own ?? span });
        });
        if (use.source?.kind === 'glob' && leaf && this.spanIfHere(tokens, leaf.end - 1)) {
          targets.push({ kind: 'glob', glob: use.source, check, span });
        }
      },
      local: ({ tokens, start }, local, site) => {
        const own = this.spanIfHere(tokens, start);
        if (own) targets.push({ kind: 'local', local, site, span: own });
      },
      entry: (entry) => {
        const { item } = entry;
        if (entry.isActive === Truth.No && this.isInside(item)) {
          targets.push({ kind: 'inactive', entry, span });
        } else if ('members' in item && item.name >= 0 && this.spanIfHere(item.tokens, item.name)) {
          targets.push({ kind: 'definition', entry, span });
        }
      },
      opaque: (place, because) => {
        if (this.isInside(place)) targets.push({ kind: 'opaque', because, span });
      },
    };
  }

  private spanIfHere(tokens: Tokens, at: number): Span | undefined {
    const written = writtenAt(tokens, at);
    if (written.file !== this.file || written.at !== this.at) return undefined;
    const part = tokens.source.kind === 'expansion' ? tokens.source.part : undefined;
    if (!part) return this.span;
    const start = this.span.start + part.offset;
    return this.offset >= start && this.offset <= start + part.length
      ? { ...this.span, start, end: start + part.length }
      : undefined;
  }

  private isInside(place: Place): boolean {
    return holdsToken(place, { file: this.file, at: this.at });
  }
}
