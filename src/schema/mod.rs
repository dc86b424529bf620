//! How a kind of block declares its keys and checks.
//!
//! Validation, the input tables, `explain`, `new`, the language server and the reference page all
//! read these declarations. A key's description is the entry `kind.key` of the wording files.

mod key;
mod kind;

pub use key::*;
pub use kind::*;

/// Declares a constant for each key or check of a kind, and a list of them all.
macro_rules! declare {
    ($list:ident: $ty:ident of $kind:literal { $($name:ident = $declaration:expr;)* }) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum $list { $($name),* }
        $(pub const $name: &$crate::schema::$ty = &$declaration.placed($kind, $list::$name as usize);)*
        pub const $list: &[&$crate::schema::$ty] = &[$($name),*];
    };
}
pub(crate) use declare;
