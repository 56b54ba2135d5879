//! Signatures are as in Rust, but an impl's parameters and a `where` clause are in square brackets.

/// Calls each function or method of a module, type or trait from one that has the listed signature.
macro_rules! calls {
    (mod $module:ident { $($members:tt)* }) => {
        calls!(@each [$module] [] [] (), (), $($members)*);
    };
    (impl $params:tt $owner:ty $(where [$($bound:tt)*])? { $($members:tt)* }) => {
        calls!(@each [<$owner>] $params [$($($bound)*)?] $owner, (), $($members)*);
    };
    (trait [$($life:lifetime,)* $($ty:ident $(: $is:path)?),*] $trait:path { $($members:tt)* }) => {
        calls! {
            @each [<This as $trait>] [$($life,)* $($ty $(: $is)?),*] [This: $trait] This, ($($ty,)*),
            $($members)*
        }
    };
    (@each $path:tt [$($param:tt)*] [$($bound:tt)*] $owner:ty, $others:ty, $(
        fn $name:ident $(<$($life:lifetime),* $(,)? $($ty:ident $(: $is:ident)?),*>)? ($($args:tt)*) $(-> $result:ty)?
        $(where [$($own:tt)*])?;
    )*) => {
        const _: () = {
            struct Pin<Owner, Others>(Owner, Others);
            impl<$($param)*> Pin<$owner, $others> where $($bound)* {$(
                calls! {
                    @one $path $name [$($($life)*)?] [$($($ty)*)?]
                    [$(-> $result)? where $($($($ty: $is,)?)*)? $($($own)*)?] $($args)*
                }
            )*}
        };
    };
    (@one $path:tt $name:ident $lives:tt $types:tt $tail:tt &mut self $(, $($args:tt)*)?) => {
        calls!(@fn $path $name $lives $types $tail [&mut self,] [&mut self.0,] $($($args)*)?);
    };
    (@one $path:tt $name:ident $lives:tt $types:tt $tail:tt &self $(, $($args:tt)*)?) => {
        calls!(@fn $path $name $lives $types $tail [&self,] [&self.0,] $($($args)*)?);
    };
    (@one $path:tt $name:ident $lives:tt $types:tt $tail:tt self $(, $($args:tt)*)?) => {
        calls!(@fn $path $name $lives $types $tail [self,] [self.0,] $($($args)*)?);
    };
    (@one $path:tt $name:ident $lives:tt $types:tt $tail:tt $($args:tt)*) => {
        calls!(@fn $path $name $lives $types $tail [] [] $($args)*);
    };
    (@fn [$($path:tt)*] $name:ident [$($life:lifetime)*] [$($ty:ident)*] [$($tail:tt)*]
        [$($receiver:tt)*] [$($this:tt)*] $($arg:ident: $of:ty),*) => {
        fn $name<$($life,)* $($ty),*>($($receiver)* $($arg: $of),*) $($tail)* {
            $($path)*::$name::<$($ty),*>($($this)* $($arg),*)
        }
    };
}

/// Implements a trait with the listed members alone, so that it can gain no other without a default.
macro_rules! implements {
    (trait [$($param:tt)*] $trait:path { $(type $out:ident;)* $(
        fn $name:ident $(<$($life:lifetime),* $(,)? $($ty:ident $(: $is:ident)?),*>)? ($($args:tt)*) $(-> $result:ty)?
        $(where [$($own:tt)*])?;
    )* }) => {
        const _: () = {
            struct Pin;
            impl<$($param)*> $trait for Pin {
                $(type $out = ();)*
                $(fn $name<$($($life,)* $($ty $(: $is)?),*)?>($($args)*) $(-> $result)? where $($($own)*)? {
                    loop {}
                })*
            }
        };
    };
}

/// Reads each public field, or each constant, at its listed type.
macro_rules! reads {
    (struct $params:tt $owner:ty { $($field:ident: $of:ty,)* }) => {
        $(reads!(@one $params (it: $owner) -> $of { it.$field });)*
    };
    (const $params:tt $owner:ty { $($name:ident: $of:ty,)* }) => {
        $(reads!(@one $params () -> $of { <$owner>::$name });)*
    };
    (@one [$($param:tt)*] $($function:tt)*) => {
        const _: () = {
            fn read<$($param)*> $($function)*
        };
    };
}

/// Checks that a generic type has a trait, under the listed bounds alone.
macro_rules! has {
    ([$($param:tt)*] $owner:ty: $trait:path) => {
        const _: () = {
            fn has<It: $trait>() {}
            fn check<$($param)*>() {
                has::<$owner>()
            }
        };
    };
}
