// Bundles the command, its two fronts and the extension into dist/.
import fs from 'node:fs';
import path from 'node:path';
import { build, type Metafile, type Plugin } from 'esbuild';

const ROOT = path.resolve(__dirname, '..');

/** Separate bundles, so that starting one front parses neither the other nor the Markdown parser of hovers. */
const ENTRY_POINTS: Readonly<Record<string, string>> = {
  namesake: 'server/src/main.ts',
  cli: 'server/src/cli/commands.ts',
  lsp: 'server/src/lsp/server.ts',
  hover: 'server/src/lsp/hover.ts',
  extension: 'client/src/extension.ts',
};

async function main(): Promise<void> {
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: ENTRY_POINTS,
    outdir: 'dist',
    bundle: true,
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    mainFields: ['module', 'main'],
    external: ['vscode'],
    // `import()` becomes `require`, which spares the start of Node's ES module loader.
    supported: { 'dynamic-import': false },
    // Names stay, so that a stack trace in the log can be read.
    minifySyntax: true,
    metafile: true,
    plugins: [linkEntryPoints()],
    logLevel: 'warning',
  });
  fs.writeFileSync(path.join(ROOT, 'dist/licenses.txt'), bundledLicenses(metafile));
}

/** Leaves an `import()` of an entry point as a reference to its bundle. */
function linkEntryPoints(): Plugin {
  return {
    name: 'link-entry-points',
    setup(bundler): void {
      bundler.onResolve({ filter: /^\./ }, (request) => {
        if (request.kind !== 'dynamic-import') return undefined;
        const source = path.resolve(request.resolveDir, `${request.path}.ts`);
        const name = Object.keys(ENTRY_POINTS).find((each) => path.join(ROOT, ENTRY_POINTS[each]) === source);
        return name === undefined ? undefined : { path: `./${name}.js`, external: true };
      });
    },
  };
}

/** The bundles hold copies of libraries, whose licences ask that their notices go along. */
function bundledLicenses(metafile: Metafile): string {
  const libraryOf = (input: string): string[] => input.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? [];
  const libraries = [...new Set(Object.keys(metafile.inputs).flatMap(libraryOf))].sort();
  const notices = libraries.flatMap((library) => {
    const folder = path.resolve(ROOT, library);
    const name = library.replace(/^.*node_modules\//, '');
    const files = fs.readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
    return files.map((file) => `== ${name} ==\n\n${fs.readFileSync(path.join(folder, file), 'utf8').trim()}\n`);
  });
  return notices.join('\n');
}

main().catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});
