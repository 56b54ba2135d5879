//! The primitive operations: one table of names and types.

use super::data::{TypeId, Types};
use crate::types::shape::Tag;

/// Hands the table to `$then`. A row is `Variant, typed constructor, text name, purity, type`.
///
/// A `pure` operation always succeeds and depends on its operands alone. A `read` may be dropped
/// when unused, but not moved. An `effect` may fail, or be seen from outside.
#[doc(hidden)]
#[macro_export]
macro_rules! __for_each_op {
    ($then:ident) => {
        $then! {
            /// Adds, wrapping at 63 bits.
            Add add "add" pure (Int, Int) -> Int;
            /// Subtracts, wrapping at 63 bits.
            Sub sub "sub" pure (Int, Int) -> Int;
            /// Multiplies, wrapping at 63 bits.
            Mul mul "mul" pure (Int, Int) -> Int;
            /// Divides, truncating. Fails on zero.
            Div div "div" effect (Int, Int) -> Int;
            /// The remainder, with the dividend's sign. Fails on zero.
            Mod rem "mod" effect (Int, Int) -> Int;
            /// Bitwise and.
            And and "land" pure (Int, Int) -> Int;
            /// Bitwise or.
            Or or "lor" pure (Int, Int) -> Int;
            /// Bitwise exclusive or.
            Xor xor "lxor" pure (Int, Int) -> Int;
            /// Shifts left, by a count taken modulo 64.
            Shl shl "lsl" pure (Int, Int) -> Int;
            /// Shifts the 63 bits right with zeros, by a count taken modulo 64.
            Shr shr "lsr" pure (Int, Int) -> Int;
            /// Shifts right with the sign, by a count taken modulo 64.
            Sar sar "asr" pure (Int, Int) -> Int;
            /// `=` on integers.
            Eq eq "eq" pure (Int, Int) -> Bool;
            /// `<>` on integers.
            Ne ne "ne" pure (Int, Int) -> Bool;
            /// `<` on integers.
            Lt lt "lt" pure (Int, Int) -> Bool;
            /// `<=` on integers.
            Le le "le" pure (Int, Int) -> Bool;
            /// `>` on integers.
            Gt gt "gt" pure (Int, Int) -> Bool;
            /// `>=` on integers.
            Ge ge "ge" pure (Int, Int) -> Bool;

            /// Adds floats.
            FAdd fadd "fadd" pure (Float, Float) -> Float;
            /// Subtracts floats.
            FSub fsub "fsub" pure (Float, Float) -> Float;
            /// Multiplies floats.
            FMul fmul "fmul" pure (Float, Float) -> Float;
            /// Divides floats.
            FDiv fdiv "fdiv" pure (Float, Float) -> Float;
            /// Flips the sign.
            FNeg fneg "fneg" pure (Float) -> Float;
            /// Clears the sign.
            FAbs fabs "abs_float" pure (Float) -> Float;
            /// `=` on floats.
            FEq feq "feq" pure (Float, Float) -> Bool;
            /// `<>` on floats.
            FNe fne "fne" pure (Float, Float) -> Bool;
            /// `<` on floats.
            FLt flt "flt" pure (Float, Float) -> Bool;
            /// `<=` on floats.
            FLe fle "fle" pure (Float, Float) -> Bool;
            /// `>` on floats.
            FGt fgt "fgt" pure (Float, Float) -> Bool;
            /// `>=` on floats.
            FGe fge "fge" pure (Float, Float) -> Bool;
            /// The square root.
            Sqrt sqrt "sqrt" pure (Float) -> Float;
            /// The sine.
            Sin sin "sin" pure (Float) -> Float;
            /// The cosine.
            Cos cos "cos" pure (Float) -> Float;
            /// The tangent.
            Tan tan "tan" pure (Float) -> Float;
            /// The arc sine.
            Asin asin "asin" pure (Float) -> Float;
            /// The arc cosine.
            Acos acos "acos" pure (Float) -> Float;
            /// The arc tangent.
            Atan atan "atan" pure (Float) -> Float;
            /// The angle of the point with ordinate and abscissa given.
            Atan2 atan2 "atan2" pure (Float, Float) -> Float;
            /// The hyperbolic sine.
            Sinh sinh "sinh" pure (Float) -> Float;
            /// The hyperbolic cosine.
            Cosh cosh "cosh" pure (Float) -> Float;
            /// The hyperbolic tangent.
            Tanh tanh "tanh" pure (Float) -> Float;
            /// The exponential.
            Exp exp "exp" pure (Float) -> Float;
            /// The natural logarithm.
            Log log "log" pure (Float) -> Float;
            /// The logarithm to base ten.
            Log10 log10 "log10" pure (Float) -> Float;
            /// Raises to a power.
            Pow pow "pow" pure (Float, Float) -> Float;
            /// The length of the hypotenuse.
            Hypot hypot "hypot" pure (Float, Float) -> Float;
            /// Rounds down.
            Floor floor "floor" pure (Float) -> Float;
            /// Rounds up.
            Ceil ceil "ceil" pure (Float) -> Float;
            /// The remainder, with the dividend's sign.
            FMod fmod "mod_float" pure (Float, Float) -> Float;
            /// The nearest float.
            FloatOfInt float_of_int "float_of_int" pure (Int) -> Float;
            /// Truncates and wraps at 63 bits. NaN and floats beyond 64 bits give 0.
            IntOfFloat int_of_float "int_of_float" pure (Float) -> Int;

            /// Joins two strings.
            Concat concat "concat" pure (Str, Str) -> Str;
            /// `=` on strings.
            SEq seq "seq" pure (Str, Str) -> Bool;
            /// `<>` on strings.
            SNe sne "sne" pure (Str, Str) -> Bool;
            /// `<` on strings, by bytes.
            SLt slt "slt" pure (Str, Str) -> Bool;
            /// `<=` on strings, by bytes.
            SLe sle "sle" pure (Str, Str) -> Bool;
            /// `>` on strings, by bytes.
            SGt sgt "sgt" pure (Str, Str) -> Bool;
            /// `>=` on strings, by bytes.
            SGe sge "sge" pure (Str, Str) -> Bool;
            /// The length in bytes.
            StringLength string_length "string_length" pure (Str) -> Int;
            /// The byte at an index. Fails out of bounds.
            StringGet string_get "string_get" effect (Str, Int) -> Int;
            /// The part at a start and of a length. Fails out of bounds.
            StringSub string_sub "string_sub" effect (Str, Int, Int) -> Str;
            /// A count of copies of an integer's low byte. Fails on a negative count.
            StringMake string_make "string_make" effect (Int, Int) -> Str;
            /// The string of the elements' low bytes.
            StringOfArray string_of_array "string_of_array" read (Array<Int>) -> Str;
            /// Decimal text.
            StringOfInt string_of_int "string_of_int" pure (Int) -> Str;
            /// Twelve significant digits, as OCaml writes them.
            StringOfFloat string_of_float "string_of_float" pure (Float) -> Str;
            /// Reads a float as OCaml does. Fails on anything else.
            FloatOfString float_of_string "float_of_string" effect (Str) -> Float;
            /// Formats by one C conversion, such as `%8.3f`. Fails on any other format.
            FormatFloat format_float "format_float" effect (Str, Float) -> Str;

            /// Prints an integer.
            PrintInt print_int "print_int" effect (Int) -> Unit;
            /// Prints a float as `string_of_float` writes it.
            PrintFloat print_float "print_float" effect (Float) -> Unit;
            /// Prints a string.
            PrintString print_string "print_string" effect (Str) -> Unit;
            /// Flushes the output, and prints a string to the error stream.
            PrintError print_error "prerr_string" effect (Str) -> Unit;
            /// The number of the program's arguments, its own name included.
            ArgCount arg_count "arg_count" read () -> Int;
            /// The program's argument at an index. Fails out of bounds.
            Arg arg "arg" effect (Int) -> Str;
            /// Fails with a message.
            Fail fail "fail" effect <A>(Str) -> A;
            /// Ends the program with an exit status.
            Exit exit "exit" effect <A>(Int) -> A;

            /// Makes a cell.
            RefNew ref_new "ref_new" read <A>(A) -> Ref<A>;
            /// Reads a cell.
            RefGet ref_get "ref_get" read <A>(Ref<A>) -> A;
            /// Writes a cell.
            RefSet ref_set "ref_set" effect <A>(Ref<A>, A) -> Unit;
            /// Whether two cells are one.
            RefSame ref_same "ref_same" pure <A>(Ref<A>, Ref<A>) -> Bool;
            /// The array with no elements.
            ArrayEmpty array_empty "array_empty" pure <A>() -> Array<A>;
            /// A count of copies of a value. Fails on a negative count.
            ArrayMake array_make "array_make" effect <A>(Int, A) -> Array<A>;
            /// The number of elements.
            ArrayLength array_length "array_length" pure <A>(Array<A>) -> Int;
            /// Reads an element. Fails out of bounds.
            ArrayGet array_get "array_get" effect <A>(Array<A>, Int) -> A;
            /// Writes an element. Fails out of bounds.
            ArraySet array_set "array_set" effect <A>(Array<A>, Int, A) -> Unit;
            /// Whether two arrays are one. Empty arrays are.
            ArraySame array_same "array_same" pure <A>(Array<A>, Array<A>) -> Bool;

            /// Orders by structure: -1, 0 or 1, with NaN least. Fails on a function, though it may
            /// pass over one that is inside a part which both operands share.
            Compare compare "compare" effect <A>(A, A) -> Int;
            /// As `compare`, but looks into shared parts, and gives 2 as soon as it meets a NaN.
            ComparePartial compare_partial "compare_partial" effect <A>(A, A) -> Int;

            // Format 1 of TAL has the rows above and no others, so a new one goes below.
            /// Installs a handler and gives 0. A failure comes back to the newest handler, which gives 1.
            Catch catch "catch" effect () -> Int;
            /// Removes the newest handler, and gives its operand.
            Uncatch uncatch "uncatch" effect <A>(A) -> A;
            /// Fails with a code and a message.
            Raise raise "raise" effect <A>(Int, Str) -> A;
            /// As `raise`, but keeps the place of the last failure.
            Reraise reraise "reraise" effect <A>(Int, Str) -> A;
            /// The code of the last failure, or 0.
            FailureCode failure_code "failure_code" read () -> Int;
            /// The message of the last failure, or the empty string.
            FailureMessage failure_message "failure_message" read () -> Str;

            /// Calls the Rust function that has this name, which must be a constant. Both types must be
            /// made of numbers, strings, tuples, sums and arrays.
            CallImport call_import "call_import" effect <P, R>(Str, P) -> R;
            /// Asks for input, a file, the time or a variable, by a request's name, a number and a text.
            /// Gives `+` and a result, or `-` and an error, as for whatever the run was not granted.
            System system "system" effect (Str, Int, Str) -> Str;

            /// The exponential less one.
            Expm1 expm1 "expm1" pure (Float) -> Float;
            /// The natural logarithm of one more.
            Log1p log1p "log1p" pure (Float) -> Float;
            /// Two to a power.
            Exp2 exp2 "exp2" pure (Float) -> Float;
            /// The logarithm to base two.
            Log2 log2 "log2" pure (Float) -> Float;
            /// Multiplies and adds, rounding once.
            Fma fma "fma" pure (Float, Float, Float) -> Float;
            /// The 63 bits of a float that are not its sign.
            FloatBits float_bits "float_bits" pure (Float) -> Int;
            /// The float that has these 63 bits, and its sign clear.
            FloatOfBits float_of_bits "float_of_bits" pure (Int) -> Float;
        }
    };
}

