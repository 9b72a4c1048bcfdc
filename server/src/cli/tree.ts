// `namesake tree`: prints each crate's modules, with their files, visibility and globs.
import { type ModuleNode, oneBuildEach } from '../ide/module-tree';
import type { LoadOptions } from '../project/load';
import { normalizePath } from '../project/paths';
import { sourceFiles } from './source-file';
import { openSubject } from './subject';
import { colorsFor, printableLine } from './terminal';

export interface TreeOptions extends LoadOptions {
  readonly tests?: boolean;
}

/** Returns the exit code, or undefined when a part could not be read. */
export async function tree(path: string, options: TreeOptions): Promise<number | undefined> {
  const { analysis, crates, onlyFile, failures } = await openSubject(normalizePath(path), options);
  const sources = sourceFiles(() => '', process.cwd());
  const colors = colorsFor(process.stdout);
  const row = (subject: string, ...asides: (string | undefined)[]): string =>
    [printableLine(subject), ...asides.flatMap((aside) => (aside ? colors.dim(printableLine(aside)) : []))].join('  ');
  const rowsBelow = ({ globs, modules }: ModuleNode): string[] => {
    const branches = [
      ...globs.map(({ line, target }) => [row(line, `-> ${target ?? '(unresolved)'}`)]),
      ...modules.map((module) => {
        const { visibility, name, file, remark } = module;
        const place = file === undefined ? (remark ? undefined : '(inline)') : sources(file).name;
        return [row(`${visibility} mod ${name}`.trim(), place, remark && `(${remark})`), ...rowsBelow(module)];
      }),
    ];
    return branches.flatMap((rows, index) => {
      const [first, rest] = index === branches.length - 1 ? ['└── ', '    '] : ['├── ', '│   '];
      return rows.map((text, position) => (position === 0 ? first : rest) + text);
    });
  };
  const trees = oneBuildEach(crates, options.tests ?? false).flatMap(({ id, name, kind, rootFile }) => {
    const root = analysis.moduleTree(id);
    if (!root || (onlyFile !== undefined && !holds(root, onlyFile))) return [];
    return [row(`${name} (${kind})`, sources(rootFile).name), ...rowsBelow(root), ''].join('\n');
  });
  process.stdout.write(trees.join('\n'));
  return failures.size > 0 ? undefined : 0;
}

function holds({ file, modules }: ModuleNode, path: string): boolean {
  return file === path || modules.some((module) => holds(module, path));
}
