// Goes through one file's items for the hints that they show alone, and for what must be compared with other files.
import type { HintCode } from './codes';
import { Truth } from '../../expand/cfg';
import type { Container, Entry } from '../../resolve/tree/entries';
import type { World } from '../../resolve/world';
import { isSameList } from '../../syntax/tree';
import { brokenDocLinks, type MemberLink } from './broken-doc-links';
import { symbolOf } from './duplicates';
import { mentionsSame } from './file-mentions';
import { halfShadowedItems } from './half-shadowed';
import { entriesIn, type Hint } from './hint';

export interface Survey {
  readonly path: string;
  /** The file, once for each module that it is in a checked crate. */
  readonly containers: readonly Container[];
  readonly hints: readonly Hint[];
  /** The `mod` items and `include!` calls that load a file. */
  readonly loaders: readonly Entry[];
  /** The items that have a linker symbol of their own choosing. */
  readonly exported: readonly Entry[];
  readonly memberLinks: readonly MemberLink[];
  /** What of all this bears on other files. */
  readonly outline: readonly unknown[];
}

export function surveyFile(world: World, path: string, isOn: (code: HintCode) => boolean): Survey {
  world.sources.file(path).read();
  const containers = world
    .containersOf(path)
    .filter(({ module, owner }) => module.crate.spec.isChecked && owner?.isActive !== Truth.No);
  const entries = containers.flatMap((each) => entriesIn(each)).filter((entry) => entry.isActive !== Truth.No);
  const docs = isOn('broken_intra_doc_links') ? containers.map(brokenDocLinks) : [];
  const shadows = isOn('half_shadowed_item') ? entries.flatMap(halfShadowedItems) : [];
  const loaders = entries.filter((entry) => entry.inner?.file);
  const exported = entries.filter((entry) => symbolOf(entry) !== undefined);
  return {
    path,
    containers,
    hints: [...docs.flatMap((each) => each.hints), ...shadows].filter((each) => each.diagnostic.span.path === path),
    loaders,
    exported,
    outline: [...containers, ...loaders.flatMap((entry) => [entry, entry.inner]), ...exported],
    memberLinks: docs.flatMap((each) => each.memberLinks),
  };
}

/** Whether the hints that span files would come out the same with either. */
export function comparesSame(old: Survey, survey: Survey): boolean {
  return isSameList(old.outline, survey.outline) && mentionsSame(old, survey);
}
