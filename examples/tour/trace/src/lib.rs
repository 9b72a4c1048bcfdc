//! A dependency whose name the tour's own modules also use.

/// Writes out the events that the `trace` crate has gathered.
pub fn flush() {}
