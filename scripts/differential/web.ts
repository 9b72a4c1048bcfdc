// Drafts a crate whose few modules glob each other, so that one name has many routes, of mixed visibility and with cycles.
import type { Draft } from './generate';
import type { Line } from './outline';
import type { Random } from './random';

const MODULES = ['a', 'b', 'c', 'd', 'e'];
const NAMES = ['a', 'a', 'b'];
const VISIBILITIES = ['pub ', 'pub ', 'pub ', 'pub(crate) ', ''];

export function draftWeb(random: Random): Draft {
  const modules = MODULES.slice(0, random.between(2, MODULES.length));
  const name = (): string => random.pick(NAMES);
  const prefix = (): string => `crate::${random.pick(modules)}::`;
  const items = {
    glob: () => `use ${prefix()}*;`,
    definition: () => `struct ${name()} {}`,
    import: () => `use ${prefix()}${name()} as ${name()};`,
  };
  const item = (): Line => {
    const text = random.pick(VISIBILITIES) + items[random.weighted({ glob: 14, definition: 4, import: 2 })]();
    return { text: random.chance(0.12) ? `late! { ${text} }` : text };
  };
  const use = (_: unknown, index: number): Line => ({
    text: random.pick([`fn f${index}(_: ${name()}) {}`, `fn f${index}(_: ${prefix()}${name()}) {}`]),
  });
  const lines = modules.map((module): Line => {
    const children = [
      ...Array.from({ length: random.between(1, 4) }, item),
      ...Array.from({ length: random.between(0, 2) }, use),
    ];
    return { text: `pub mod ${module} {`, children, close: '}' };
  });
  const late = { text: 'macro_rules! late { ($($x:tt)*) => { $($x)* } }' };
  return { edition: 2021, lines: [late, ...lines], entries: [] };
}
