// E0583, E0761 and other reasons why a `mod` line has no file.
import { fileNameOf, folderOf, relativePath } from '../../resolve/file-paths';
import type { Entry } from '../../resolve/tree/entries';
import type { ModuleFault } from '../../resolve/tree/module-files';
import { code, listed } from '../naming';
import { headingPlace } from '../spans';
import type { Description } from './report';

export function describeModuleFault(entry: Entry, fault: ModuleFault): Description {
  const name = entry.def ? code(entry.def.name) : 'this';
  const place = headingPlace(entry);
  const { package: owner, rootFile } = entry.crate.spec;
  const shown = (path: string): string => code(relativePath(folderOf(owner?.manifestPath ?? rootFile), path));
  switch (fault.kind) {
    case 'missing': {
      const message = `module ${name} has no file: expected ${listed(fault.candidates.map(shown), 'or')}`;
      return { code: fault.hasPathAttribute ? undefined : 'E0583', message, place };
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
