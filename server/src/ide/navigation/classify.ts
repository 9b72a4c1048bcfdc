// Says what kind of thing each name in a file is, and whether a glob brought it.
import { Def } from '../../resolve/model';
import type { Container } from '../../resolve/tree/entries';
import { crateOf } from '../containers';
import { oncePerPlace } from '../order';
import { entriesOfFile } from './listen';
import { occurrencesIn } from './occurrences';
import type { ClassifiedName, Work } from './types';

export function* classifyNames(containers: readonly Container[]): Work<ClassifiedName[]> {
  const names: ClassifiedName[] = [];
  for (const container of containers) {
    for (const entry of entriesOfFile(container)) {
      for (const { span, meaning, isDefinition, binding } of occurrencesIn(entry)) {
        if (span.path !== container.path) continue;
        const isFromStd = meaning instanceof Def && crateOf(meaning)?.isSysroot === true;
        names.push({ span, kind: meaning.kind, isDefinition, isFromGlob: binding?.via?.kind === 'glob', isFromStd });
      }
      yield;
    }
  }
  return oncePerPlace(names);
}
