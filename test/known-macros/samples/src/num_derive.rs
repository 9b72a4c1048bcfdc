use num_derive::{FromPrimitive, ToPrimitive};

#[derive(FromPrimitive, ToPrimitive)]
enum Level {
    Low = 1,
    High,
}

#[derive(FromPrimitive, ToPrimitive)]
struct Wrapper(crate::Count);
