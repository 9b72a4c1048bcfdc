#[derive(arbitrary::Arbitrary)]
struct Record<T> {
    value: T,
    #[arbitrary(default)]
    skipped: crate::Count,
    #[arbitrary(value = crate::one())]
    fixed: crate::Count,
}

#[derive(arbitrary::Arbitrary)]
enum Choice {
    Empty,
    Full(crate::Text),
}
