// The status bar's item: loading, ready, or limited. Its tooltip says why, and its menu leads to the remedies.
import {
  type Command,
  commands,
  Disposable,
  MarkdownString,
  type QuickPickItem,
  QuickPickItemKind,
  StatusBarAlignment,
  ThemeColor,
  Uri,
  window,
  workspace,
} from 'vscode';
import type { Limit } from '../../shared/protocol';
import type { InactiveCodeDimmer } from './inactive-code';
import { commandToOpen } from './locations';
import type { Server } from './server';
import { serverSettings } from './settings';

const MENU_COMMAND = 'namesake.showStatus';

interface Report {
  readonly text: string;
  readonly background?: 'warning' | 'error';
  readonly notes: readonly Note[];
}

interface Note {
  /** Code stands between backticks. It may hold the user's text. */
  readonly message: string;
  readonly remedies: readonly Command[];
}

/** The gravest first. */
const LIMITS: readonly (readonly [Limit['cause'], string])[] = [
  ['broken-project', '$(warning) Namesake: broken manifest'],
  ['no-tools', '$(shield) Namesake: untrusted, manifests only'],
  ['no-toolchain', '$(warning) Namesake: no cargo'],
  ['unfetched', '$(warning) Namesake: run cargo fetch'],
  ['other', '$(warning) Namesake: limited'],
];

const RESTART: Command = { title: 'Restart Server', command: 'namesake.restart' };
const SHOW_LOG: Command = { title: 'Show Log', command: 'namesake.showLog' };
const SHOW_MODULES: Command = { title: 'Show Modules', command: 'namesake.modules.focus' };
const openSettings = (title: string, filter: string): Command => ({
  title,
  command: 'workbench.action.openSettings',
  arguments: [filter],
});

export function showStatus(server: Server, dimmer: InactiveCodeDimmer): Disposable {
  const item = window.createStatusBarItem('namesake.status', StatusBarAlignment.Left);
  item.name = 'Namesake';
  item.command = MENU_COMMAND;
  const update = (): void => {
    const { text, background, notes } = reportOf(server, dimmer);
    item.text = text;
    item.backgroundColor = background && new ThemeColor(`statusBarItem.${background}Background`);
    item.tooltip = tooltipOf(notes);
  };
  update();
  item.show();
  return Disposable.from(
    item,
    server.onStatusChanged(update),
    dimmer.onChanged(update),
    window.onDidChangeActiveTextEditor(update),
    commands.registerCommand(MENU_COMMAND, () => showMenu(reportOf(server, dimmer))),
  );
}

function reportOf({ status: { state, limits } }: Server, dimmer: InactiveCodeDimmer): Report {
  const say = (message: string): Note[] => [{ message, remedies: [] }];
  if (state === 'loading') return { text: '$(loading~spin) Namesake', notes: say('Loading the workspace.') };
  if (state === 'stopped')
    return {
      text: '$(error) Namesake: stopped',
      background: 'error',
      notes: say('The server has stopped. The log says why.'),
    };

  const notes = limits.map(noteOn);
  const document = window.activeTextEditor?.document;
  const gate = document && dimmer.conditionOf(document);
  if (gate) {
    notes.push({
      message: `This file is not checked, because \`${gate.condition}\` is off.`,
      remedies: [
        gate.condition.includes('feature')
          ? openSettings('Choose Features', '@ext:namesake.rust-namesake features')
          : openSettings('Choose a Target or cfgs', '@ext:namesake.rust-namesake cfg'),
        { ...commandToOpen(gate.location), title: 'Go to the Condition' },
      ],
    });
  }
  const worst = LIMITS.find(([wanted]) => limits.some(({ cause }) => cause === wanted));
  if (worst) return { text: worst[1], background: worst[0] === 'broken-project' ? 'warning' : undefined, notes };
  if (gate) return { text: '$(circle-slash) Namesake: file is off', notes };
  const isBeside = serverSettings().besideRustAnalyzer === 'always';
  const ready = isBeside ? 'Ready. Completion, symbols and references are left to rust-analyzer.' : 'Ready.';
  return { text: '$(check) Namesake', notes: say(ready) };
}

function noteOn({ cause, message, location }: Limit): Note {
  if (cause === 'no-tools') {
    return {
      message: 'This workspace is not trusted, so neither cargo nor rustc is run. Only the manifests are read.',
      remedies: [{ title: 'Manage Workspace Trust', command: 'workbench.trust.manage' }],
    };
  }
  if (!location) return { message, remedies: [{ ...RESTART, title: 'Load Again' }] };
  const file = Uri.parse(location.uri);
  const name = workspace.asRelativePath(file);
  return {
    message: message.replace(file.fsPath, () => name),
    remedies: [{ ...commandToOpen(location), title: 'Open the File' }],
  };
}

/** It is not trusted, so nothing in a message can run a command. */
function tooltipOf(notes: readonly Note[]): MarkdownString {
  const tooltip = new MarkdownString();
  for (const { message } of notes) {
    for (const [index, part] of message.replace(/\s+/g, ' ').split('`').entries()) {
      if (index % 2 === 1 && part !== '') tooltip.appendMarkdown(`\`${part}\``);
      // `appendText` would join the words with spaces that do not wrap.
      else tooltip.appendMarkdown(part.replace(/[!-/:-@[-`{-~]/g, '\\$&'));
    }
    tooltip.appendMarkdown('\n\n');
  }
  return tooltip.appendMarkdown('Click for actions.');
}

async function showMenu({ notes }: Report): Promise<void> {
  type Choice = QuickPickItem & { readonly action?: Command };
  const choices: Choice[] = [
    ...notes.flatMap(({ message, remedies }) =>
      remedies.map((action, index) => ({
        label: action.title,
        detail: index === 0 ? message.replaceAll('`', '') : undefined,
        action,
      })),
    ),
    { label: '', kind: QuickPickItemKind.Separator },
    ...[SHOW_MODULES, SHOW_LOG, openSettings('Open Settings', '@ext:namesake.rust-namesake'), RESTART].map(
      (action) => ({ label: action.title, action }),
    ),
  ];
  const action = (await window.showQuickPick(choices, { title: 'Namesake' }))?.action;
  if (action) await commands.executeCommand(action.command, ...((action.arguments ?? []) as unknown[]));
}
