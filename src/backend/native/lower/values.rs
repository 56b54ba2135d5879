//! What a TAL register holds, as far as is known when compiling.
//!
//! A load or a comparison is put off until something needs its result. An object is made at once,
//! but its parts are remembered, so that `prune` drops it if only they are used.

use super::Lowering;
use super::layout::Payload;
use crate::backend::asm::syntax::Label;
use crate::backend::native::ir::{Arg, Class, Code, Cond, Service, Var};
use crate::backend::native::word::{self, FIELDS, Kind, MARK, Word};
use crate::backend::verify::Ty;

/// The runtime copies wider tuples, so that code does not grow with their width.
const WIDE: usize = 48;

/// An index into `Lowering::values`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Val(u32);

#[derive(Clone, Copy, Default)]
pub(super) enum Known {
    #[default]
    Nothing,
    /// A field of a tuple, and how many loads are put off beneath it.
    Field(Val, u32, u8),
    /// The tuple inside a constructor or a closure.
    Unmarked(Val),
    Flag(Cond, Arg, Arg),
    Label(Label),
    Inj(u32, Val),
    /// Code and an environment.
    Closure(Val, Val),
    /// A cell that is not in memory, and its content on the current path.
    Cell(Val),
    /// The result of calls that are put off: where their code, environment and arguments start in
    /// `Lowering::fields`, and how many they are.
    Partial(u32, u8),
    /// A remainder that is zero just when this word has none of these bits.
    Remainder(Arg, i64),
    /// What `compare` gives for two integer words.
    Order(Arg, Arg),
    /// What a `catch` gives, and whether that is after a failure.
    Caught(bool),
}

#[derive(Clone, Copy, Default)]
pub(super) struct Value {
    pub known: Known,
    /// Where a tuple's fields start in `Lowering::fields`.
    fields: Option<u32>,
    /// Its forms, if the current path has computed them.
    word: Option<Arg>,
    float: Option<Arg>,
    /// If not zero, `word` is cheaper to load again than to keep beyond this `Lowering::epoch`.
    epoch: u32,
}

pub(super) fn imm(word: Word) -> Arg {
    Arg::Imm(word as i64)
}

