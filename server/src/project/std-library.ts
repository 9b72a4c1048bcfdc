// Finds the shipped index of the standard library's names, and says how it stands to the user's toolchain.
import fs from 'node:fs';
import path from 'node:path';
import type { StdLibrary } from '../ide/analysis';
import type { Toolchain } from './toolchain';

/** From a bundle in dist/, and from this file when it is run as source. */
const PLACES = ['../server/data/std-index.txt', '../../data/std-index.txt'];

let index: string | undefined;

export function loadStdLibrary(toolchain?: Pick<Toolchain, 'version' | 'stdSourceFolder'>): StdLibrary {
  const places = PLACES.map((place) => path.join(__dirname, place));
  index ??= fs.readFileSync(places.find((place) => fs.existsSync(place)) ?? places[0], 'latin1');
  return { index, sourceFolder: toolchain?.stdSourceFolder, release: toolchain?.version };
}
