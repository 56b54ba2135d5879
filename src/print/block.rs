//! Prints the block languages, a statement to a line.
//!
//! A label or a continuation comes after the code that goes to it, and is not indented, so that
//! a listing reads in the order in which it runs.

use super::TypePrinter;
use super::names::{Suffixes, legal};
use super::sf::{MAX_INDENT_LEVELS, infix, literal};
use crate::kernel::block::{Arg, BlockLanguage, Def, Rules, Stmt};
use crate::kernel::program::ProgramData;
use crate::kernel::store::{List, Store};
use crate::kernel::table::TypeId;
use crate::stack::deep;
use crate::types::{Ty, shape::Tag};
use crate::{AnyProgram, Program};
use rustc_hash::FxHashSet;
use std::fmt::{self, Write};
use std::rc::Rc;

const WORDS: [&str; 8] = ["goto", "halt", "jump", "label", "ret", "return", "where", "closure"];

impl<L: BlockLanguage, T: Ty> fmt::Display for Program<L, T> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        print(&self.data, L::RULES, f)
    }
}

impl<L: BlockLanguage> fmt::Display for AnyProgram<L> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.typed().fmt(f)
    }
}

fn print(program: &ProgramData, rules: Rules, f: &mut fmt::Formatter) -> fmt::Result {
    let store = &*program.store;
    let (scope, taken, suffixes, text) = Default::default();
    let (types, names, used) =
        (TypePrinter::new(store), vec![None; store.vars.len()], vec![false; store.vars.len()]);
    let mut printer = Printer { store, rules, types, names, used, scope, taken, suffixes, text, depth: 0 };
    printer.survey(program.root);
    printer.region(program.root);
    let definitions = printer.types.definitions();
    definitions.iter().try_for_each(|line| writeln!(f, "type {line}"))?;
    write!(f, "{}{}", if definitions.is_empty() { "" } else { "\n" }, printer.text)
}

struct Printer<'a> {
    store: &'a Store,
    rules: Rules,
    types: TypePrinter<'a>,
    names: Vec<Option<Rc<str>>>,
    used: Vec<bool>,
    /// The variables that have names now, and those names.
    scope: Vec<u32>,
    taken: FxHashSet<Rc<str>>,
    suffixes: Suffixes,
    text: String,
    depth: usize,
}

