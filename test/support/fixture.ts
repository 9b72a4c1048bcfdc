// Gives tests an `Analysis` of a fixture or an inline program, in memory.
import { type Case, parseCase } from '../../scripts/rustc/fixture-format';
import { type Analysed, analyseProgram } from '../../scripts/rustc/in-memory';

export { type Case, parseCase, parseFixture } from '../../scripts/rustc/fixture-format';
export { type Analysed, findingsOf } from '../../scripts/rustc/in-memory';

/** Text before any `//- path` line is `src/lib.rs`. Nothing is checked until the test asks. */
export function analyse(source: string | Case): Analysed {
  return analyseProgram((typeof source === 'string' ? parseCase(source) : source).program);
}
