// E0583, E0761 and other reasons why a `mod` line has no file.
import { fileNameOf, folderOf, relativePath } from '../../resolve/file-paths';
import type { Entry } from '../../resolve/tree/entries';
import type { ModuleFault } from '../../resolve/tree/module-files';
import { createModuleFixes, modulesInFolder } from '../fixes/create-module';
import { modulesNamedLike, useInsteadOfMod } from '../fixes/mod-to-use';
import { code, fullPath, listed } from '../naming';
import { headingPlace } from '../spans';
import type { Fix } from '../types';
import type { Description } from './report';

const MAX_OTHERS = 3;

export function describeModuleFault(entry: Entry, fault: ModuleFault): Description {
  const name = entry.def ? code(entry.def.name) : 'this';
  const place = headingPlace(entry);
  const { package: owner, rootFile } = entry.crate.spec;
  const shown = (path: string): string => code(relativePath(folderOf(owner?.manifestPath ?? rootFile), path));
  switch (fault.kind) {
    case 'missing': {
      const message = `module ${name} has no file: expected ${listed(fault.candidates.map(shown), 'or')}`;
      const create = (): Fix[] => createModuleFixes(entry, fault.candidates);
      if (fault.hasPathAttribute) return { code: undefined, message, place, fixes: create };
      const others = modulesNamedLike(entry).slice(0, MAX_OTHERS);
      const folder = shown(fault.candidates[0].replace(/\.rs$/, '/'));
      const hasFolder = modulesInFolder(entry, fault.candidates).length > 0;
      const imports = (): Fix[] => others.flatMap((other) => useInsteadOfMod(entry, other));
      return {
        code: 'E0583',
        message,
        place,
        related: others.map((def) => [def.entry && headingPlace(def.entry), `${code(fullPath(def))} is declared here`]),
        notes: [
          ...(hasFolder
            ? [`The folder ${folder} exists, but a folder is no module until a file declares its contents.`]
            : []),
          ...(others.length > 0 ? ['`mod` declares a new module. To refer to one that exists, write `use`.'] : []),
        ],
        fixes: () => (hasFolder ? [...create(), ...imports()] : [...imports(), ...create()]),
      };
    }
    case 'both': {
      const message = `module ${name} has two files: ${listed(fault.candidates.map(shown))}`;
      return { code: 'E0761', message, place, notes: ['Move the contents into one of them, and delete the other.'] };
    }
    case 'unreadable':
      return { code: undefined, message: `could not read ${shown(fault.path)}: ${fault.cause}`, place };
    case 'circular':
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
