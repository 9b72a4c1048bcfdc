// rustdoc verifies which of the sample links are broken.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { DOC_LINK_SAMPLES } from './doc-link-samples';

interface Message {
  readonly code: { readonly code: string } | null;
  readonly spans: readonly { readonly byte_start: number; readonly byte_end: number }[];
}

describe('rustdoc on the doc link samples', () => {
  let folder: string;
  before(() => (folder = fs.mkdtempSync(path.join(os.tmpdir(), 'namesake-docs-'))));
  after(() => fs.rmSync(folder, { recursive: true, force: true }));

  for (const [name, source, broken] of DOC_LINK_SAMPLES) {
    it(name, () => {
      fs.writeFileSync(path.join(folder, 'lib.rs'), source);
      const args = ['lib.rs', '--edition=2021', '--crate-type=lib', '--error-format=json'];
      const { status, stderr } = spawnSync('rustdoc', args, { cwd: folder, encoding: 'utf8' });
      assert.equal(status, 0, stderr);
      const reported = stderr
        .split('\n')
        .filter((line) => line.startsWith('{'))
        .map((line) => JSON.parse(line) as Message)
        .filter(({ code }) => code?.code === 'rustdoc::broken_intra_doc_links')
        .map(({ spans: [span] }) => source.slice(span.byte_start, span.byte_end));
      assert.equal(reported.length, broken.length, reported.join(', '));
      for (const link of broken)
        assert.ok(
          reported.some((text) => text.includes(link)),
          link,
        );
    });
  }
});
