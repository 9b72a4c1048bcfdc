// Adds bodies to a draft, and statements that use names. `return` fits any type, so hardly any has a type error.
import { childScope, insert, type Kind, pathTo, type Scope, type Sketch } from './sketch';

const VALUES: readonly Kind[] = ['unit', 'tuple', 'variant', 'const', 'value'];
const TYPES: readonly Kind[] = ['enum', 'type', 'unit', 'tuple'];

export function addUse(sketch: Sketch, scope: Scope): void {
  const { random } = sketch;
  if (!scope.isInLeafMacro && random.chance(0.3)) {
    const macro = pathTo(sketch, scope, ['macro'], false);
    if (macro) return append(sketch, scope, `${macro.segments.join('::')}!(${localName(sketch, scope)});`);
  }
  const block = scope.kind === 'block' ? scope : addBlock(sketch, scope);
  for (let left = random.between(1, 2); left > 0; left--) addStatement(sketch, block);
}

export function addBlock(sketch: Sketch, scope: Scope): Scope {
  const block = childScope(sketch, scope, { kind: 'block' });
  const children = block.lines;
  if (scope.kind === 'block' && sketch.random.chance(0.7)) insert(sketch, scope, { text: '{', children, close: '}' });
  // A macro may be called twice, so the bodies in it have no name.
  else if (scope.parameters.length > 0) scope.lines.push({ text: 'const _: fn() = || {', children, close: '};' });
  else scope.lines.push({ text: `fn f${sketch.scopes.length}() {`, children, close: '}' });
  return block;
}

function addStatement(sketch: Sketch, block: Scope): void {
  const { random } = sketch;
  const write = (kinds: readonly Kind[], spell: (path: string) => string): void => {
    const path = pathTo(sketch, block, kinds, false);
    if (path) append(sketch, block, spell(path.segments.join('::')));
  };
  const local = localName(sketch, block);
  switch (random.weighted({ value: 8, type: 6, trait: 2, pattern: 2, tuple: 1, local: 2, arm: 1, confused: 0.4 })) {
    case 'value':
      return write(VALUES, (path) => `let _ = ${path};`);
    case 'type':
      return write(TYPES, (path) => `let _: ${path};`);
    case 'trait':
      return write(['trait'], (path) => `let _: &dyn (${path});`);
    case 'pattern':
      return write(['unit', 'variant', 'const'], (path) => `if let ${path} = (return) {}`);
    case 'tuple':
      return write(['tuple'], (path) => `if let ${path}(..) = (return) {}`);
    case 'confused':
      return write(['module', ...TYPES, ...VALUES], (path) => random.pick([`let _ = ${path};`, `let _: ${path};`]));
    case 'arm': {
      const children = [{ text: `let _ = ${random.chance(0.7) ? local : localName(sketch, block)};` }];
      return insert(sketch, block, { text: `if let ${local} = (return) {`, children, close: '}' });
    }
    case 'local':
      block.entries.push({ name: local, kind: 'value', visibility: '', isTextual: true });
      block.lines.unshift({ text: `let ${local} = (return) else { return };` });
  }
}

function localName({ random, names }: Sketch, { parameters }: Scope): string {
  return random.pick([...names, ...parameters]);
}

/** Mostly at the end, where the macros and locals above are in scope. */
function append(sketch: Sketch, scope: Scope, text: string): void {
  if (sketch.random.chance(0.8)) scope.lines.push({ text });
  else insert(sketch, scope, { text });
}
