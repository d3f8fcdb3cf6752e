//! Takes a language that a build script made into a program.

/// Declares the module that a build script made with [`compile`](crate::build::compile) or
/// [`compile_typed`](crate::build::compile_typed). A name that is a keyword is written as in
/// `mod r#type`.
#[macro_export]
macro_rules! include_language {
    ($(#[$attribute:meta])* $visibility:vis mod $name:ident) => {
        $(#[$attribute])*
        #[allow(dead_code, hidden_glob_reexports)]
        $visibility mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".lrmend.rs"));
        }
    };
}
