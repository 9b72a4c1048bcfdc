// Where the build puts the `namesake` command.
import path from 'node:path';

export const COMMAND: string = path.resolve(__dirname, '../dist/namesake.js');
