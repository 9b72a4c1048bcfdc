#!/usr/bin/env node
// The `namesake` command: reads the arguments, then loads only the front that they ask for.
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { version } from '../../package.json';
import { HINT_CODES } from './ide/hints/codes';
import type { CheckOptions } from './cli/check';
import type { TreeOptions } from './cli/tree';
import type { LoadOptions } from './project/load';

const COULD_NOT_RUN = 2;

const EXAMPLES = `
Examples:
  namesake check                     check the workspace around this folder
  namesake check --fix               apply the fixes that have one clear answer
  namesake explain src/main.rs:12:5  say where that name comes from

Colour follows the terminal. NO_COLOR turns it off, and FORCE_COLOR on.`;

async function main(): Promise<void> {
  try {
    await createProgram().parseAsync();
  } catch (error) {
    // Commander has printed its own message, and it ends `--help` this way too.
    if (!(error instanceof CommanderError)) console.error('error: namesake failed:', error);
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : COULD_NOT_RUN;
  }
}

function createProgram(): Command {
  const program = new Command('namesake')
    .description('Name resolution for Rust: what a name means, and how it got there.')
    .version(version)
    .showHelpAfterError('Run it with --help for its usage.')
    .addHelpText('after', EXAMPLES)
    .exitOverride();

  withCargoOptions(program.command('check'))
    .description('report ambiguous and unresolved names')
    .argument('[path]', 'a workspace, a package, a Cargo.toml or a .rs file', '.')
    .addOption(
      new Option('--message-format <format>', 'how to print findings')
        .choices(['human', 'short', 'json'])
        .default('human'),
    )
    .option('--disable-hint <name>', `turn off a hint: ${HINT_CODES.join(', ')}; may be repeated`, addHint)
    .option('--fix', 'apply each fix that is the one clear answer, then report what remains')
    .addOption(new Option('--diff', 'print what --fix would change, and write nothing').conflicts('messageFormat'))
    .option('--stats', 'print the time taken, and the share of paths that ended unknown')
    .addHelpText('after', '\nExits with 0 without errors, 1 with errors, and 2 when it could not check everything.')
    .action(async (path: string, options: CheckOptions) => {
      const { runCheck } = await import('./cli/commands');
      process.exitCode = (await runCheck(path, options)) ?? COULD_NOT_RUN;
    });

  withCargoOptions(program.command('explain'))
    .description('print what the name at a place means and its route, or why it is missing')
    .argument('<place>', 'FILE:LINE:COLUMN, as in src/main.rs:12:5')
    .action(async (place: string, options: LoadOptions) => {
      const { runExplain } = await import('./cli/commands');
      process.exitCode = (await runExplain(place, options)) ?? COULD_NOT_RUN;
    });

  withCargoOptions(program.command('tree'))
    .description('print the module tree, with files, visibility and globs')
    .argument('[path]', 'a workspace, a package, a Cargo.toml or a .rs file', '.')
    .option('--tests', 'show each crate as it is built for its unit tests')
    .action(async (path: string, options: TreeOptions) => {
      const { runTree } = await import('./cli/commands');
      process.exitCode = (await runTree(path, options)) ?? COULD_NOT_RUN;
    });

  program
    .command('lsp')
    .description('run the language server')
    .option('--stdio', 'talk over standard input and output (the default)')
    .addOption(noToolsOption())
    // vscode-languageclient passes these two, and vscode-languageserver reads them from `process.argv`.
    .addOption(new Option('--node-ipc').hideHelp())
    .addOption(new Option('--clientProcessId <id>').hideHelp())
    .action(async (options: { readonly nodeIpc?: boolean; readonly mayRunTools: boolean }) => {
      const { startServer } = await import('./lsp/server');
      startServer(options.nodeIpc ? 'node-ipc' : 'stdio', options.mayRunTools);
    });

  return program;
}

function addHint(name: string, earlier: string[] = []): string[] {
  if (!HINT_CODES.some((code) => code === name))
    throw new InvalidArgumentError(`The hints are ${HINT_CODES.join(', ')}.`);
  return [...earlier, name];
}

function withCargoOptions(command: Command): Command {
  const addFeatures = (list: string, earlier: string[] = []): string[] => [
    ...earlier,
    ...(list.match(/[^\s,]+/g) ?? []),
  ];
  const noDefaultFeatures = new Option('--no-default-features', 'leave the `default` feature off');
  // Commander would read it as turning off an option named `defaultFeatures`.
  noDefaultFeatures.negate = false;
  return command
    .option('-F, --features <features>', 'features to turn on, separated by commas or spaces', addFeatures)
    .option('--all-features', 'turn on every feature')
    .addOption(noDefaultFeatures)
    .option('--target <triple>', 'use the cfg options of this target')
    .addOption(noToolsOption());
}

function noToolsOption(): Option {
  const option = new Option('--no-tools', 'start neither cargo nor rustc, for a project that you do not trust');
  option.attributeName = () => 'mayRunTools' satisfies keyof LoadOptions;
  return option;
}

void main();
