import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { analyse, findingsOf } from '../support/fixture';
import { EXAMPLES } from './examples';

describe('the page of codes', () => {
  for (const { title, code, fixture } of EXAMPLES) {
    it(`shows ${title}`, () => assert.ok(findingsOf(analyse(fixture)).some((finding) => finding.code === code)));
  }

  it('has every error code of the source', () => {
    const folder = path.join(__dirname, '../../server/src/ide/diagnostics');
    const source = fs.readdirSync(folder).map((file) => fs.readFileSync(path.join(folder, file), 'utf8'));
    const titles = EXAMPLES.map(({ title }) => title);
    const codes = source.join().match(/(?<=')E\d{4}(?=')/g);
    assert.deepEqual(
      codes.filter((code) => !titles.includes(code)),
      [],
    );
  });
});
