//! Stop 3: `trace` is a dependency, and also a module that a glob brings.

mod tools {
    pub mod trace {
        pub fn flush() {}
    }
}

use tools::*;

// An import may not guess. The quick fixes write `::trace` for the crate, or `self::trace` for the module.
use trace::flush;

pub fn run() {
    flush();
}
