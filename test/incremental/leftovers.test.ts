// The records that a search for a half-typed name leaves behind.
import assert from 'node:assert/strict';
import { analyse } from '../support/fixture';

const text = (word: string) => `mod tools { pub fn saw() {} }\nuse tools::*;\npub fn go() { saw(); ${word}(); }\n`;

function project() {
  const { analysis, path } = analyse(text('saw'));
  const type = (word: string) => {
    analysis.setText(path('src/lib.rs'), text(word));
    analysis.checkFile(path('src/lib.rs'));
  };
  const slotsAfter = (prefix: string) => {
    for (let count = 0; count < 20; count++) type(`${prefix}${count}`);
    return analysis['world'].crates.at(-1).root.slots.size;
  };
  return { analysis, slotsAfter };
}

describe('the slots of half-typed names', () => {
  it('do not pile up', () => {
    const { analysis, slotsAfter } = project();
    analysis.checkWorkspace();
    assert.equal(slotsAfter('first'), slotsAfter('second'));
  });

  it('are not swept while the first check of the workspace is making its own', () => {
    const { slotsAfter } = project();
    assert.equal(slotsAfter('first') + 20, slotsAfter('second'));
  });
});
