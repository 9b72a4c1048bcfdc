#!/usr/bin/env node
// A rustc wrapper for cargo. It writes down the call that holds `-Zno-analysis` and fails it, and runs every other.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';

const command = process.argv.slice(2);
if (command.includes('-Zno-analysis')) {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => name !== 'CARGO_MAKEFLAGS'));
  fs.writeFileSync(process.env.NAMESAKE_RUSTC_RECORD, JSON.stringify({ command, env }), { mode: 0o600 });
  process.exit(1);
}
process.exit(spawnSync(command[0], command.slice(1), { stdio: 'inherit' }).status ?? 1);
