import assert from 'node:assert/strict';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { CancellationTokenSource } from 'vscode-languageserver/node';
import { Progress } from '../../server/src/lsp/progress';

function progressBar() {
  const [shown, user] = [[], new CancellationTokenSource()];
  const reporter = {
    token: user.token,
    begin: (title) => shown.push(title),
    report: (percentage, message) => shown.push(`${percentage}% ${message}`),
    done: () => shown.push('done'),
  };
  const progress = new Progress({ createWorkDoneProgress: async () => reporter }, () => shown.push('cancelled'));
  const advance = (time, done) => progress.advance(() => ({ done, total: 4 }), time);
  return { progress, advance, shown, user };
}

describe('the progress of a check', () => {
  it('is not shown when the check is brief', async () => {
    const { progress, advance, shown } = progressBar();
    for (const start of [0, 5000]) {
      advance(start, 1);
      advance(start + 100, 3);
      progress.finish();
    }
    await nextTurn();
    assert.deepEqual(shown, []);
  });

  it('is reported a few times a second, and can be cancelled', async () => {
    const { progress, advance, shown, user } = progressBar();
    for (const [time, done] of [
      [0, 1],
      [300, 2],
      [310, 3],
      [600, 4],
    ])
      advance(time, done);
    await nextTurn();
    user.cancel();
    progress.finish();
    await nextTurn();
    assert.deepEqual(shown, ['Namesake: checking', '25% 2/4 crates', '75% 4/4 crates', 'cancelled', 'done']);
  });
});
