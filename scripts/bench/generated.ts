// Crates of a chosen size, in the shapes that are hardest on globs. Each compiles.
import fs from 'node:fs';
import path from 'node:path';

export interface Generated {
  /** By path below `src/`. */
  readonly files: ReadonlyMap<string, string>;
  /** A file whose public items all the others can see. */
  readonly edited: string;
}

export interface Shape {
  readonly unit: string;
  readonly sizes: readonly [small: number, large: number];
  readonly generate: (size: number) => Generated;
}

export const SHAPES: Readonly<Record<string, Shape>> = {
  crate: { unit: 'lines', sizes: [50_000, 500_000], generate: tiedByPrelude },
  chain: { unit: 'globs', sizes: [200, 2000], generate: (size) => linked(size, false) },
  cycle: { unit: 'globs', sizes: [200, 2000], generate: (size) => linked(size, true) },
  prelude: { unit: 'modules, with 20 names each', sizes: [100, 1000], generate: widePrelude },
};

const TYPES_PER_MODULE = 50;
const LINES_PER_TYPE = 10;

/** The prelude globs every module, and every module globs the prelude and its neighbour. */
function tiedByPrelude(lines: number): Generated {
  const count = Math.ceil(lines / (TYPES_PER_MODULE * LINES_PER_TYPE));
  const type = (module: number, index: number): string => {
    const [own, near, far] = [module, module + 1, module * 7 + index].map((each) => `T${each % count}x${index}`);
    return `pub struct ${own} {
    pub near: Option<Box<${near}>>,
    pub far: Vec<${far}>,
}
impl ${own} {
    pub fn sizes(&self) -> String {
        let far: &[${far}] = &self.far;
        format!("{} {}", far.len(), self.near.is_some())
    }
}
`;
  };
  const prelude = `pub mod prelude {\n${repeat(count, (each) => `    pub use crate::m${each}::*;\n`)}}\n`;
  const uses = (module: number): string => `use crate::m${(module + 1) % count}::*;\nuse crate::prelude::*;\n`;
  return withModules(count, prelude, (module) => uses(module) + repeat(TYPES_PER_MODULE, (each) => type(module, each)));
}

/** Each module re-exports the one before it, and uses a name from there and one from the first. */
function linked(count: number, isCycle: boolean): Generated {
  return withModules(count, '', (module) => {
    const before = (module + count - 1) % count;
    if (module === 0 && !isCycle) return 'pub struct T0;\n';
    return `pub use crate::m${before}::*;\npub struct T${module};\npub fn f${module}(_: T${before}, _: T0) {}\n`;
  });
}

/** The edited file is one of the prelude's parts, each of which has 20 names. */
function widePrelude(count: number): Generated {
  const prelude = `pub mod prelude {\n${repeat(count, (each) => `    pub use crate::m${each}::*;\n`)}}\n`;
  const user = (module: number): string =>
    `pub mod user${module} {\n    use crate::prelude::*;\n    pub fn go(_: T${(module * 7) % count}x${module % 20}) {}\n}\n`;
  return withModules(count, prelude + repeat(count, user), (module) =>
    repeat(20, (each) => `pub struct T${module}x${each};\n`),
  );
}

function withModules(count: number, rest: string, textOf: (module: number) => string): Generated {
  const files = new Map([['lib.rs', repeat(count, (each) => `pub mod m${each};\n`) + rest]]);
  for (let module = 0; module < count; module++) files.set(`m${module}.rs`, textOf(module));
  return { files, edited: 'm0.rs' };
}

function repeat(count: number, textOf: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => textOf(index)).join('');
}

export function writeCrate({ files }: Generated, folder: string): void {
  fs.mkdirSync(path.join(folder, 'src'));
  fs.writeFileSync(path.join(folder, 'Cargo.toml'), '[package]\nname = "app"\nedition = "2021"\n\n[workspace]\n');
  for (const [name, text] of files) fs.writeFileSync(path.join(folder, 'src', name), text);
}
