// A VS Code window with the packaged extension installed, driven by keys and clicks as a user would.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { type Browser, chromium, type Locator, type Page } from 'playwright-core';
import { name, version } from '../../package.json';
import { EDITOR_ENTRY, EDITOR_NODE, findProgram } from '../../scripts/vscode/install';
import { ROOT, writeFolder } from '../cli/scratch';

export const VSIX = path.join(ROOT, `${name}-${version}.vsix`);

/** The tests have a network to themselves, and one window at a time. */
const ADDRESS = '127.0.0.1:8199';
/** Only a failing test waits this long. */
const PATIENCE = 40_000;

const FOCUSED_EDITOR = '.editor-group-container.active .monaco-editor.focused';

const SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.tips.enabled': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.editor.enablePreview': false,
  'chat.disableAIFeatures': true,
  'remote.autoForwardPorts': false,
  'git.enabled': false,
  'files.autoSave': 'off',
  'workbench.reduceMotion': 'on',
  'editor.cursorBlinking': 'solid',
  'editor.minimap.enabled': false,
  'editor.acceptSuggestionOnEnter': 'off',
  'security.workspace.trust.startupPrompt': 'never',
};
const EDITOR_FLAGS =
  '--auth none --disable-telemetry --disable-update-check --disable-proxy --disable-getting-started-override';
const BROWSER_FLAGS =
  '--disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync';

