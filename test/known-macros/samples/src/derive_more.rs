// Before 1.0, the derives were in the crate itself.
use derive_more0 as more;

#[derive(more::Add, more::Sub, more::BitAnd, more::BitOr, more::BitXor, more::Not, more::Neg, more::Sum)]
#[derive(more::AddAssign, more::SubAssign, more::BitAndAssign, more::BitOrAssign, more::BitXorAssign)]
#[derive(more::Mul, more::Div, more::Rem, more::Shl, more::Shr)]
#[derive(more::MulAssign, more::DivAssign, more::RemAssign, more::ShlAssign, more::ShrAssign)]
#[derive(more::Display, more::Binary, more::Octal, more::LowerHex, more::UpperHex, more::LowerExp, more::UpperExp)]
#[derive(more::AsRef, more::AsMut, more::Constructor, more::From, more::Into, more::FromStr)]
struct Number(::std::primitive::i32);

#[derive(more::Mul, more::Product)]
#[mul(forward)]
struct Factor(crate::Count);

#[derive(more::Deref, more::DerefMut, more::Index, more::IndexMut, more::IntoIterator)]
struct List(::std::vec::Vec<crate::Count>);

#[derive(more::Pointer)]
struct Address(&'static crate::Count);

#[derive(more::Add, more::Not, more::From, more::IsVariant, more::TryInto, more::Unwrap)]
enum Value {
    Whole(crate::Count),
    Small(crate::Byte),
    Empty,
}

#[derive(Debug, more::Display, more::Error)]
#[display(fmt = "fault: {}")]
enum Fault {
    #[display(fmt = "failed: {}", source)]
    Failed { source: crate::Failure },
    Other,
}
