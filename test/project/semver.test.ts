// Cargo's version requirements.
import assert from 'node:assert/strict';
import { describe, it } from 'mocha';
import { compareVersions, satisfies } from '../../server/src/project/semver';

describe('version requirements', () => {
  const cases: [requirement: string, accepted: string, refused: string][] = [
    ['1.2', '1.2.0 1.10.0 1.2.0+build-1', '1.1.9 2.0.0 1.3.0-rc.1'],
    ['^0.2.3', '0.2.3 0.2.10', '0.2.2 0.3.0'],
    ['0.0.3', '0.0.3', '0.0.4'],
    ['0', '0.0.1 0.9.0', '1.0.0'],
    ['~1.2.3', '1.2.9', '1.3.0'],
    ['1.2.*', '1.2.5', '1.3.0'],
    ['= 1.2.3', '1.2.3', '1.2.4'],
    ['>1.2, <=2', '1.3.0 2.9.0', '1.2.9 3.0.0'],
    ['>=1.2, <1.5', '1.2.0 1.4.9', '1.5.0'],
    ['1.0.0-rc.9', '1.0.0-rc.10 1.0.0 1.1.0', '1.0.0-beta 1.1.0-rc.10'],
  ];
  for (const [requirement, accepted, refused] of cases) {
    it(`\`${requirement}\` takes ${accepted}, and not ${refused}`, () => {
      const taken = `${accepted} ${refused}`.split(' ').filter((version) => satisfies(version, requirement));
      assert.equal(taken.join(' '), accepted);
    });
  }

  it('orders versions by number, pre-releases first', () => {
    const ordered = ['0.9.0', '0.10.0-2', '0.10.0-alpha', '0.10.0-alpha.1', '0.10.0'];
    assert.deepEqual(ordered.toReversed().sort(compareVersions), ordered);
  });
});
