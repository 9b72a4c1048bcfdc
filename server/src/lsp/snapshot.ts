// What a request is answered from. It holds only until the next `await`, when an edit may come in.
import type { ClientCapabilities } from 'vscode-languageserver/node';
import type { Settings } from '../../../shared/settings';
import type { Analysis } from '../ide/analysis';
import type { Locator } from './positions';

export interface Snapshot extends Locator {
  readonly analysis: Analysis;
  readonly capabilities: ClientCapabilities;
  readonly settings: Settings;
  readonly explainCommand: string | undefined;
  /** Grows whenever the analysis is changed. */
  readonly revision: number;
  readonly isExcluded: (path: string) => boolean;
}
