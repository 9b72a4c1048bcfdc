use zeroize::{Zeroize, ZeroizeOnDrop};

#[derive(Zeroize, ZeroizeOnDrop)]
struct Secret {
    key: crate::Count,
    #[zeroize(skip)]
    id: crate::Count,
}

#[derive(Zeroize)]
#[zeroize(drop)]
enum Either {
    Empty,
    Full(crate::Count),
}
