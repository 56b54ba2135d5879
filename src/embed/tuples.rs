//! Tuples and sums of each width.

use super::Error;
use super::data::{Cross, Data, DataTy, Form, Spent, inject, matching};
use super::function::Exports;
use super::link::Place;
use crate::Failure;
use crate::runtime::port::{Done, Port};
use crate::types::{HList, Sum, Tuple, Unit};

impl Data for () {
    type Ty = Unit;
}
impl Cross for () {
    const FORM: Form = Form::Tuple(&[]);

    #[inline]
    fn copy_in(&self, port: &mut dyn Port) -> Done {
        port.make_tuple(0)
    }
    #[inline]
    fn copy_out(port: &mut dyn Port, _: &mut Spent) -> Result<(), Failure> {
        port.open_tuple(0);
        Ok(())
    }
}

/// Gives `$each!` every prefix of the list that has a last item: that item, and then the prefix.
macro_rules! prefixes {
    ($each:ident $($all:tt)*) => { prefixes!(@ $each [] $($all)*); };
    (@ $each:ident [$($done:tt)*]) => {};
    (@ $each:ident [$($done:tt)*] $next:tt $($rest:tt)*) => {
        $each!($next $($done)* $next);
        prefixes!(@ $each [$($done)* $next] $($rest)*);
    };
}

macro_rules! tuple {
    (($last:ident $last_index:tt $width:tt) $(($part:ident $index:tt $_width:tt))*) => {
        impl<$($part: Data),*> Data for ($($part,)*) {
            type Ty = Tuple<HList![$($part::Ty),*]>;
        }
        impl<$($part: Data),*> Cross for ($($part,)*) {
            const FORM: Form = Form::Tuple(&[$($part::FORM),*]);

            fn copy_in(&self, port: &mut dyn Port) -> Done {
                $(self.$index.copy_in(port)?;)*
                port.make_tuple($width)
            }
            fn copy_out(port: &mut dyn Port, spent: &mut Spent) -> Result<Self, Failure> {
                port.open_tuple($width);
                Ok(($($part::copy_out(port, spent)?,)*))
            }
        }
        impl<$($part: DataTy),*> DataTy for Tuple<HList![$($part),*]> {
            matching!(($($part::Rust,)*));
        }
        impl<$($part: Exports),*> Exports for Tuple<HList![$($part),*]> {
            type Functions<'h> = ($($part::Functions<'h>,)*);

            fn link<'h>(place: Place<'_, 'h>) -> Result<Self::Functions<'h>, Error> {
                Ok(($($part::link(place.field($index, $width)?)?,)*))
            }
        }
    };
}

macro_rules! sum {
    // That one is a `Result`, an `Option` or a `bool`.
    ((B 1 2) $($parts:tt)*) => {};
    (($last:ident $last_index:tt $width:tt) $(($part:ident $index:tt $_width:tt))*) => { pastey::paste! {
        #[doc = concat!("A value of a sum type whose summands number ", $width, ".")]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum [<Sum $width>]<$($part),*> {$(
            #[doc = concat!("`inj ", $index, "`")]
            [<Inj $index>]($part),
        )*}

        impl<$($part: Data),*> Data for [<Sum $width>]<$($part),*> {
            type Ty = Sum<HList![$($part::Ty),*]>;
        }
        impl<$($part: Data),*> Cross for [<Sum $width>]<$($part),*> {
            const FORM: Form = Form::Sum(&[$($part::FORM),*]);

            fn copy_in(&self, port: &mut dyn Port) -> Done {
                match self {
                    $(Self::[<Inj $index>](payload) => inject($index, $width, payload, port),)*
                }
            }
            fn copy_out(port: &mut dyn Port, spent: &mut Spent) -> Result<Self, Failure> {
                let summands: [fn(&mut dyn Port, &mut Spent) -> _; $width] =
                    [$(|port, spent| $part::copy_out(port, spent).map(Self::[<Inj $index>])),*];
                summands[port.open_inj() as usize](port, spent)
            }
        }
        impl<$($part: DataTy),*> DataTy for Sum<HList![$($part),*]> {
            matching!([<Sum $width>]<$($part::Rust),*>);
        }
    }};
}

macro_rules! both {
    ($($parts:tt)*) => {
        tuple!($($parts)*);
        sum!($($parts)*);
    };
}

// A type parameter, its index, and the width of what ends with it.
prefixes!(both (A 0 1) (B 1 2) (C 2 3) (D 3 4) (E 4 5) (F 5 6) (G 6 7) (H 7 8) (I 8 9) (J 9 10) (K 10 11) (L 11 12));
