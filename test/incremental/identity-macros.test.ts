// What an attribute macro is taken to do follows edits to its body.
import assert from 'node:assert/strict';
import { analyse } from '../support/fixture';

const PROJECT = `
#[post::mark] fn go(_: Made) {}
//- post/Cargo.toml
[package]
name = "post"
edition = "2021"
[lib]
proc-macro = true
//- post/src/lib.rs
use proc_macro::TokenStream;
#[proc_macro_attribute] pub fn mark(args: TokenStream, item: TokenStream) -> TokenStream { item }
`;

describe('an attribute macro that returns its item', () => {
  it('silences the item again once its body does something else', () => {
    const { analysis, path } = analyse(PROJECT);
    const original = analysis.text(path('post/src/lib.rs')) ?? '';
    const errorsWith = (body: string) => {
      analysis.setText(path('post/src/lib.rs'), original.replace('{ item }', body));
      analysis.checkWorkspace();
      return analysis.diagnostics(path('src/lib.rs')).map(({ code }) => code);
    };
    assert.deepEqual(errorsWith('{ item }'), ['E0425']);
    assert.deepEqual(errorsWith('{ args }'), []);
    assert.deepEqual(errorsWith('{ item }'), ['E0425']);
    assert.deepEqual(errorsWith('{ item.into_iter().skip(1).collect() }'), []);
  });
});
