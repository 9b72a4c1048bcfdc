// The examples of docs/codes.md, each with the code that its section promises.
import fs from 'node:fs';
import path from 'node:path';
import { comparableCode } from '../../scripts/rustc/findings';
import { parseFixture } from '../../scripts/rustc/fixture-format';

const page = fs.readFileSync(path.join(__dirname, '../../docs/codes.md'), 'utf8');

export const EXAMPLES = [...page.matchAll(/^### `?(.+?)`?\n\n([^]+?)```rust\n([^]+?)```/gm)].map(
  ([, title, text, source]) => ({
    title,
    code:
      title === 'cannot find macro'
        ? 'no-macro'
        : (/the\s+code\s+(E\d{4})/.exec(text)?.[1] ?? comparableCode(title, '')),
    fixture: parseFixture(`//= ${title}\n${source}`)[0],
  }),
);
