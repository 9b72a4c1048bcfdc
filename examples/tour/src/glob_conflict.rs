//! Stop 1: two globs may bring the same name, until someone uses it.

mod engine {
    pub fn start() {}
    pub fn refuel() {}
}

mod timer {
    pub fn start() {}
    pub fn reset() {}
}

// Hover a `*` to see what it brings, and which of those names are in conflict.
use engine::*;
use timer::*;

pub fn run() {
    refuel();
    reset();
    // Hover `start` to see both rivals. Then pick one with a quick fix (Ctrl+. or Cmd+.).
    start();
}
