// Projects with only path dependencies. The tests state what they hold, and real cargo confirms it.
import { emptyFiles, type Files, library, manifest } from './fixture';

export const EVERY_TARGET: Files = {
  'Cargo.toml': manifest(
    'my-app',
    `[workspace]
     [features]
     extra = []
     [dependencies]
     macros = { path = "macros" }
     ffi = { path = "ffi" }
     alias-name = { path = "odd", package = "odd-package" }
     [dev-dependencies]
     checks = { path = "checks" }
     [build-dependencies]
     odd-builder = { path = "builder" }
     [[bin]]
     name = "untested"
     test = false
     bench = false
     edition = "2018"
     [[bin]]
     name = "gated"
     required-features = ["extra"]
     [[test]]
     name = "bare"
     harness = false
     [[test]]
     name = "skipped"
     test = false
     [[example]]
     name = "tested"
     test = true
     [[example]]
     name = "moved"
     path = "examples/elsewhere.rs"`,
  ),
  ...emptyFiles(`build.rs src/lib.rs src/main.rs src/bin/untested.rs src/bin/gated.rs src/bin/nested/main.rs
    src/bin/.hidden.rs tests/bare.rs tests/skipped.rs tests/plain.rs tests/common/mod.rs examples/tested.rs
    examples/elsewhere.rs benches/speed.rs`),
  ...library('macros', 'macros', '[lib]\nproc-macro = true'),
  ...library('ffi', 'ffi', '[lib]\ncrate-type = ["cdylib"]\ntest = false\nbench = false'),
  ...library('odd', 'odd-package', '[lib]\nname = "odd_lib"\ntest = false'),
  ...library('builder', 'odd-builder', '[lib]\nname = "builder"'),
  ...library('checks', 'checks', '[dependencies]\nmy-app = { path = ".." }'),
};

export const EDITION_2015: Files = {
  'Cargo.toml':
    '[package]\nname = "old"\nautoexamples = false\n[lib]\n[[bin]]\nname = "tool"\n[[bench]]\nname = "bench"',
  ...emptyFiles('src/old.rs src/main.rs src/bench.rs src/bin/ignored.rs tests/found.rs examples/off.rs benches/no.rs'),
};

const SHARED_FEATURES = ['normal', 'dev', 'build', 'macro', 'foreign', 'weak', 'strong', 'unasked'];

/** `shared` is asked for a different feature by each kind of dependent. */
export function featureSample(resolver: string): Files {
  const shared = (feature: string, path: string = '../shared'): string =>
    `shared = { path = "${path}", default-features = false, features = ["${feature}"] }`;
  return {
    'Cargo.toml': manifest(
      'app',
      `[workspace]
       resolver = "${resolver}"
       members = ["sibling"]
       exclude = ["deps"]
       [features]
       default = ["hidden?/on", "implicit/on"]
       reveal = ["dep:hidden"]
       both = []
       [dependencies]
       ${shared('normal', 'deps/shared')}
       macros = { path = "deps/macros" }
       hidden = { path = "deps/hidden", optional = true }
       implicit = { path = "deps/implicit", optional = true }
       [dev-dependencies]
       ${shared('dev', 'deps/shared')}
       [build-dependencies]
       ${shared('build', 'deps/shared')}
       [target.'cfg(target_os = "haiku")'.dependencies]
       ${shared('foreign', 'deps/shared')}
       [target.'cfg(any(windows, all(unix, not(target_os = "haiku"))))'.dependencies]
       native = { path = "deps/native" }
       [target.x86_64-pc-windows-msvc.dependencies]
       win = { path = "deps/win" }`,
    ),
    ...emptyFiles('build.rs src/lib.rs'),
    ...library('sibling', 'sibling', '[features]\ndefault = []\nboth = []\nown = []'),
    ...library(
      'deps/shared',
      'shared',
      `[features]\ndefault = ["unasked"]\n${SHARED_FEATURES.map((name) => `${name} = []`).join('\n')}`,
    ),
    ...library('deps/macros', 'macros', `[lib]\nproc-macro = true\n[dependencies]\n${shared('macro')}`),
    ...library('deps/hidden', 'hidden', `[features]\non = []\n[dependencies]\n${shared('weak')}`),
    ...library('deps/implicit', 'implicit', `[features]\non = []\n[dev-dependencies]\n${shared('strong')}`),
    ...library('deps/native', 'native'),
    ...library('deps/win', 'win'),
  };
}

export const INHERITANCE: Files = {
  'Cargo.toml': `[workspace]
    resolver = "2"
    members = ["crates/*", "tools/**/c[a-m]?"]
    exclude = ["crates/left-out"]
    [workspace.package]
    version = "2.3.4-rc.1"
    edition = "2024"
    rust-version = "1.85"
    [workspace.dependencies]
    brick = { path = "unlisted", package = "oven-classic", default-features = false, features = ["hot"] }
    outside = { path = "crates/left-out", default-features = false }
    [workspace.lints.rust]
    unused_imports = "deny"
    unused = { level = "allow", priority = -1 }`,
  'crates/bakery/Cargo.toml': `[package]
    name = "bakery"
    version.workspace = true
    edition.workspace = true
    rust-version.workspace = true
    [lints]
    workspace = true
    [dependencies]
    brick = { workspace = true, features = ["wide"] }
    outside = { workspace = true, default-features = true }`,
  ...emptyFiles('crates/bakery/src/lib.rs crates/README.md'),
  ...library('crates/left-out', 'outside', '[features]\ndefault = []'),
  ...library('unlisted', 'oven-classic', '[features]\nhot = []\nwide = []\ncold = []'),
  ...library('tools/deep/cli', 'cli'),
};
