// What the samples share. The test declares their modules below it.
// They spell out paths, so that a bare `String` in an expansion is the macro's own.
#![allow(dead_code, deprecated)]

pub type Text = String;
pub type Count = u32;
pub type Byte = u8;
pub type Flag = bool;
pub type Failure = std::io::Error;
pub type Outcome = Result<Count, Failure>;

pub fn work() -> Outcome {
    Ok(1)
}

pub fn one() -> Count {
    1
}
