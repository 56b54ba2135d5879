//! The generator's own types, which share nothing with the compiler's.

use std::rc::Rc;

#[derive(Clone, Copy, PartialEq)]
pub enum Binder {
    All,
    Exists,
    Mu,
    Fun,
}

#[derive(Clone, PartialEq)]
pub enum Type {
    Int,
    Float,
    Str,
    Free(usize),
    Bound(usize),
    Tuple(Vec<Type>),
    Sum(Vec<Type>),
    Fun(Rc<Type>, Rc<Type>),
    Ref(Rc<Type>),
    Array(Rc<Type>),
    Bind(Binder, Rc<Type>),
    /// An operator variable, at an argument.
    App(Rc<Type>, Rc<Type>),
    /// The `int` parameter that bounds a recursion, with the only argument that it may be given.
    Counter(String),
}

pub const UNIT: Type = Type::Tuple(Vec::new());

impl Type {
    pub fn bool() -> Type {
        Type::Sum(vec![UNIT, UNIT])
    }

    pub fn fun(from: Type, to: Type) -> Type {
        Type::Fun(from.into(), to.into())
    }

    /// In normal form.
    pub fn apply(operator: Type, argument: Type) -> Type {
        match operator {
            Type::Bind(Binder::Fun, body) => body.open(&argument),
            _ => Type::App(operator.into(), argument.into()),
        }
    }

    fn replace(&self, depth: usize, leaf: &impl Fn(&Type, usize) -> Option<Type>) -> Type {
        let inside = |ty: &Type| ty.replace(depth, leaf);
        match self {
            Type::Tuple(fields) => Type::Tuple(fields.iter().map(inside).collect()),
            Type::Sum(summands) => Type::Sum(summands.iter().map(inside).collect()),
            Type::Fun(from, to) => Type::fun(inside(from), inside(to)),
            Type::App(operator, argument) => Type::apply(inside(operator), inside(argument)),
            Type::Ref(content) => Type::Ref(inside(content).into()),
            Type::Array(content) => Type::Array(inside(content).into()),
            Type::Bind(binder, body) => Type::Bind(*binder, body.replace(depth + 1, leaf).into()),
            _ => leaf(self, depth).unwrap_or_else(|| self.clone()),
        }
    }

    /// Binds a free variable.
    pub fn close(&self, binder: Binder, var: &Type) -> Type {
        Type::Bind(binder, self.replace(0, &|leaf, depth| (leaf == var).then_some(Type::Bound(depth))).into())
    }

    /// A binder's body, at a type.
    pub fn open(&self, with: &Type) -> Type {
        self.replace(0, &|leaf, depth| match *leaf {
            Type::Bound(index) if index == depth => Some(with.shift(depth)),
            Type::Bound(index) if index > depth => Some(Type::Bound(index - 1)),
            _ => None,
        })
    }

    fn shift(&self, by: usize) -> Type {
        self.replace(0, &|leaf, depth| match *leaf {
            Type::Bound(index) if index >= depth => Some(Type::Bound(index + by)),
            _ => None,
        })
    }

    pub fn counted_by(&self, argument: &str) -> Type {
        self.replace(0, &|leaf, _| matches!(leaf, Type::Counter(_)).then(|| Type::Counter(argument.into())))
    }

    pub fn parts(&self) -> Vec<&Type> {
        match self {
            Type::Tuple(parts) | Type::Sum(parts) => parts.iter().collect(),
            Type::Fun(first, second) | Type::App(first, second) => vec![first, second],
            Type::Ref(part) | Type::Array(part) | Type::Bind(_, part) => vec![part],
            _ => Vec::new(),
        }
    }

    pub fn any(&self, test: &impl Fn(&Type) -> bool) -> bool {
        test(self) || self.parts().iter().any(|part| part.any(test))
    }

    pub fn size(&self) -> usize {
        1 + self.parts().iter().map(|part| part.size()).sum::<usize>()
    }

    pub fn has_counter(&self) -> bool {
        self.any(&|ty| matches!(ty, Type::Counter(_)))
    }

    pub fn is_cell(&self) -> bool {
        matches!(self, Type::Ref(_) | Type::Array(_))
    }

    /// Whether no value of it can hold code.
    pub fn is_data(&self) -> bool {
        !self.any(&|ty| {
            matches!(ty, Type::Fun(..) | Type::Free(_) | Type::Bind(Binder::All | Binder::Exists, _))
        })
    }

    /// Its text under `depth` binders, using the abbreviations `names`.
    pub fn show(&self, depth: usize, names: &[(Type, String)]) -> String {
        let inside = |ty: &Type| ty.show(depth, names);
        let row = |parts: &[Type], one: &str, joint: &str| match parts {
            [only] => format!("{one}[{}]", inside(only)),
            _ => format!("({})", parts.iter().map(inside).collect::<Vec<_>>().join(joint)),
        };
        if let Some((_, name)) = names.iter().find(|(ty, _)| ty == self) {
            return name.clone();
        }
        match self {
            Type::Int | Type::Counter(_) => "int".into(),
            Type::Float => "float".into(),
            Type::Str => "string".into(),
            Type::Free(var) => format!("a{var}"),
            Type::Bound(index) => format!("b{}", depth - 1 - index),
            Type::Tuple(fields) if fields.is_empty() => "unit".into(),
            Type::Tuple(fields) => row(fields, "tuple", " * "),
            Type::Sum(_) if *self == Type::bool() => "bool".into(),
            Type::Sum(summands) => row(summands, "sum", " + "),
            Type::Fun(from, to) => format!("({} -> {})", inside(from), inside(to)),
            Type::App(operator, argument) => format!("{}[{}]", inside(operator), inside(argument)),
            Type::Ref(content) => format!("ref[{}]", inside(content)),
            Type::Array(content) => format!("array[{}]", inside(content)),
            Type::Bind(binder, body) => {
                let word = ["forall", "exists", "mu", "fun"][*binder as usize];
                format!("({word} b{depth}. {})", body.show(depth + 1, names))
            }
        }
    }
}
