// Where each code is explained.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { HINT_CODES } from '../ide/hints/codes';

const DENIED_LINTS: readonly string[] = ['macro_expanded_macro_exports_accessed_by_absolute_paths'];

/** rustc's pages for its codes and lints, and for a hint of ours the page that ships beside dist/. */
export function explanationUrl(code: string): string {
  if (/^E\d{4}$/.test(code)) return `https://doc.rust-lang.org/error_codes/${code}.html`;
  if (HINT_CODES.some((hint) => hint === code))
    return pathToFileURL(path.join(__dirname, `../docs/hints/${code}.md`)).href;
  const level = DENIED_LINTS.includes(code) ? 'deny' : 'warn';
  return `https://doc.rust-lang.org/rustc/lints/listing/${level}-by-default.html#${code.replaceAll('_', '-')}`;
}
