// Reads the user's settings, and which documents are ours.
import { extensions, languages, type TextDocument, workspace } from 'vscode';
import { readSettings, type Settings, SETTINGS_SECTION } from '../../shared/settings';

export const DOCUMENTS = [
  { language: 'rust', scheme: 'file' },
  { language: 'rust', scheme: 'untitled' },
];

export function isRust(document: TextDocument): boolean {
  return languages.match(DOCUMENTS, document) > 0;
}

export function userSettings(): Settings {
  return readSettings(workspace.getConfiguration().get(SETTINGS_SECTION));
}

/** With `auto` settled. VS Code lists an extension only while it is enabled, which rust-analyzer is not without trust. */
export function serverSettings(): Settings {
  const settings = userSettings();
  const isBeside = settings.besideRustAnalyzer === 'auto' && extensions.getExtension('rust-lang.rust-analyzer');
  return isBeside ? { ...settings, besideRustAnalyzer: 'always' } : settings;
}
