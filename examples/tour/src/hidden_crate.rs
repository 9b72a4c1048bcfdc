//! Stop 4: a module that is declared right here wins over a crate of the same name.

mod trace {
    pub fn flush() {}
}

// This compiles since Rust 1.72, but a reader may expect the crate. A hint offers both spellings.
// Delete `flush` above, and the hint becomes an error whose fix is `::trace`.
use trace::flush;

pub fn run() {
    flush();
}
