// Files that a test appends to its program.

export const RUST_SRC = `
//- rust-src/core/src/option.rs
/// Maybe a value.
///
/// At length.
pub enum Option<T> {
    /// A value.
    Some(#[stable(since = "1.0.0")] T),
}`;

export const PROC_MACRO = `
//- pm/Cargo.toml
[package]
name = "pm"
[lib]
proc-macro = true
//- pm/src/lib.rs
#[proc_macro] pub fn make(input: TokenStream) -> TokenStream { input }`;
