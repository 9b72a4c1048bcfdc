// Sets V8 up for a server that runs all day beside an editor.
import { setFlagsFromString } from 'node:v8';

export function tuneEngine(): void {
  // Left to itself, V8 lets the garbage of edits grow to three times the live heap.
  setFlagsFromString('--heap-growing-percent=40');
  // Optimising every warm function takes a core from the editor while the first edits come. Later V8s lack this flag.
  if (process.versions.v8.startsWith('11.3.')) setFlagsFromString('--interrupt-budget=1000000');
}
