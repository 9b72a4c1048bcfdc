// What the server tells the user, apart from diagnostics.
import { type Connection, MessageType, ShowMessageNotification } from 'vscode-languageserver/node';

export interface Log {
  info(message: string): void;
  /** Pops up in the editor, and goes to the log too. */
  alert(message: string): void;
  /** `during` completes "Internal error in ...". */
  internalError(during: string, error: unknown): void;
}

export function createLog(connection: Connection): Log {
  return {
    info: (message) => connection.console.info(message),
    alert: (message) => {
      connection.console.warn(message);
      // VS Code makes a link of `[text](command:…)` in a pop-up, and the message may quote a manifest.
      const harmless = message.replaceAll('](', '] (');
      void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message: harmless });
    },
    internalError: (during, error) => {
      connection.console.error(`Internal error in ${during}: ${error instanceof Error ? error.stack : String(error)}`);
    },
  };
}
