// `namesake tree`.
import assert from 'node:assert/strict';
import { namesake } from './run';
import { writePackage } from './scratch';

const FILES = {
  'src/lib.rs': 'pub mod net;\nuse net::*;\nuse gone::*;\nmod lost;\n#[cfg(test)]\nmod tests { use super::*; }\n',
  'src/net.rs': 'macro_rules! make { () => { pub(crate) mod tcp {} } }\nmake!();\npub use tcp::*;\n',
  'src/main.rs': 'fn main() {}\n',
};

describe('namesake tree', () => {
  it('prints each target once, with files, visibility and globs', () => {
    const { status, stdout } = namesake(writePackage(FILES), ['tree']);
    assert.equal(status, 0);
    assert.deepEqual(stdout.replaceAll('\\', '/').split('\n'), [
      'app (lib)  src/lib.rs',
      '├── use net::*  -> app::net',
      '├── use gone::*  -> (unresolved)',
      '├── pub mod net  src/net.rs',
      '│   ├── pub use tcp::*  -> app::net::tcp',
      '│   └── pub(crate) mod tcp  (inline)',
      '├── mod lost  (its file is missing)',
      '└── mod tests  (off: cfg(test))',
      '',
      'app (bin)  src/main.rs',
      '',
    ]);
  });

  it('shows the test build, and only the crates that hold a given file', () => {
    const { stdout } = namesake(writePackage(FILES), ['tree', '--tests', 'src/net.rs']);
    assert.ok(stdout.endsWith('└── mod tests  (inline)\n    └── use super::*  -> app\n'), stdout);
  });
});