macro_rules! operations {
    ($($(#[$doc:meta])* $op:ident $make:ident $name:literal $purity:ident
       $(<$($a:ident),+>)? ($($arg:ty),*) -> $result:ty;)*) => {
        /// A primitive operation, as plain data.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Op { $($(#[$doc])* $op,)* }

        impl Op {
            /// Every operation.
            pub const ALL: &[Op] = &[$(Op::$op),*];

            /// Its name in printed programs.
            pub fn name(self) -> &'static str {
                match self { $(Op::$op => $name,)* }
            }
            /// The operation with that name.
            pub fn from_name(name: &str) -> Option<Op> {
                match name { $($name => Some(Op::$op),)* _ => None }
            }
            /// The number of its operands.
            pub fn arity(self) -> usize {
                match self { $(Op::$op => <[&str]>::len(&[$(stringify!($arg)),*]),)* }
            }
            /// Whether it takes a type argument.
            pub fn is_polymorphic(self) -> bool {
                self.type_arity() > 0
            }
            /// The number of its type arguments.
            pub fn type_arity(self) -> usize {
                match self { $(Op::$op => <[&str]>::len(&[$($(stringify!($a)),+)?]),)* }
            }
            /// Whether it always succeeds, with a result that depends on its operands alone.
            pub fn is_pure(self) -> bool {
                match self { $(Op::$op => operations!(@pure $purity),)* }
            }
            /// Whether it must run even if its result is unused.
            pub fn has_effect(self) -> bool {
                match self { $(Op::$op => operations!(@effect $purity),)* }
            }
        }
    };
    (@pure pure) => { true };
    (@pure $other:ident) => { false };
    (@effect effect) => { true };
    (@effect $other:ident) => { false };
}
__for_each_op!(operations);

impl Op {
    /// A relation on integers, and its twins on floats and on strings.
    pub(crate) fn twins(self) -> Option<[Op; 3]> {
        use Op::*;
        let rows =
            [[Eq, FEq, SEq], [Ne, FNe, SNe], [Lt, FLt, SLt], [Le, FLe, SLe], [Gt, FGt, SGt], [Ge, FGe, SGe]];
        rows.into_iter().find(|row| row[0] == self)
    }
}

/// A program stores one type with each operation. Two are stored as a `Closure`, which every family keeps.
impl Types {
    pub(crate) fn type_argument(&mut self, types: &[TypeId]) -> TypeId {
        match *types {
            [first, second] => self.make(Tag::Closure, first, second),
            _ => types.first().copied().unwrap_or(TypeId::NIL),
        }
    }

    /// The inverse, with a filler for a type that `op` does not take.
    pub(crate) fn type_arguments(&self, op: Op, stored: TypeId) -> [TypeId; 2] {
        if op.type_arity() == 2 { [self.first(stored), self.node(stored).second] } else { [stored; 2] }
    }
}
