// Adds items and macro definitions to a draft.
import type { Line } from './outline';
import { childScope, type Entry, freshName, insert, type Kind, type Scope, type Sketch, visibilityIn } from './sketch';
import { addBlock } from './uses';

const MAX_DEPTH = 3;

export function addDefinition(sketch: Sketch, scope: Scope): void {
  const { random } = sketch;
  const nesting = scope.depth < MAX_DEPTH ? 1 : 0;
  if (random.chance(0.12 * nesting)) return void addBlock(sketch, scope);
  const modules = scope.depth === 0 ? 12 : 4 * nesting;
  const kind = random.weighted({ module: modules, enum: 2, trait: 1, type: 2, unit: 3, tuple: 1, const: 1, value: 3 });
  const name = freshName(sketch, scope, kind);
  if (!name) return;
  const visibility = visibilityIn(sketch, scope);
  const { line, members } = definitionOf(sketch, scope, kind, name);
  const attribute = kind === 'module' && random.chance(0.2) ? '#[macro_use] ' : '';
  scope.entries.push({ name, kind, visibility, members });
  insert(sketch, scope, { ...line, text: attribute + visibility + line.text });
}

/**
 * No expansion can run away. A macro named from the pool, which imports may rename, calls nothing. `outer` calls only
 * those, and no macro calls `outer`.
 */
export function addMacro(sketch: Sketch, scope: Scope): void {
  const { random } = sketch;
  if (scope.parameters.length >= 2) return;
  const isOuter = scope.parameters.length === 0 && random.chance(0.25);
  const name = isOuter ? 'outer' : random.pick(sketch.names);
  const parameter = scope.parameters.length === 0 ? '$x' : '$y';
  const isExported = !isOuter && random.chance(0.25);
  const hasBody = isOuter || random.chance(0.45);
  const body = hasBody
    ? childScope(sketch, scope, {
        entries: scope.entries,
        parameters: [...scope.parameters, parameter],
        isInLeafMacro: scope.isInLeafMacro || !isOuter,
      })
    : undefined;
  const text = `${isExported ? '#[macro_export] ' : ''}macro_rules! ${name} { (${parameter}:ident) => {`;
  const lines: Line[] = [{ text, children: body?.lines ?? [], close: '} }' }];
  if (hasBody && !scope.isInLeafMacro) lines.push({ text: `${name}!(${random.pick(sketch.names)});` });
  if (body && random.chance(0.3)) {
    body.lines.push({ text: random.pick([`pub struct ${parameter};`, `pub mod ${parameter} {}`]) });
  }
  if (!isOuter) {
    const entry: Entry = { name, kind: 'macro', visibility: 'pub ' };
    scope.entries.push({ ...entry, isTextual: true });
    if (isExported) sketch.scopes[0].entries.push(entry);
    else if (random.chance(0.5)) {
      lines.push({ text: `pub(crate) use ${name};` });
      scope.entries.push({ ...entry, visibility: 'pub(crate) ' });
    }
  }
  if (random.chance(0.6)) scope.lines.unshift(...lines);
  else insert(sketch, scope, ...lines);
}

function definitionOf(sketch: Sketch, scope: Scope, kind: Kind, name: string): { line: Line; members?: Entry[] } {
  const { random } = sketch;
  const oneOf = (...texts: string[]): { line: Line } => ({ line: { text: random.pick(texts) } });
  switch (kind) {
    case 'module': {
      const { lines, entries } = childScope(sketch, scope, { kind, modulePath: [...scope.modulePath, name] });
      return { line: { text: `mod ${name} {`, children: lines, close: '}' }, members: entries };
    }
    case 'enum': {
      const variants = sketch.names.filter(() => random.chance(0.5));
      return {
        line: { text: `enum ${name} {`, children: variants.map((variant) => ({ text: `${variant},` })), close: '}' },
        members: variants.map((variant) => ({ name: variant, kind: 'variant', visibility: 'pub ' })),
      };
    }
    case 'trait':
      return oneOf(`trait ${name} {}`);
    case 'type':
      return oneOf(`struct ${name} {}`, `type ${name} = ();`);
    case 'unit':
      return oneOf(`struct ${name};`);
    case 'tuple':
      return oneOf(`struct ${name}(pub ());`, `struct ${name}(${visibilityIn(sketch, scope)}bool);`);
    case 'const':
      return oneOf(`const ${name}: bool = true;`);
    default:
      return oneOf(`fn ${name}() {}`, `fn ${name}() {}`, `static ${name}: bool = true;`);
  }
}
