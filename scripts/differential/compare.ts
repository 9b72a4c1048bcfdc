// Says how Namesake's findings in a program differ from rustc's.
import { categoryOf, type Finding, keyOf } from '../rustc/findings';

export interface Difference {
  readonly aspect: Aspect;
  /** What kind of difference it is, without names or places, so that it survives shrinking. */
  readonly signature: string;
}

/** Gravest first. */
export const ASPECTS = ['crash', 'verdict', 'errors', 'lints'] as const;
export type Aspect = (typeof ASPECTS)[number];

/** The resolver's errors that have no code. They decide the verdict, but their places are not compared. */
const UNCODED_ERRORS = /^(cannot determine resolution|macro-expanded |expected macro, |cannot use a )/;

export function differences(rustc: readonly Finding[], ours: readonly Finding[]): Difference[] {
  const [theirError, ourError] = [rustc, ours].map((findings) => findings.find(({ level }) => level === 'error'));
  const found: Difference[] = [];
  if (theirError && !ourError) found.push({ aspect: 'verdict', signature: `accepted despite ${kindOf(theirError)}` });
  if (ourError && !theirError) found.push({ aspect: 'verdict', signature: `rejected with ${kindOf(ourError)}` });
  found.push(...unmatched('errors', rustc, ours));
  if (!theirError && !ourError) found.push(...unmatched('lints', rustc, ours));
  return found;
}

/** Whether name resolution alone decides if the program compiles. */
export function isResolutionVerdict(rustc: readonly Finding[]): boolean {
  const errors = rustc.filter(({ level }) => level === 'error');
  return (
    errors.length === 0 ||
    errors.some((error) => categoryOf(error) === 'resolution' || UNCODED_ERRORS.test(error.message))
  );
}

function unmatched(aspect: 'errors' | 'lints', rustc: readonly Finding[], ours: readonly Finding[]): Difference[] {
  const category = aspect === 'errors' ? 'resolution' : 'import-lint';
  const only = (side: readonly Finding[], other: readonly Finding[], word: string): Difference[] => {
    const keys = new Set(other.map(keyOf));
    return side
      .filter((finding) => categoryOf(finding) === category && !keys.has(keyOf(finding)))
      .map((finding) => ({ aspect, signature: `${word} ${kindOf(finding)}` }));
  };
  return [...only(ours, rustc, 'extra'), ...only(rustc, ours, 'missed')];
}

function kindOf({ code, level, message }: Finding): string {
  const wording = message.replace(/`[^`]*`((,| and|, and) `[^`]*`)*/g, '_').replace(/\bimports\b/, 'import');
  return `${level} ${code} (${wording.split(/[:\n]/)[0]})`;
}
