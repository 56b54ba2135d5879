//! Constants, and uses of the primitive operations.

use super::{scope::Generator, types::Type};

pub const INTS: [&str; 14] = [
    "1",
    "0",
    "2",
    "3",
    "5",
    "8",
    "(-1)",
    "(-7)",
    "63",
    "255",
    "1000003",
    "2147483648",
    "(-1099511627777)",
    "4611686018427387903",
];
pub const FLOATS: [&str; 9] = ["1.", "0.", "2.", "1.5", "0.1", "(-. 3.25)", "1e10", "7.", "1e-3"];
pub const STRINGS: [&str; 6] = ["\"a\"", "\"\"", "\"bc\"", "\"seven b\"", "\"eight by\"", "\"é\\\"\\n\""];
const BITWISE: [&str; 6] = ["lxor", "land", "lor", "lsl", "lsr", "asr"];
const RELATIONS: [&str; 6] = ["<", "=", "<>", "<=", ">", ">="];
const FUNCTIONS: [&str; 12] =
    ["sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "exp", "log", "log10"];

impl Generator<'_> {
    /// Algebraic laws are about the first few constants, and go wrong by losing or moving an effect.
    fn operand(&mut self, ty: &Type, depth: usize) -> String {
        match (self.choices.below(4), ty) {
            (2, Type::Int) => self.choices.pick(&INTS[..3]).into(),
            (2, Type::Float) => self.choices.pick(&FLOATS[..3]).into(),
            (3, _) if self.features.effects => self.traced(ty, depth),
            _ => self.term(ty, depth),
        }
    }

    fn infix(&mut self, signs: &[&str], ty: &Type, depth: usize) -> String {
        let left = self.operand(ty, depth);
        let right = if self.choices.one_in(8) { left.clone() } else { self.operand(ty, depth) };
        format!("({left} {} {right})", self.choices.pick(signs))
    }

    fn prefix(&mut self, names: &[&str], operands: &[Type], depth: usize) -> String {
        let operands: Vec<_> = operands.iter().map(|ty| self.operand(ty, depth)).collect();
        format!("({} {})", self.choices.pick(names), operands.join(" "))
    }

    /// An operation that a pass may fold, and its type. Its operands are constants, or one has an effect.
    pub fn foldable(&mut self) -> (String, Type) {
        let kind = self.choices.below(if self.features.floats { 10 } else { 7 });
        let pool: &[&str] = match kind {
            6 if self.features.strings && self.choices.one_in(3) => &STRINGS,
            0..7 => &INTS,
            _ => &FLOATS,
        };
        let mut operands = [(); 2].map(|()| self.choices.pick(pool));
        let (side, traced) =
            (self.choices.below(5), format!("(print_string \"{}\"; {})", self.name("@"), operands[0]));
        if side < 2 && self.features.effects {
            (operands[side], operands[1 - side]) = (&traced, self.choices.pick(&pool[..3]));
        }
        let [x, y] = operands;
        let mut pick = |names: &[&'static str]| self.choices.pick(names);
        match kind {
            0..=2 => (format!("({x} {} {y})", pick(&["+", "-", "*"])), Type::Int),
            3 | 4 => {
                let (sign, is_zero) = (pick(&["/", "mod"]), y == "0" || y.ends_with("; 0)"));
                (format!("({x} {sign} {})", if is_zero && !self.may_fail(1) { "(-2)" } else { y }), Type::Int)
            }
            5 => (format!("({} {x} {y})", pick(&BITWISE)), Type::Int),
            6 | 7 => (format!("({x} {} {y})", pick(&RELATIONS)), Type::bool()),
            8 => (format!("({x} {} {y})", pick(&["+.", "-.", "*.", "/."])), Type::Float),
            _ => (format!("({} {x})", pick(&FUNCTIONS)), Type::Float),
        }
    }

    pub fn integer(&mut self, depth: usize) -> String {
        match self.choices.below(14) {
            5 => self.prefix(&BITWISE, &[Type::Int, Type::Int], depth),
            6 | 12 => {
                let [dividend, mut divisor] = [(); 2].map(|()| self.operand(&Type::Int, depth));
                if !self.may_fail(2) {
                    divisor = self.choices.pick(&[&format!("(lor {divisor} 1)"), "2", "7", "(-8)"]).into();
                } else if self.choices.one_in(2) {
                    divisor = format!("(land {divisor} 1)");
                }
                format!("({dividend} {} {divisor})", self.choices.pick(&["/", "mod"]))
            }
            7 if self.features.floats => self.prefix(&["int_of_float"], &[Type::Float], depth),
            8 if self.features.strings => {
                format!("(string_get ({} ^ \"!\") 0)", self.term(&Type::Str, depth))
            }
            9 => match self.find(|_, var| var.ty.size() < 12) {
                Some(var) => self.digest(&var.name, &var.ty, &[]),
                None => self.prefix(&["-"], &[Type::Int], depth),
            },
            10 => {
                let ty = Some(self.ty(2)).filter(Type::is_data).unwrap_or(Type::Int);
                let name = self.choices.pick(&["compare", "compare", "compare_partial"]);
                self.prefix(&[&format!("{name} [{}]", self.show(&ty))], &[ty.clone(), ty], depth)
            }
            11 if self.features.mutation => match self.find(|_, var| matches!(var.ty, Type::Array(_))) {
                Some(var) => format!("(array_length [{}] {})", self.show(var.ty.parts()[0]), var.name),
                None => "(array_length [int] (array_empty [int] ()))".into(),
            },
            _ => self.infix(&["+", "-", "*"], &Type::Int, depth),
        }
    }

    pub fn float(&mut self, depth: usize) -> String {
        match self.choices.below(9) {
            5 | 7 => self.prefix(&FUNCTIONS, &[Type::Float], depth),
            6 => self.prefix(&["pow", "hypot", "atan2", "mod_float"], &[Type::Float, Type::Float], depth),
            3 => self.prefix(&["float_of_int"], &[Type::Int], depth),
            4 => self.prefix(&["-.", "abs_float", "sqrt", "floor", "ceil"], &[Type::Float], depth),
            _ => self.infix(&["+.", "-.", "*.", "/."], &Type::Float, depth),
        }
    }

    pub fn string(&mut self, depth: usize) -> String {
        match self.choices.below(7) {
            5 => format!("(string_make {} 120)", self.index(depth)),
            2 => self.prefix(&["string_of_int"], &[Type::Int], depth),
            // The sign of a NaN is not specified.
            3 if self.features.floats => {
                format!("(string_of_float {})", self.prefix(&["abs_float"], &[Type::Float], depth))
            }
            4 => {
                format!("(string_sub ({} ^ \"wxyz\") {} 1)", self.term(&Type::Str, depth), self.index(depth))
            }
            _ => self.infix(&["^"], &Type::Str, depth),
        }
    }

    pub fn test(&mut self, depth: usize) -> String {
        let ty = match self.choices.below(10) {
            8 | 9 if let Some(cell) = self.find(|_, var| var.ty.is_cell()) => {
                let name = if let Type::Ref(_) = cell.ty { "ref_same" } else { "array_same" };
                let same = format!("{name} [{}] {}", self.show(cell.ty.parts()[0]), cell.name);
                return self.prefix(&[&same], &[cell.ty], depth);
            }
            4 if self.features.floats => Type::Float,
            5 if self.features.strings => Type::Str,
            6 => return self.infix(&["&&", "||"], &Type::bool(), depth),
            7 => return self.prefix(&["not"], &[Type::bool()], depth),
            _ => Type::Int,
        };
        self.infix(&RELATIONS, &ty, depth)
    }
}
