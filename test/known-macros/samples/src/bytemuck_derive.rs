use bytemuck::{AnyBitPattern, ByteEq, ByteHash, Contiguous, NoUninit, Pod, TransparentWrapper, Zeroable};

#[derive(Clone, Copy, Pod, Zeroable, ByteEq, ByteHash)]
#[repr(C)]
struct Pair(crate::Count, crate::Count);

#[derive(Clone, Copy, AnyBitPattern, NoUninit, TransparentWrapper)]
#[repr(transparent)]
#[transparent(crate::Count)]
struct Wrapper(crate::Count, ());

#[derive(Clone, Copy, Contiguous, NoUninit, Zeroable)]
#[repr(u8)]
enum Level {
    Low = 0,
    High = 1,
}
