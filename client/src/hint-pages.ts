// Opens the page that explains one of Namesake's own hints, rendered and not as Markdown source.
import { commands, type Diagnostic, type Disposable, type ExtensionContext, Uri } from 'vscode';

const COMMAND = 'namesake.showHintPage';

export function showHintPages({ extensionUri }: ExtensionContext): Disposable {
  return commands.registerCommand(COMMAND, async (code: unknown) => {
    if (typeof code !== 'string' || !/^\w+$/.test(code)) return;
    await commands.executeCommand(
      'markdown.showPreviewToSide',
      Uri.joinPath(extensionUri, 'docs', 'hints', `${code}.md`),
    );
  });
}

export function linkToHintPage({ code }: Diagnostic): void {
  if (typeof code !== 'object' || code.target.scheme !== 'file') return;
  code.target = Uri.from({ scheme: 'command', path: COMMAND, query: JSON.stringify([code.value]) });
}