impl Printer<'_> {
    /// Finds which variables are used, and which types will be written.
    fn survey(&mut self, root: u32) {
        let (store, mut bodies) = (self.store, vec![root]);
        while let Some(body) = bodies.pop() {
            for stmt in store.body(body) {
                store.operands(stmt, |arg| self.note(arg));
                match stmt {
                    Stmt::Let(var)
                        if matches!(store.def(var), Def::Inj(..) | Def::Fold(_) | Def::Pack(..)) =>
                    {
                        self.types.expect(store.var(var).ty)
                    }
                    Stmt::Functions(_) | Stmt::Label(_) => {
                        let params = store.inner_bodies(stmt).into_iter().flat_map(|body| store.params(body));
                        params.for_each(|param| self.types.expect(store.var(param).ty));
                    }
                    _ => {}
                }
                bodies.extend(store.inner_bodies(stmt));
            }
        }
    }

    fn note(&mut self, arg: Arg) {
        let store = self.store;
        match arg {
            Arg::Type(ty) => self.types.expect(ty),
            Arg::Value(var) if store.def(var).floats() => {
                store.def_operands(store.def(var), |arg| self.note(arg))
            }
            Arg::Value(var) => self.used[var as usize] = true,
        }
    }

    // Names.

    fn bind(&mut self, var: u32) -> Rc<str> {
        let variable = self.store.var(var);
        let default = match variable.def {
            Def::Label(_) => "j",
            Def::Function(_) if self.is_continuation(var) => "k",
            Def::Function(_) => "f",
            Def::CodeOf(_) => "code",
            Def::EnvOf(_) => "env",
            _ if !self.used[var as usize] && variable.name.is_none() => return "_".into(),
            _ => "x",
        };
        let is_free = |name: &str| !self.taken.contains(name) && !WORDS.contains(&name);
        let name = self.suffixes.pick(&legal(variable.name.as_deref(), default), is_free);
        self.scope.push(var);
        self.taken.insert(name.clone());
        self.names[var as usize].insert(name).clone()
    }

    fn bind_type(&mut self, var: u32) -> Rc<str> {
        self.scope.push(var);
        self.types.bind(var)
    }

    /// Indents what `inside` writes, and frees the names that it binds.
    fn nested(&mut self, inside: impl FnOnce(&mut Self)) {
        let (outer, depth) = (self.scope.len(), self.depth);
        deep(|| inside(self));
        self.depth = depth;
        for var in self.scope.drain(outer..) {
            match self.names[var as usize].take() {
                Some(name) => _ = self.taken.remove(&name),
                None => self.types.unbind(var),
            }
        }
    }

    // Phrases.

    fn value(&mut self, var: u32) -> String {
        match self.store.def(var) {
            Def::Literal(at) => literal(&self.store.literals[at as usize]),
            Def::Unit => "()".into(),
            Def::Instance(code, types) => {
                let types: Vec<_> =
                    self.store.slice(types).iter().map(|&ty| self.types.ty(TypeId(ty))).collect();
                if types.is_empty() {
                    self.value(code)
                } else {
                    format!("{}[{}]", self.value(code), types.join(", "))
                }
            }
            _ => self.names[var as usize].as_deref().unwrap_or("?").into(),
        }
    }

    fn arguments(&mut self, args: List) -> String {
        let each = self.store.args(args).map(|arg| match arg {
            Arg::Value(var) => self.value(var),
            Arg::Type(ty) => format!("[{}]", self.types.ty(ty)),
        });
        each.collect::<Vec<_>>().join(", ")
    }

    fn call(&mut self, function: u32, args: List) -> String {
        format!("{}({})", self.value(function), self.arguments(args))
    }

    fn definition(&mut self, var: u32) -> String {
        let (store, ty) = (self.store, self.store.var(var).ty);
        match store.def(var) {
            Def::Tuple(fields) => {
                format!("({}{})", self.arguments(fields), if fields.len == 1 { "," } else { "" })
            }
            Def::Field(tuple, index) => format!("{}.{index}", self.value(tuple)),
            Def::Inj(index, _) if ty == TypeId::BOOL => (index == 1).to_string(),
            Def::Inj(index, x) => format!("inj {index} [{}] {}", self.types.ty(ty), self.value(x)),
            Def::Fold(x) => format!("fold [{}] {}", self.types.ty(ty), self.value(x)),
            Def::Unfold(x) => format!("unfold {}", self.value(x)),
            Def::Pack(hidden, x) => {
                format!("pack [{}] [{}] {}", self.types.ty(hidden), self.types.ty(ty), self.value(x))
            }
            Def::Prim(op, at, args) => match (infix(op), store.slice(args)) {
                (Some((sign, _)), &[a, b]) => format!("{} {sign} {}", self.value(a), self.value(b)),
                _ if op.is_polymorphic() => {
                    format!("{}[{}]({})", op.name(), self.types.ty(at), self.arguments(args))
                }
                _ => format!("{}({})", op.name(), self.arguments(args)),
            },
            Def::Closure(code, env) => format!("closure({}, {})", self.value(code), self.value(env)),
            Def::CodeOf(closure) => format!("{}.code", self.value(closure)),
            Def::EnvOf(closure) => format!("{}.env", self.value(closure)),
            Def::Inst(code, at) => format!("{}[{}]", self.value(code), self.types.ty(at)),
            _ => self.value(var),
        }
    }

    /// A jump to a function or a label.
    fn jump(&mut self, stmt: Stmt) -> Option<String> {
        Some(match stmt {
            Stmt::Jump(function, args) => format!("jump {}", self.call(function, args)),
            Stmt::TailCall(function, args, _) => format!("return {}", self.call(function, args)),
            Stmt::Goto(label, args) => match self.store.def(label) {
                Def::Return => format!("return {}", self.arguments(args)),
                Def::Halt => format!("halt {}", self.arguments(args)),
                _ => format!("goto {}", self.call(label, args)),
            },
            _ => return None,
        })
    }

    // Lines.

    fn line(&mut self, text: impl fmt::Display) {
        _ = writeln!(self.text, "{:1$}{text}", "", 2 * self.depth.min(MAX_INDENT_LEVELS));
    }

    /// Writes the line that starts a function or label, and gives the position after its parameters.
    fn header(&mut self, word: &str, var: u32) -> u32 {
        let (store, body) = (self.store, self.store.body_of(var));
        let params = store.body(body).map_while(|stmt| match stmt {
            Stmt::Param(x) => Some(format!("{} : {}", self.bind(x), self.types.ty(store.var(x).ty))),
            Stmt::TyParam(a) => Some(format!("[{}]", self.bind_type(a))),
            Stmt::Return(k) => Some(format!("ret {}", self.types.ty(store.types.first(store.var(k).ty)))),
            _ => None,
        });
        let (params, name) = (params.collect::<Vec<_>>(), self.value(var));
        self.line(format_args!("{word} {name}({}) =", params.join(", ")));
        body + params.len() as u32
    }

    /// Whether a function takes just a value, besides any environment, and never returns.
    fn is_continuation(&self, function: u32) -> bool {
        let types = &self.store.types;
        let rest = |row| Some(types.node(row)).filter(|node| node.tag == Tag::HCons).map(|node| node.second);
        let after = rest(types.first(self.store.var(function).ty));
        (if self.rules.closed_functions { after.and_then(rest) } else { after }) == Some(TypeId::NIL)
    }

    /// A body, and then the labels and continuations that it defines, the last first.
    fn region(&mut self, at: u32) {
        let mut later = Vec::new();
        self.body(at, &mut later);
        while let Some((word, var)) = later.pop() {
            let at = self.header(word, var);
            self.body(at, &mut later);
        }
    }

    fn indented(&mut self, at: u32) {
        self.depth += 1;
        self.region(at);
    }

    fn body(&mut self, mut at: u32, later: &mut Vec<(&'static str, u32)>) {
        let store = self.store;
        loop {
            at += 1;
            match store.stmt(at - 1) {
                Stmt::Param(_) | Stmt::TyParam(_) | Stmt::Return(_) => {}
                Stmt::Let(var) => {
                    let (value, name) = (self.definition(var), self.bind(var));
                    self.line(format_args!("let {name} = {value}"));
                }
                Stmt::Call(function, args) => {
                    let (call, name) = (self.call(function, args), self.bind(store.param(at)));
                    self.line(format_args!("let {name} = {call}"));
                }
                Stmt::Unpack(package) => {
                    let (ty, name) = (self.bind_type(store.param(at)), self.bind(store.param(at + 1)));
                    let package = self.value(package);
                    self.line(format_args!("unpack [{ty}] {name} = {package}"));
                }
                Stmt::Label(label) => {
                    self.bind(label);
                    later.push(("label", label));
                }
                Stmt::Functions(group) => {
                    store.slice(group).iter().for_each(|&function| drop(self.bind(function)));
                    match *store.slice(group) {
                        [k] if !self.rules.top_level && self.is_continuation(k) => later.push(("where", k)),
                        ref group => self.functions(group),
                    }
                }
                Stmt::If0(test, zero, other) => {
                    let test = self.value(test);
                    return self.conditional(format!("if0 {test} then"), zero, other);
                }
                Stmt::Case(sum, arms) => return self.case(sum, store.slice(arms)),
                exit => return self.jump(exit).into_iter().for_each(|text| self.line(text)),
            }
        }
    }

    fn functions(&mut self, group: &[u32]) {
        for (index, &function) in group.iter().enumerate() {
            self.nested(|this| {
                let word = if index == 0 || this.rules.top_level { "fun" } else { "and" };
                let at = this.header(word, function);
                this.indented(at);
            });
            self.text.extend((self.depth == 0).then_some('\n'));
        }
    }

    /// An arm goes on the line of its heading if it is just a jump.
    fn arm(&mut self, heading: impl FnOnce(&mut Self) -> String, at: u32) {
        self.nested(|this| match (heading(this), this.jump(this.store.stmt(at))) {
            (heading, Some(jump)) => this.line(format_args!("{heading} {jump}")),
            (heading, None) => {
                this.line(heading);
                this.indented(at);
            }
        });
    }

    fn conditional(&mut self, test: String, yes: u32, no: u32) {
        self.arm(|_| test, yes);
        self.arm(|_| "else".into(), no);
    }

    fn case(&mut self, sum: u32, arms: &[u32]) {
        let (store, text) = (self.store, self.value(sum));
        if store.var(sum).ty == TypeId::BOOL && arms.iter().all(|&arm| !self.used[store.param(arm) as usize])
        {
            return self.conditional(format!("if {text} then"), arms[1] + 1, arms[0] + 1);
        }
        self.line(format_args!("case {text} of"));
        for (index, &arm) in arms.iter().enumerate() {
            self.arm(|this| format!("| inj {index} {} ->", this.bind(store.param(arm))), arm + 1);
        }
    }
}
