// Runs cargo or rustc so that it cannot hang us, install anything, or write to the project.
import { spawn } from 'node:child_process';
import type { Environment } from './cargo-config';
import { nativePath } from './paths';

export interface ToolCall {
  readonly tool: 'cargo' | 'rustc';
  readonly args: readonly string[];
  /** It selects rustup's toolchain and cargo's configuration. */
  readonly folder: string;
  readonly env: Environment;
  readonly timeoutMs: number;
}

export type ToolResult =
  | { readonly kind: 'output'; readonly text: string }
  | { readonly kind: 'not-installed' }
  | { readonly kind: 'failed'; readonly cause: string };

export type RunTool = (call: ToolCall) => Promise<ToolResult>;

const MAX_OUTPUT_BYTES = 256 * 1024 * 1024;

const RESTRAINTS: Environment = {
  RUSTUP_AUTO_INSTALL: '0',
  CARGO_NET_OFFLINE: 'true',
  // Otherwise cargo writes target/.rustc_info.json.
  CARGO_CACHE_RUSTC_INFO: '0',
  // A wrapper such as sccache would start a server only to be asked rustc's version.
  RUSTC_WRAPPER: '',
  RUSTC_WORKSPACE_WRAPPER: '',
  CARGO_TERM_COLOR: 'never',
};

/** Never rejects. */
export function runTool({ tool, args, folder, env, timeoutMs }: ToolCall): Promise<ToolResult> {
  return new Promise<ToolResult>((resolve) => {
    const child = spawn(env[tool.toUpperCase()] || tool, args, {
      cwd: nativePath(folder),
      env: { ...env, ...RESTRAINTS },
      stdio: ['ignore', 'pipe', 'pipe'],
      windowsHide: true,
    });
    const finish = (result: ToolResult): void => {
      clearTimeout(timer);
      resolve(result);
    };
    const abandon = (cause: string): void => {
      child.kill('SIGKILL');
      // Its own children may still hold the pipes open.
      child.stdout.destroy();
      child.stderr.destroy();
      finish({ kind: 'failed', cause });
    };
    const timer = setTimeout(() => abandon(`it gave no answer in ${timeoutMs / 1000} s`), timeoutMs);
    child.on('error', (error: NodeJS.ErrnoException) => {
      finish(error.code === 'ENOENT' ? { kind: 'not-installed' } : { kind: 'failed', cause: error.message });
    });

    let size = 0;
    const [stdout, stderr] = [child.stdout, child.stderr].map((stream) => {
      const chunks: Buffer[] = [];
      stream.on('data', (chunk: Buffer) => {
        size += chunk.length;
        if (size > MAX_OUTPUT_BYTES) abandon('it printed without end');
        else chunks.push(chunk);
      });
      return (): string => Buffer.concat(chunks).toString();
    });
    child.on('close', (status, signal) => {
      if (status === 0) finish({ kind: 'output', text: stdout() });
      else finish({ kind: 'failed', cause: firstError(stderr()) ?? `it ended with ${signal ?? `status ${status}`}` });
    });
  }).catch((error: unknown): ToolResult => ({ kind: 'failed', cause: String(error) }));
}

function firstError(stderr: string): string | undefined {
  return /^error: (.*?)\.?\r?$/m.exec(stderr)?.[1].slice(0, 300);
}
