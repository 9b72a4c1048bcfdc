// Converts the protocol's places to VS Code's.
import { type Command, Range, Uri } from 'vscode';
import type { Location, Range as LspRange } from 'vscode-languageclient';

export function rangeOf({ start, end }: LspRange): Range {
  return new Range(start.line, start.character, end.line, end.character);
}

/** For a link, which has no other place for a position. */
export function uriOf({ uri, range: { start } }: Location): Uri {
  return Uri.parse(uri).with({ fragment: `L${start.line + 1},${start.character + 1}` });
}

export function commandToOpen({ uri, range: { start } }: Location): Command {
  return {
    title: 'Open',
    command: 'vscode.open',
    arguments: [Uri.parse(uri), { selection: rangeOf({ start, end: start }) }],
  };
}
