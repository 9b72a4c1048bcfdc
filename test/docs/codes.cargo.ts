import assert from 'node:assert/strict';
import { scratchCompiler } from '../support/fixture-compiler';
import { EXAMPLES } from './examples';

describe('the page of codes, with rustc', () => {
  const compiler = scratchCompiler();

  for (const { title, code, fixture } of EXAMPLES) {
    it(`shows ${title}`, async () => {
      const { findings } = await compiler().check(fixture.program);
      assert.ok(
        findings.some((finding) => finding.code === code),
        JSON.stringify(findings),
      );
    });
  }
});
