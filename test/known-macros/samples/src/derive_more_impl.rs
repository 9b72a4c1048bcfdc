use derive_more as more;

#[derive(more::Add, more::Sub, more::BitAnd, more::BitOr, more::BitXor, more::Not, more::Neg, more::Sum)]
#[derive(more::AddAssign, more::SubAssign, more::BitAndAssign, more::BitOrAssign, more::BitXorAssign)]
#[derive(more::Mul, more::Div, more::Rem, more::Shl, more::Shr)]
#[derive(more::MulAssign, more::DivAssign, more::RemAssign, more::ShlAssign, more::ShrAssign)]
#[derive(more::Display, more::Binary, more::Octal, more::LowerHex, more::UpperHex, more::LowerExp, more::UpperExp)]
#[derive(more::AsRef, more::AsMut, more::Constructor, more::From, more::Into, more::FromStr)]
#[derive(more::Debug, more::Eq, more::PartialEq)]
struct Number(::std::primitive::i32);

#[derive(more::Mul, more::Product)]
#[mul(forward)]
struct Factor(crate::Count);

#[derive(more::Deref, more::DerefMut, more::Index, more::IndexMut, more::IntoIterator)]
struct List(::std::vec::Vec<crate::Count>);

#[derive(more::Pointer)]
struct Address(&'static crate::Count);

#[derive(more::Add, more::Not, more::From, more::IsVariant, more::TryInto, more::TryUnwrap, more::Unwrap)]
enum Value {
    Whole(crate::Count),
    Small(crate::Byte),
    Empty,
}

#[derive(more::Display, more::FromStr, more::TryFrom)]
#[try_from(repr)]
#[repr(u8)]
enum Level {
    Low,
    High,
}

#[derive(more::Debug, more::Display, more::Error)]
enum Fault {
    #[display("failed: {source}")]
    Failed { source: crate::Failure },
    Other,
}
