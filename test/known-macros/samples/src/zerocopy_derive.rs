use zerocopy::{ByteEq, ByteHash, FromBytes, FromZeros, Immutable, IntoBytes, KnownLayout, TryFromBytes, Unaligned};

#[derive(ByteEq, ByteHash, FromBytes, Immutable, IntoBytes, KnownLayout, Unaligned)]
#[repr(C)]
pub struct Pair {
    pub first: crate::Byte,
    second: crate::Byte,
}

#[derive(FromZeros, Immutable, IntoBytes, KnownLayout)]
#[repr(u8)]
enum Level {
    Low,
    High,
}

#[derive(TryFromBytes)]
#[repr(u8)]
enum Value {
    Empty,
    Full(crate::Flag),
}
