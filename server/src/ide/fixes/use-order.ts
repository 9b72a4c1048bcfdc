// The order in which rustfmt puts imports.
import type { Edition } from '../../syntax/edition';
import { compareText } from '../order';

const KEYWORDS = ['self', 'super', 'crate'];

/** Compares two `use` trees, or two members of one pair of braces, given as text. */
export function compareTrees(a: string, b: string, edition: Edition): number {
  const [left, right] = [segmentsOf(a, edition), segmentsOf(b, edition)];
  for (let i = 0; i < Math.min(left.length, right.length); i++) {
    const [x, y] = [left[i], right[i]];
    const order = rankOf(x, edition) - rankOf(y, edition) || compareNames(x, y, edition);
    if (order !== 0) return order;
  }
  return left.length - right.length;
}

function segmentsOf(tree: string, edition: Edition): string[] {
  const [path, braces] = tree.replace(/\s+as\s+\S+$/, '').split(/(?=\{)/, 2);
  const segments = path.split('::').map((segment) => segment.trim().replace(/^r#/, ''));
  // Since Rust 2018, a leading `::` is part of the first name.
  if (edition > 2015 && segments[0] === '' && segments[1]) segments[1] = `::${segments[1]}`;
  return [...segments.filter((segment) => segment !== ''), ...(braces ? ['{'] : [])];
}

/** Before Rust 2024: `snake_case`, then `CamelCase`, then `UPPER_CASE`. */
function rankOf(segment: string, edition: Edition): number {
  if (KEYWORDS.includes(segment)) return KEYWORDS.indexOf(segment);
  if (segment === '*' || segment === '{') return segment === '*' ? 6 : 7;
  if (edition >= 2024 || !/^\p{Lu}/u.test(segment)) return 3;
  return /\p{Ll}/u.test(segment) ? 4 : 5;
}

/** Since Rust 2024, numbers count by their value and `_` comes before any other character. */
function compareNames(a: string, b: string, edition: Edition): number {
  const keyOf = (name: string): string =>
    edition < 2024 ? name : name.replace(/\d+/g, (digits) => digits.padStart(20, '0')).replaceAll('_', ' ');
  return compareText(keyOf(a), keyOf(b));
}
