// The pinned list, and how options choose from it.
import assert from 'node:assert/strict';
import { selectCrates, type Selection } from '../../scripts/corpus/crates';

const chosen = (selection: Selection): string[] =>
  selectCrates(selection).map(({ name, version }) => `${name}@${version ?? 'newest'}`);

describe('corpus crates', () => {
  it('pins at least 100 different crates, each to an exact version', () => {
    assert.ok(new Set(selectCrates({}).map(({ name }) => name)).size >= 100);
    for (const crate of chosen({})) assert.match(crate, /@\d+\.\d+\.\d+/);
  });

  it('takes pinned crates by name or version, and new ones beside them', () => {
    assert.equal(chosen({ only: 'syn' }).length, 2);
    assert.deepEqual(chosen({ only: 'syn@0.15.44', crates: 'a@1.2.3,b' }), ['syn@0.15.44', 'a@1.2.3', 'b@newest']);
  });

  it('seeds faults in a heavy crate only when it is named', () => {
    assert.ok(!chosen({ faults: 1 }).some((crate) => crate.startsWith('diesel@')));
    assert.equal(chosen({ faults: 1, only: 'diesel' }).length, 1);
  });

  it('refuses what is not pinned, and what is not a name', () => {
    assert.throws(() => chosen({ only: 'absent' }), /run it with --crates/);
    assert.throws(() => chosen({ crates: '../a' }), /is not a crate/);
    assert.throws(() => chosen({ crates: 'a@1' }), /is not a crate/);
  });
});
