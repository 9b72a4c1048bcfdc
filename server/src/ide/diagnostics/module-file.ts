// E0583, E0761 and other reasons why a `mod` line has no file.
import { fileNameOf } from '../../resolve/file-paths';
import type { Entry } from '../../resolve/tree/entries';
import type { ModuleFault } from '../../resolve/tree/module-files';
import { nameText } from '../../syntax/names';
import { createModuleFixes, modulesInFolder } from '../fixes/create-module';
import { folderOfModule, moduleFilesAt, shownPath } from '../fixes/declare-file';
import { declareInParent, modulesNamedLike, removeModLine, useInsteadOfMod } from '../fixes/mod-to-use';
import { code, fullPath, listed, moduleName } from '../naming';
import { headingPlace } from '../spans';
import type { Fix } from '../types';
import { describeLimit } from './limit';
import type { Description } from './report';
import { couldNotRead } from './syntax';

const MAX_OTHERS = 3;

export function describeModuleFault(entry: Entry, fault: ModuleFault): Description {
  const name = entry.def ? code(entry.def.name) : 'this';
  const place = headingPlace(entry);
  const shown = (path: string): string => shownPath(entry.crate, path);
  switch (fault.kind) {
    case 'missing': {
      const message = `module ${name} has no file: expected ${listed(fault.candidates.map(shown), 'or')}`;
      if (!fault.hasPathAttribute) return { code: 'E0583', message, place, ...likelyCause(entry, fault.candidates) };
      return { code: undefined, message, place, fixes: () => createModuleFixes(entry, fault.candidates) };
    }
    case 'both': {
      const message = `module ${name} has two files: ${listed(fault.candidates.map(shown))}`;
      return { code: 'E0761', message, place, notes: ['Move the contents into one of them, and delete the other.'] };
    }
    case 'unreadable':
      return { code: undefined, message: couldNotRead(entry.crate, fault.path, fault.cause), place };
    case 'limit':
      if (fault.limit !== 'cycle') return describeLimit(place, fault.limit, entry.crate);
      return {
        code: undefined,
        message: `module ${name} contains itself, through ${code(fileNameOf(fault.path))}`,
        place,
      };
    default:
      return {
        code: undefined,
        message: `module ${name} is declared in a block, so its file needs a \`#[path]\``,
        place,
      };
  }
}

/** What a `mod` line without a file was most likely meant to do. */
function likelyCause(entry: Entry, candidates: readonly string[]): Pick<Description, 'related' | 'notes' | 'fixes'> {
  const { crate, def, container } = entry;
  const create = (): Fix[] => createModuleFixes(entry, candidates);
  const others = modulesNamedLike(entry).slice(0, MAX_OTHERS);
  const imports = (): Fix[] => others.flatMap((other) => useInsteadOfMod(entry, other));
  if (modulesInFolder(entry, candidates).length > 0) {
    const folder = shownPath(crate, candidates[0].replace(/\.rs$/, '/'));
    const notes = [`The folder ${folder} exists, but a folder is no module until a file declares its contents.`];
    return { notes, fixes: () => [...create(), ...imports()] };
  }
  if (others.length > 0) {
    return {
      related: others.map((each) => [
        each.entry && headingPlace(each.entry),
        `${code(fullPath(each))} is declared here`,
      ]),
      notes: ['`mod` declares a new module. To refer to one that exists, write `use`.'],
      fixes: () => [...imports(), ...create()],
    };
  }
  if (def && crate.dependencies.has(def.name)) {
    const notes = [`${code(def.name)} is a crate, and a crate needs no \`mod\` line.`];
    return { notes, fixes: () => [...removeModLine(entry), ...create()] };
  }
  const { parent } = container.module;
  const beside = def && parent && moduleFilesAt(crate, `${folderOfModule(parent)}/${nameText(def.name)}`).at(0);
  const isFree = beside && beside.path !== container.path && !/\/(lib|main)\.rs$/.test(beside.path);
  if (!isFree) return { fixes: create };
  return {
    notes: [
      `The file ${shownPath(crate, beside.path)} exists, but from that place it is a child of ${moduleName(parent)}.`,
    ],
    fixes: () => [...declareInParent(entry, parent), ...create()],
  };
}
