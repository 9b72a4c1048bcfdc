//! Stop 2: nothing is wrong here, but no line of this file says what `Disc` is.

use crate::shapes::prelude::*;

pub fn run() {
    // Hover `Disc`: it came through two globs and a rename, and each step links to its line.
    // Then change `as Disc` in shapes.rs, and watch an error appear here.

    let wheel = Disc { radius: 2.0 };
    println!("{}", wheel.radius);
}
