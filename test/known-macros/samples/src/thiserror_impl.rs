#[derive(Debug, thiserror::Error)]
enum Fault<T> {
    #[error("plain")]
    Plain,
    #[error("{0} of {all}", all = crate::one())]
    Formatted(T),
    #[error("at {path}")]
    Caused { path: ::std::path::PathBuf, source: crate::Failure },
    #[error(transparent)]
    Wrapped(#[from] crate::Failure),
}
