// Running a tool that may be missing, fail or hang. Node stands in for cargo.
import assert from 'node:assert/strict';
import { describe, it } from 'mocha';
import { runTool, type ToolResult } from '../../server/src/project/run-tool';
import { writeTree } from './fixture';

function run(script: string, timeoutMs: number = 20_000, program: string = process.execPath): Promise<ToolResult> {
  const env = { ...process.env, CARGO: program, RUSTUP_AUTO_INSTALL: '1' };
  return runTool({ tool: 'cargo', args: ['-e', script], folder: writeTree({}), env, timeoutMs });
}

describe('running a tool', () => {
  it('gives its output, and forbids rustup to install', async () => {
    assert.deepEqual(await run('process.stdout.write(process.env.RUSTUP_AUTO_INSTALL)'), { kind: 'output', text: '0' });
  });

  it('gives the first error when it fails', async () => {
    const result = await run('console.error("warning: a\\nerror: no luck\\nerror: b"); process.exit(101)');
    assert.deepEqual(result, { kind: 'failed', cause: 'no luck' });
  });

  it('says when it is not installed', async () => {
    assert.deepEqual(await run('', 20_000, `${writeTree({})}/cargo`), { kind: 'not-installed' });
  });

  it('ends it when it hangs', async () => {
    assert.deepEqual(await run('setInterval(() => {}, 1000)', 100), {
      kind: 'failed',
      cause: 'it gave no answer in 0.1 s',
    });
  });
});