/** Tries until the check stops throwing, and returns its result. */
export async function eventually<T>(check: () => T | Promise<T>): Promise<T> {
  for (const deadline = Date.now() + PATIENCE; ; await delay(100)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

export class Window {
  page: Page;
  #home = writeFolder({});
  #browser: Browser | undefined;
  #editor;

  /** `target` is a folder or a `.code-workspace` file. `extensions` are further ones, each as its files. */
  async open(target: string, { settings = {}, env = {}, extensions = [], isTrusted = true, size = [1280, 800] } = {}) {
    writeFolder({ 'data/User/settings.json': JSON.stringify({ ...SETTINGS, ...settings }) }, this.#home);
    const flags = [
      EDITOR_ENTRY,
      '--config',
      `${this.#home}/config.yaml`,
      '--user-data-dir',
      `${this.#home}/data`,
      ...EDITOR_FLAGS.split(' '),
    ];
    const toolchain = { RUSTUP_HOME: `${os.homedir()}/.rustup`, CARGO_HOME: `${os.homedir()}/.cargo` };
    const options = { env: { ...toolchain, ...process.env, HOME: this.#home, EXTENSIONS_GALLERY: '{}', ...env } };
    const packages = [VSIX, ...extensions.map(packageOf)];
    execFileSync(EDITOR_NODE, [...flags, ...packages.flatMap((file) => ['--install-extension', file])], {
      ...options,
      stdio: 'pipe',
    });
    const serve = [...flags, '--bind-addr', ADDRESS, ...(isTrusted ? ['--disable-workspace-trust'] : [])];
    this.#editor = spawn(EDITOR_NODE, serve, { ...options, stdio: 'ignore', detached: true });
    process.on('exit', this.#kill);
    this.#browser = await chromium.launch({ executablePath: findProgram('chromium'), args: BROWSER_FLAGS.split(' ') });
    this.page = await this.#browser.newPage({ viewport: { width: size[0], height: size[1] } });
    this.page.setDefaultTimeout(PATIENCE);
    await eventually(() => fetch(`http://${ADDRESS}/healthz`));
    await this.page.goto(
      `http://${ADDRESS}/?${target.endsWith('.code-workspace') ? 'workspace' : 'folder'}=${encodeURIComponent(target)}`,
    );
    await this.page.waitForSelector('.explorer-folders-view .monaco-list-row');
  }

  async close() {
    await this.#browser?.close();
    const exited = this.#editor?.exitCode === null && once(this.#editor, 'exit');
    this.#kill();
    await exited;
  }

  /** The editor leads a process group, which holds the extension host and the language server. */
  #kill = () => {
    if (this.#editor?.exitCode === null) process.kill(-this.#editor.pid, 'SIGKILL');
    this.#editor = undefined;
  };

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  type(text: string) {
    return this.page.keyboard.type(text);
  }

  /**
   * The editor redraws a line under the pointer, which Playwright's own click takes for a miss. It also redraws one as
   * colours and links come in, so the text may be gone or moved: the click is repeated until `effect` is in sight.
   */
  clickText(text: Locator, effect: Locator, modifier?: string) {
    return eventually(async () => {
      if (!(await effect.isVisible())) await this.#click(text, modifier);
      await effect.waitFor({ timeout: 3000 });
    });
  }

  async #click(text: Locator, modifier?: string) {
    const { keyboard, mouse } = this.page;
    const box = await text.boundingBox({ timeout: 3000 });
    if (!box) throw new Error('The text is not in sight.');
    const { x, y, width, height } = box;
    if (modifier) await keyboard.down(modifier);
    await mouse.move(x + width / 2, y + height / 2, { steps: 3 });
    await mouse.click(x + width / 2, y + height / 2, { delay: 100 });
    if (modifier) await keyboard.up(modifier);
  }

  /** Types into the quick input, and takes the first row that has the label. */
  async pick(query: string, label: string) {
    const row = this.page.locator('.quick-input-list .monaco-list-row:visible', { hasText: label }).first();
    await eventually(async () => {
      await this.press('Escape', 'F1');
      await this.page.locator('.quick-input-box input').fill(query, { timeout: 3000 });
      await row.click({ timeout: 3000 });
    });
    // Left where it is, the pointer would raise a tooltip.
    await this.page.mouse.move(0, 0);
  }

  run(command: string) {
    return this.pick(`>${command}`, command);
  }

  async openFile(file: string) {
    await this.pick(file, path.basename(file));
    await this.whenIn(file);
  }

  /** A file's tab shows before its editor takes keys, and a key pressed in between is lost. */
  async whenIn(file: string) {
    await this.page.waitForSelector(`${FOCUSED_EDITOR}[data-uri$="/${file}"] .view-line`);
  }

  /** Both count from 1. */
  async goTo(line: number, column: number) {
    await this.pick(`:${line}:${column}`, `line ${line}`);
    await this.whenAt(line, column);
  }

  async whenAt(line: number, column: number) {
    await this.page.waitForSelector(FOCUSED_EDITOR);
    const hasText = new RegExp(`Ln ${line}, Col ${column}\\b`);
    await this.page.locator('[id="status.editor.selection"]', { hasText }).waitFor();
  }

  /** What the active editor shows, or the one with this ending of its URI. Lines are not in order in the page. */
  lines(ending?: string): Promise<string[]> {
    const editor = ending ? `.monaco-editor[data-uri*="${ending}"]` : '.editor-group-container.active .monaco-editor';
    return this.page
      .locator(`${editor} .view-line`)
      .evaluateAll((lines) =>
        lines
          .sort((a, b) => parseFloat(a.style.top) - parseFloat(b.style.top))
          .map((line) => line.textContent.replaceAll('\u00a0', ' ')),
      );
  }

  async text(selector: string): Promise<string> {
    return (await this.page.locator(`${selector}:visible`).allInnerTexts()).join('\n').replaceAll('\u00a0', ' ');
  }

  /** The status bar's item, with the name of its icon in front. */
  async status(): Promise<string> {
    const item = this.page.locator(STATUS_ITEM);
    const icon = /codicon-([\w-]+)/.exec(await item.locator('.codicon').getAttribute('class'))[1];
    return `${icon} ${(await item.innerText()).trim()}`;
  }

  async errorCount(): Promise<number> {
    return parseInt(await this.text('[id="status.problems"]'));
  }

  /** The rows in sight in the Problems panel. */
  problems(): Promise<string[]> {
    const rows = this.page.locator('.markers-panel .monaco-list-row[aria-level="2"]');
    return rows.evaluateAll((all) => all.map((row) => row.textContent));
  }

  async hover(wanted: string) {
    await eventually(async () => {
      await this.press('Escape', 'Control+K', 'Control+I');
      await this.page.locator('.monaco-hover:visible', { hasText: wanted }).waitFor({ timeout: 3000 });
    });
    return this.text('.monaco-hover');
  }

  /** Opens the quick fixes at the cursor, and returns the row of one. */
  async findFix(title: string) {
    const row = this.page.locator('.action-widget .monaco-list-row', { hasText: title }).first();
    await eventually(async () => {
      await this.press('Escape', 'Control+.');
      await row.waitFor({ timeout: 3000 });
    });
    return row;
  }

  async applyFix(title: string) {
    const row = await this.findFix(title);
    await eventually(async () => {
      if ((await row.getAttribute('class')).includes('focused')) return;
      await this.press('ArrowDown');
      throw new Error(`The fix "${title}" was not reached.`);
    });
    await this.press('Enter');
  }
}

export const STATUS_ITEM = '[id="namesake.rust-namesake.namesake.status"]';

function packageOf(files) {
  const cwd = writeFolder(files);
  const vsce = require.resolve('@vscode/vsce/vsce');
  const flags = ['--no-dependencies', '--allow-missing-repository', '--skip-license', '--out', 'extension.vsix'];
  execFileSync(process.execPath, [vsce, 'package', ...flags], { cwd, stdio: 'pipe' });
  return fs.realpathSync(path.join(cwd, 'extension.vsix'));
}
