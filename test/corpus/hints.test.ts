// How a hint is held against rustdoc's warnings.
import assert from 'node:assert/strict';
import { verdictOn } from '../../scripts/corpus/hints';
import type { Finding } from '../../scripts/rustc/findings';

describe('the verdict on a hint', () => {
  const hint: Finding = {
    code: 'broken_intra_doc_links',
    level: 'hint',
    file: 'src/lib.rs',
    line: 4,
    column: 5,
    width: 4,
    message: 'broken doc link: cannot find `Gone` in this scope',
  };
  const warning = { ...hint, message: 'unresolved link to `Gone`' };

  it('is confirmed by a warning on its line, or on its name in its file', () => {
    assert.equal(verdictOn(hint, [warning]), 'confirmed by rustdoc');
    assert.equal(verdictOn(hint, [{ ...warning, line: 1 }]), 'confirmed by rustdoc');
  });

  it('is denied when rustdoc warns only of other links', () => {
    const others = [
      { ...warning, file: 'src/a.rs' },
      { ...warning, line: 1, message: 'unresolved link to `GoneToo`' },
    ];
    assert.equal(verdictOn(hint, others), 'denied by rustdoc');
  });

  it('is left to a reader when rustdoc has no say', () => {
    assert.equal(verdictOn(hint, undefined), 'to be read');
    assert.equal(verdictOn({ ...hint, code: 'unlinked_file' }, [warning]), 'to be read');
  });
});
