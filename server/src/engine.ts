// Sets V8 up for a front. Call it once the modules are loaded: after any change of flags, Node compiles its own afresh.
import { setFlagsFromString } from 'node:v8';

type Front = 'command' | 'server';

const COMMON = [
  // The time is spread over hundreds of functions, and the optimiser falls behind when it inlines much into each.
  '--max-inlined-bytecode-size-cumulative=200',
  // The code that builds a crate, which stays, also builds each block, which is garbage at once.
  '--no-allocation-site-pretenuring',
];

/** Measured on the V8 of Node 20. Later ones lack some of these flags, and say so on standard error. */
const FOR_V8_11_3: Readonly<Record<Front, readonly string[]>> = {
  command: COMMON,
  server: [
    ...COMMON,
    // Optimising every warm function takes a core from the editor while the first edits come.
    '--interrupt-budget=1000000',
    // Young objects are then collected between slices, in pauses of half the length.
    '--minor-gc-task-trigger=30',
  ],
};

export function tuneEngine(front: Front): void {
  // Left to itself, V8 lets the garbage of edits grow to three times the live heap.
  if (front === 'server') setFlagsFromString('--heap-growing-percent=40');
  if (process.versions.v8.startsWith('11.3.')) for (const flag of FOR_V8_11_3[front]) setFlagsFromString(flag);
}
