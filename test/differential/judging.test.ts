// The parts of the comparison that need no rustc: were they wrong, a difference could pass unseen.
import assert from 'node:assert/strict';
import { differences, isResolutionVerdict } from '../../scripts/differential/compare';
import { draftCrate } from '../../scripts/differential/generate';
import { programOf } from '../../scripts/differential/outline';
import { Random } from '../../scripts/differential/random';
import { shrink } from '../../scripts/differential/shrink';
import { type Finding, keyOf, parseFindings } from '../../scripts/rustc/findings';
import { parseCase, parseFixture, printCase } from '../../scripts/rustc/fixture-format';

function finding(code: string, level: Finding['level'] = 'error', column = 1): Finding {
  return { code, level, file: 'src/lib.rs', line: 1, column, width: 1, message: '' };
}

describe("reading rustc's messages", () => {
  const span = (file_name: string, line: number, call?: object) => ({
    file_name,
    line_start: line,
    line_end: line,
    column_start: 5,
    column_end: 8,
    is_primary: true,
    expansion: call && { span: call },
  });
  const keysOf = (...lines: object[]) =>
    parseFindings(lines.map((line) => JSON.stringify(line)).join('\n'), '/app').map(keyOf);

  it("places a span in another crate's macro at the call, once", () => {
    const spans = [span('/elsewhere/lib.rs', 9, span('src/lib.rs', 2))];
    const line = { reason: 'compiler-message', message: { level: 'error', code: { code: 'E0425' }, spans } };
    assert.deepEqual(keysOf(line, line), ['E0425 src/lib.rs:2:5']);
  });

  it('names a missing derive, and leaves out the summary', () => {
    const error = { $message_type: 'diagnostic', level: 'error', code: null };
    const missing = { ...error, message: 'cannot find derive macro `Eql`', spans: [span('src/lib.rs', 1)] };
    const summary = { ...error, message: 'aborting due to 1 previous error', spans: [] };
    assert.deepEqual(keysOf(missing, summary), ['no-macro src/lib.rs:1:5']);
  });
});

describe('the fixture format', () => {
  it('reads back what it prints', () => {
    const program = [{ path: 'src/lib.rs', text: 'use a::b;\n', edition: 2015 as const }];
    const marks = [finding('E0428', 'error', 1), finding('E0432', 'error', 2), finding('unused_imports', 'warning', 5)];
    const [read] = parseFixture(printCase({ name: 'three marks', program, marks }));
    assert.equal(read.name, 'three marks');
    assert.equal(read.program[0].edition, 2015);
    assert.deepEqual(
      read.marks.map((mark) => ({ ...mark, message: '' })),
      marks,
    );
  });

  it('rejects a mark that it cannot read', () => {
    assert.throws(() => parseCase('use a;\n//  ^\n'), /malformed mark at src\/lib.rs:2/);
  });
});

describe('comparing with rustc', () => {
  const aspects = (rustc: Finding[], ours: Finding[]) => differences(rustc, ours).map(({ aspect }) => aspect);

  it('finds a missed error, and a misplaced one', () => {
    assert.deepEqual(aspects([finding('E0425')], []), ['verdict', 'errors']);
    assert.deepEqual(aspects([finding('E0425')], [finding('E0425', 'error', 2)]), ['errors', 'errors']);
  });

  it("lets an ambiguity's level decide only the verdict", () => {
    assert.deepEqual(aspects([finding('E0659', 'warning')], [finding('E0659')]), ['verdict']);
  });

  it('compares import lints only where the program compiles', () => {
    const lint = finding('unused_imports', 'warning');
    assert.deepEqual(aspects([lint], []), ['lints']);
    assert.deepEqual(aspects([lint, finding('E0425')], [finding('E0425')]), []);
  });

  it('leaves out a program that has only a type error', () => {
    assert.equal(isResolutionVerdict([finding('E0308')]), false);
  });
});

describe('the generator', () => {
  const draft = (seed: string) => ({ app: draftCrate(new Random(seed)) });

  it('follows its seed', () => {
    assert.deepEqual(programOf(draft('one')), programOf(draft('one')));
    assert.notDeepEqual(programOf(draft('one')), programOf(draft('two')));
  });

  it('shrinks a program to the line that matters', async () => {
    const inner = [{ text: 'fn b() {}' }, { text: 'pub(crate) struct c;' }];
    const lines = [{ text: 'use a::*;' }, { text: 'pub mod a {', children: inner, close: '}' }];
    const small = await shrink({ app: { edition: 2015, lines } }, async (outline) =>
      programOf(outline)[0].text.includes('struct c'),
    );
    assert.deepEqual(programOf(small), [{ path: 'src/lib.rs', edition: 2021, text: 'struct c;\n' }]);
  });
});
