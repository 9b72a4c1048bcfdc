//! The route that `Disc` takes to stop 2.

pub mod prelude {
    pub use super::flat::*;
}

mod flat {
    pub use super::round::Circle as Disc;
}

mod round {
    /// Every point at one distance from a centre.
    pub struct Circle {
        pub radius: f64,
    }
}
