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
import type { InactiveCode, Limit } from '../../shared/protocol';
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
const OPEN_SETTINGS: Command = {
  title: 'Choose Features, Target and Other Settings',
  command: 'workbench.action.openSettings',
  arguments: ['@ext:namesake.rust-namesake'],
};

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

  const document = window.activeTextEditor?.document;
  const answer = document && dimmer.lastAnswerFor(document);
  const onFile = answer ? notesOnFile(answer) : [];
  const notes = [...limits.map(noteOn), ...onFile];
  const worst = LIMITS.find(([wanted]) => limits.some(({ cause }) => cause === wanted));
  if (worst) return { text: worst[1], background: worst[0] === 'broken-project' ? 'warning' : undefined, notes };
  if (onFile.length > 0) return { text: '$(circle-slash) Namesake: file not checked', notes };
  const isBeside = serverSettings().besideRustAnalyzer === 'always';
  const ready = isBeside ? 'Ready. Completion, symbols and references are left to rust-analyzer.' : 'Ready.';
  return { text: '$(check) Namesake', notes: say(ready) };
}

function notesOnFile({ wholeFile: gate, isInCrate }: InactiveCode): Note[] {
  if (!gate)
    return isInCrate
      ? []
      : [{ message: 'This file is not checked, because no crate reaches it in this build.', remedies: [] }];
  const goToGate = { ...commandToOpen(gate.location), title: 'Go to the Condition' };
  return [{ message: `This file is not checked, because \`${gate.condition}\` is off.`, remedies: [goToGate] }];
}

function noteOn({ cause, message, location }: Limit): Note {
  if (cause === 'no-tools') {
    return {
      message: 'This workspace is not trusted, so neither cargo nor rustc is run. Only the manifests are read.',
      remedies: [{ title: 'Manage Workspace Trust', command: 'workbench.trust.manage' }],
    };
  }
  // A menu cuts a long message short, and the advice is at its end.
  const advice = message.slice(message.lastIndexOf('. ') + 1).trim();
  const title = advice === message ? 'Load Again' : `${advice} Then choose this to load again.`;
  if (!location) return { message, remedies: [{ ...RESTART, title }] };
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
  // `$(name)` would be drawn as an icon.
  const plain = (text: string): string => text.replaceAll('`', '').replaceAll('$(', '\\$(');
  const choices: Choice[] = [
    ...notes.flatMap(({ message, remedies }) =>
      remedies.map((action, index) => ({
        label: plain(action.title),
        detail: index === 0 ? plain(message) : undefined,
        action,
      })),
    ),
    { label: '', kind: QuickPickItemKind.Separator },
    ...[OPEN_SETTINGS, SHOW_MODULES, SHOW_LOG, RESTART].map((action) => ({ label: action.title, action })),
  ];
  const action = (await window.showQuickPick(choices, { title: 'Namesake' }))?.action;
  if (action) await commands.executeCommand(action.command, ...((action.arguments ?? []) as unknown[]));
}
