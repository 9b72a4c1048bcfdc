// SYNTAX TEST "source.rust" "globs, renames and path roots"

   use north::*;
// ^^^ keyword.other.rust
//     ^^^^^ entity.name.namespace.root.namesake.rust
//            ^ keyword.control.import.glob.namesake.rust

   pub use crate::round::Circle as Disc;
//         ^^^^^ keyword.other.root.namesake.rust
//                ^^^^^ - entity.name.namespace.root.namesake.rust
//                              ^^ keyword.control.import.rename.namesake.rust
//                                 ^^^^ variable.other.alias.namesake.rust

   use ::trace::{
//     ^^ keyword.other.root.namesake.rust
//       ^^^^^ entity.name.namespace.root.namesake.rust
       Write as _, *, alias, // use a::*, b as c
//              ^ variable.other.alias.namesake.rust
//                 ^ keyword.control.import.glob.namesake.rust
//                    ^^^^^ - keyword.control.import.rename.namesake.rust
//                                     ^ - keyword.control.import.glob.namesake.rust
   };

   use selfish::r#type;
//     ^^^^^^^ entity.name.namespace.root.namesake.rust

   let area = width as f64;
//                  ^^ - keyword.control.import.rename.namesake.rust

   let text = "use a::*;";
//                    ^ - keyword.control.import.glob.namesake.rust