impl Lowering<'_> {
    fn value(&mut self, value: Value) -> Val {
        self.values.push(value);
        Val(self.values.len() as u32 - 1)
    }

    pub(super) fn symbol(&mut self, known: Known) -> Val {
        self.value(Value { known, ..Value::default() })
    }

    pub(super) fn known(&self, val: Val) -> Known {
        self.values[val.0 as usize].known
    }

    pub(super) fn of_word(&mut self, word: Arg) -> Val {
        self.known_word(Known::Nothing, word)
    }

    pub(super) fn known_word(&mut self, known: Known, word: Arg) -> Val {
        self.value(Value { known, word: Some(word), ..Value::default() })
    }

    pub(super) fn of_float(&mut self, float: Arg) -> Val {
        self.value(Value { float: Some(float), ..Value::default() })
    }

    pub(super) fn of_var(&mut self, var: Var) -> Val {
        match self.program.class(var) {
            Class::Float => self.of_float(Arg::Var(var)),
            _ => self.of_word(Arg::Var(var)),
        }
    }

    /// Changes a value on the current path alone.
    pub(super) fn update(&mut self, val: Val) -> &mut Value {
        self.trail.push((val, self.values[val.0 as usize]));
        &mut self.values[val.0 as usize]
    }

    /// Undoes the changes since the trail had this length.
    pub(super) fn backtrack(&mut self, length: usize) {
        for (val, value) in self.trail.drain(length..).rev() {
            self.values[val.0 as usize] = value;
        }
    }

    fn computed(&self, val: Val) -> Option<Arg> {
        let value = &self.values[val.0 as usize];
        value.word.filter(|_| value.epoch == 0 || value.epoch == self.epoch)
    }

    pub(super) fn word(&mut self, val: Val) -> Arg {
        if let Some(word) = self.computed(val) {
            return word;
        }
        let mut epoch = 0;
        let word = match self.known(val) {
            Known::Field(tuple, index, _) => {
                epoch = if Some(tuple) == self.env { self.epoch } else { 0 };
                let (base, offset) = self.base(tuple);
                self.emit(Code::Load(offset + FIELDS + 8 * index as i32), Class::Word, &[base])
            }
            Known::Unmarked(marked) => match self.word(marked) {
                Arg::Imm(address) => Arg::Imm(address - i64::from(MARK)),
                marked => self.emit(Code::Add(-MARK), Class::Word, &[marked]),
            },
            Known::Flag(cond, a, b) => self.boolean(cond, a, b),
            // Code as a value is any closure of it.
            Known::Label(label) => imm(self.closures_of(label).1),
            _ => match self.float(val) {
                Arg::Imm(bits) => imm(self.statics.float(f64::from_bits(bits as u64))),
                float => self.emit(Code::Box, Class::Word, &[float]),
            },
        };
        let value = self.update(val);
        (value.word, value.epoch) = (Some(word), epoch);
        word
    }

    pub(super) fn float(&mut self, val: Val) -> Arg {
        if let Some(float) = self.values[val.0 as usize].float {
            return float;
        }
        let word = self.word(val);
        let word = self.variable(word, Class::Word);
        let float = self.emit(Code::Unbox, Class::Float, &[word]);
        self.update(val).float = Some(float);
        float
    }

    /// What to pass or store for a value. A local cell passes its content.
    pub(super) fn form(&mut self, val: Val, class: Class) -> Arg {
        let val = if let Known::Cell(content) = self.known(val) { content } else { val };
        if class == Class::Float { self.float(val) } else { self.word(val) }
    }

    /// The operand, but never as a constant.
    pub(super) fn variable(&mut self, arg: Arg, class: Class) -> Arg {
        if let Arg::Imm(_) = arg { self.emit(Code::Move, class, &[arg]) } else { arg }
    }

    /// A variable and an offset that add up to a tuple's address.
    fn base(&mut self, tuple: Val) -> (Arg, i32) {
        let (val, offset) = match self.known(tuple) {
            Known::Unmarked(marked) if self.computed(tuple).is_none() => (marked, -MARK),
            _ => (tuple, 0),
        };
        let word = self.word(val);
        (self.variable(word, Class::Word), offset)
    }

    fn boolean(&mut self, cond: Cond, a: Arg, b: Arg) -> Arg {
        let flag = self.emit(Code::Flag(cond), Class::Int, &[a, b]);
        if self.layout.is_immediate(Ty::BOOL) {
            return flag;
        }
        let both = [0, 1].map(|index| match self.layout.payload(Ty::BOOL, index as usize) {
            Payload::None => word::int(index.into()),
            _ => self.statics.add(&[word::header(Kind::Wrapper, index, 1), word::UNIT]) + MARK as Word,
        });
        let table = imm(self.statics.add(&both));
        let table = self.variable(table, Class::Int);
        self.emit(Code::Load(0), Class::Word, &[table, flag])
    }

    pub(super) fn field(&mut self, tuple: Val, index: u32) -> Val {
        if let Some(start) = self.values[tuple.0 as usize].fields {
            return self.fields[(start + index) as usize];
        }
        let holder = if let Known::Unmarked(marked) = self.known(tuple) { marked } else { tuple };
        let mut depth = match self.known(holder) {
            Known::Field(_, _, depth) if self.computed(holder).is_none() => depth + 1,
            _ => 0,
        };
        // Every path would repeat a long chain.
        if depth > 2 {
            self.word(holder);
            depth = 0;
        }
        self.symbol(Known::Field(tuple, index, depth))
    }

    /// Allocates an object, unless it is constant.
    pub(super) fn object(&mut self, header: Arg, fields: &[Val], mark: i32) -> Arg {
        let words: Vec<_> =
            std::iter::once(header).chain(fields.iter().map(|&field| self.word(field))).collect();
        let constant = |arg: &Arg| if let Arg::Imm(bits) = *arg { Some(bits as Word) } else { None };
        match words.iter().map(constant).collect::<Option<Vec<_>>>() {
            Some(words) => imm(self.statics.add(&words) + mark as Word),
            None => self.emit(Code::New(mark), Class::Word, &words),
        }
    }

    pub(super) fn tuple(&mut self, fields: &[Val]) -> Val {
        let word = match fields.len() {
            0 => imm(word::UNIT),
            width => self.object(imm(word::header(Kind::Tuple, 0, width)), fields, 0),
        };
        let start = self.fields.len() as u32;
        self.fields.extend(fields);
        self.value(Value { word: Some(word), fields: Some(start), ..Value::default() })
    }

    /// A marked object with a tuple's fields.
    fn remake(&mut self, header: Arg, tuple: Val, width: usize) -> Arg {
        if width > WIDE {
            let tuple = self.word(tuple);
            return self.serve(Service::Copy, Class::Word, &[tuple, header]);
        }
        let fields: Vec<_> = (0..width as u32).map(|index| self.field(tuple, index)).collect();
        self.object(header, &fields, MARK)
    }

    pub(super) fn inj(&mut self, sum: Ty, index: u32, payload: Val) -> Val {
        let word = match self.layout.payload(sum, index as usize) {
            Payload::None => imm(word::int(index.into())),
            Payload::Wrapped => self.object(imm(word::header(Kind::Wrapper, index, 1)), &[payload], MARK),
            Payload::Flat => {
                let width = self.layout.parts(self.layout.parts(sum)[index as usize]).len();
                self.remake(imm(word::header(Kind::Tuple, index, width)), payload, width)
            }
        };
        self.known_word(Known::Inj(index, payload), word)
    }

    /// The payload of a value of type `sum` that has this index.
    pub(super) fn payload(&mut self, val: Val, sum: Ty, index: usize) -> Val {
        match (self.known(val), self.layout.payload(sum, index)) {
            (Known::Inj(_, payload), _) => payload,
            (Known::Flag(..), _) | (_, Payload::None) => self.of_word(imm(word::UNIT)),
            (_, Payload::Flat) => self.symbol(Known::Unmarked(val)),
            (_, Payload::Wrapped) => {
                let tuple = self.symbol(Known::Unmarked(val));
                self.field(tuple, 0)
            }
        }
    }

    pub(super) fn code_of(&self, closure: Val) -> Val {
        if let Known::Closure(code, _) = self.known(closure) { code } else { closure }
    }

    pub(super) fn env_of(&mut self, closure: Val) -> Val {
        if let Known::Closure(_, env) = self.known(closure) {
            env
        } else {
            self.symbol(Known::Unmarked(closure))
        }
    }

    /// The low half of the header of a closure of this code.
    pub(super) fn code(&mut self, code: Val) -> Arg {
        if let Known::Label(label) = self.known(code) {
            return imm(word::header(Kind::Closure, self.closures_of(label).0, 0) as u32 as Word);
        }
        let closure = self.word(code);
        let closure = self.variable(closure, Class::Word);
        self.emit(Code::LoadHalf(word::TAG - MARK), Class::Int, &[closure])
    }

    pub(super) fn closure(&mut self, code: Val, env: Val, width: usize) -> Val {
        let word = if width == 0 && matches!(self.known(code), Known::Label(_)) {
            self.word(code)
        } else {
            let length = word::int(width as i64) << 32;
            let header = match self.code(code) {
                Arg::Imm(low) => imm(low as Word | length),
                low => self.emit(Code::Or, Class::Int, &[low, imm(length)]),
            };
            self.remake(header, env, width)
        };
        let closure = self.known_word(Known::Closure(code, env), word);
        // From here on the closure serves as its own environment, so that one object will do.
        if width > 0 && self.values[env.0 as usize].fields.is_some() {
            let env = self.update(env);
            (env.known, env.word) = (Known::Unmarked(closure), None);
        }
        closure
    }
}
