// The layout of a finding in a terminal.
import assert from 'node:assert/strict';
import { formatHuman } from '../../server/src/cli/human-format';
import { sourceFiles } from '../../server/src/cli/source-file';
import { NO_COLORS } from '../../server/src/cli/terminal';

/** In the texts, `«»` marks the primary span and `‹›` a related one. */
function render(marked, extras = {}, fixes = []) {
  const plain = (text) => text.replace(/[«»‹›]/g, '');
  const spans = (pattern) =>
    Object.entries<string>(marked).flatMap(([name, text]) =>
      [...text.matchAll(pattern)].map((match) => {
        const start = plain(text.slice(0, match.index)).length;
        return { path: `/app/${name}`, start, end: start + plain(match[0]).length };
      }),
    );
  const related = spans(/‹[^›]*›/g).map((span) => ({ span, message: 'cause' }));
  const diagnostic = { code: 'E1', severity: 'error', message: 'wrong', label: 'here', notes: [], related, ...extras };
  const sources = sourceFiles((path) => plain(marked[path.slice('/app/'.length)]), '/app');
  return formatHuman({ ...diagnostic, span: spans(/«[^»]*»/g)[0] }, fixes, sources, NO_COLORS)
    .trimEnd()
    .split('\n');
}

describe('the human format', () => {
  it('shows related places, in other files too, then notes and fixes', () => {
    const files = { 'a.rs': `use ‹b::*›;${'\n'.repeat(9)}fn f() { «go»(); }\n`, 'b.rs': 'pub fn ‹go›() {}\n' };
    assert.deepEqual(render(files, { notes: ['by the way'] }, [{ title: 'Mend it' }]), [
      'error[E1]: wrong',
      '  --> a.rs:10:10',
      '   |',
      ' 1 | use b::*;',
      '   |     ---- cause',
      '...',
      '10 | fn f() { go(); }',
      '   |          ^^ here',
      '   |',
      '  ::: b.rs:1:8',
      '   |',
      ' 1 | pub fn go() {}',
      '   |        -- cause',
      '   |',
      '   = note: by the way',
      '   = help: Mend it',
    ]);
  });

  it('shows a line once for all its spans', () => {
    assert.deepEqual(render({ 'a.rs': 'use {‹a›, «a»};' }).slice(3), [
      '1 | use {a, a};',
      '  |      - cause',
      '  |         ^ here',
    ]);
  });

  it('lines up under tabs, wide characters and combining marks', () => {
    assert.deepEqual(render({ 'a.rs': '\t"🦀e\u0301"; «名前»;\r\n' }).slice(1), [
      ' --> a.rs:1:9',
      '  |',
      '1 |     "🦀e\u0301"; 名前;',
      '  |            ^^^^ here',
    ]);
  });

  it('draws a span of many lines on its first and last', () => {
    assert.deepEqual(render({ 'a.rs': 'use «a::{\n  b,\n  c}»;\n' }).slice(3), [
      '1 | use a::{',
      '  |     ^^^^',
      '...',
      '3 |   c};',
      '  |   ^^ here',
    ]);
  });

  it('points at an empty span at the end of the file', () => {
    assert.deepEqual(render({ 'a.rs': 'use a«»' }).slice(3), ['1 | use a', '  |      ^ here']);
  });

  it('shows only a window of a very long line', () => {
    const [source, underline] = render({ 'a.rs': `${'a, '.repeat(500)}«go»${', a'.repeat(500)}` }).slice(3);
    assert.ok(source.length < 120);
    assert.equal(source.indexOf('go'), underline.indexOf('^^'));
  });

  it('lets no control character reach the terminal', () => {
    const rows = render({ 'a.rs': '/* \x1b[2J\u202e */ «go»' }, { message: 'a\x07\nb' });
    assert.deepEqual([rows[0], rows[3]], ['error[E1]: a␇ b', '1 | /* ␛[2J\ufffd */ go']);
  });
});
