// `namesake explain`: prints what a hover would show.
import { disk } from '../project/disk';
import type { LoadOptions } from '../project/load';
import { normalizePath } from '../project/paths';
import { explanationText } from './explanation-text';
import { sourceFiles } from './source-file';
import { openSubject } from './subject';
import { printable, printAside } from './terminal';
import { UsageError } from './usage-error';

/** Returns the exit code: 1 when there is no name at the place, and undefined when a part could not be read. */
export async function explain(place: string, options: LoadOptions): Promise<number | undefined> {
  const [, name, line, column] = /^(.+):(\d+):(\d+)$/.exec(place) ?? [];
  if (name === undefined) throw new UsageError(`\`${place}\` is not a place: write FILE:LINE:COLUMN`);
  const file = normalizePath(name);
  const content = disk.read(file);
  if (content.kind !== 'text') {
    throw new UsageError(`could not read ${name}: ${content.kind === 'absent' ? 'no such file' : content.cause}`);
  }

  const { analysis, failures } = await openSubject(file, options);
  const sources = sourceFiles((path) => analysis.text(path), process.cwd());
  const offset = sources(file).offsetOf({ line: Number(line), column: Number(column) });
  if (offset === undefined) throw new UsageError(`${name} has no line ${line}, column ${column}`);

  const explanation = analysis.explain(file, offset);
  if (!explanation) {
    printAside('error', `there is no name to explain at ${place}`);
    return 1;
  }
  const text = explanationText(explanation, (span) => sources(span.path).describe(span.start));
  process.stdout.write(`${printable(text)}\n`);
  return failures.size > 0 ? undefined : 0;
}
