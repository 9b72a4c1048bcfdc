// The user's names and docs in a hover stay text.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { safeDocs } from '../../server/src/lsp/docs';
import { codeBlock, codeSpan, escapeText, link } from '../../server/src/lsp/markdown';

const nodesOf = (node) => [node, ...(node.children ?? []).flatMap(nodesOf)];

describe('Markdown in hovers', () => {
  it('escapes text, and leaves code as it is', () => {
    assert.equal(escapeText('a_b _c_ <d> [e] *'), 'a_b \\_c\\_ \\<d\\> \\[e\\] \\*');
    assert.equal(codeSpan('use a_b::*'), '`use a_b::*`');
  });

  it('picks fences that the code cannot close', () => {
    assert.equal(codeSpan('`a`'), '`` `a` ``');
    assert.equal(codeBlock('"\n```\n"', 'rust'), '````rust\n"\n```\n"\n````');
  });

  it('links to a path with brackets', () => {
    assert.equal(link('a.rs:1', 'file:///x(1)/a.rs#L1'), '[a.rs:1](file:///x%281%29/a.rs#L1)');
  });

  it('marks examples as Rust, and drops their hidden lines', () => {
    const example = '# use a::b;\n#\n#[test]\n## c';
    for (const info of ['', 'no_run', 'rust,edition2021']) {
      assert.equal(safeDocs(`\`\`\`${info}\n${example}\n\`\`\``), '```rust\n#[test]\n# c\n```');
    }
    assert.equal(safeDocs('```toml\n# comment'), '```toml\n# comment\n```');
  });

  it('keeps ordinary formatting, with smaller headings', () => {
    const docs = '# Title\n\nSome *soft* and **loud** `Vec<T>`.\n\n- one\n- two\n\n> quote\n\n| a |\n| - |\n| b |';
    assert.equal(safeDocs(docs), `##${docs}`);
  });

  it('keeps web links, and only the text of any other', () => {
    const docs = '[a](https://example.org) [b][web] [c](command:x) [d][run] [`E`](crate::E) ![f](https://example.org)';
    assert.equal(
      safeDocs(`${docs}\n\n[web]: https://example.org\n[run]: command:x`),
      '[a](https://example.org) [b](https://example.org) c d `E` f',
    );
  });

  it('shows HTML as text', () => {
    assert.equal(safeDocs('a <b>c</b> &lt;d>'), 'a \\<b\\>c\\</b\\> \\<d\\>');
  });

  it('lets through no HTML, image or command link, however the pieces are mixed', () => {
    const pieces =
      '<b>,<,>,[,],(,),!,`,```,\\,*,_,\n,\n\n,    ,- ,# ,a,:,&lt;,command:x,[a](command:x),[a](https://a),[a]: command:x';
    const docs = fc
      .array(fc.constantFrom(...pieces.split(',')), { maxLength: 20, size: 'max' })
      .map((parts) => parts.join(''));
    const isHarmless = ({ type, url }) => type !== 'html' && type !== 'image' && (url ?? 'https:').startsWith('https:');
    const holds = (text) => nodesOf(fromMarkdown(safeDocs(text))).every(isHarmless);
    fc.assert(fc.property(docs, holds), { seed: 1, numRuns: 1000 });
  });
});
