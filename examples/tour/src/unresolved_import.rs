//! Stop 5: one mistake gives one error.

// Type the missing `s` of `collections`, and the error goes at once.
use std::collection::HashMap;

pub fn run() {
    // These uses of the failed import are not reported again.
    let mut stops: HashMap<u8, &str> = HashMap::new();
    stops.insert(5, "done");
}
