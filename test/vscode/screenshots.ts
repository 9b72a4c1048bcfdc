// `npm run screenshots`: takes the pictures of the extension's README, in the tour.
import fs from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { ROOT, writeFolder } from '../cli/scratch';
import { Window } from './window';

const SETTINGS = {
  'breadcrumbs.enabled': false,
  'editor.stickyScroll.enabled': false,
  'editor.wordWrap': 'on',
  'editor.hover.above': false,
  'editor.scrollBeyondLastLine': false,
  'workbench.activityBar.location': 'hidden',
};
/** All but the title bar. */
const CLIP = { x: 0, y: 35, width: 1200, height: 565 };

async function main(window: Window) {
  const tour = `${writeFolder({})}/tour`;
  fs.cpSync(`${ROOT}/examples/tour`, tour, { recursive: true });
  writeFolder({ 'src/draft.rs': '' }, tour);
  const shoot = async (name: string) => {
    await delay(1500);
    await window.page.screenshot({ path: `${ROOT}/images/${name}.png`, clip: CLIP });
  };
  await window.open(tour, { settings: SETTINGS, size: [CLIP.width, CLIP.y + CLIP.height] });
  await window.openFile('src/glob_conflict.rs');
  await window.run('Focus on Rust Modules View');
  await window.page.getByRole('button', { name: /Explorer Section/ }).click();
  await window.openFile('src/glob_conflict.rs');
  await window.goTo(21, 7);
  await window.findFix('Import');
  await shoot('ambiguity');

  await window.openFile('src/glob_chain.rs');
  await window.goTo(9, 18);
  await window.hover('gets here');
  await shoot('route');

  await window.openFile('src/unresolved_import.rs');
  await window.goTo(4, 12);
  await window.press('Control+B');
  await window.run('Namesake: Explain This Name');
  await shoot('explanation');
}

const window = new Window();
main(window).finally(() => window.close());
