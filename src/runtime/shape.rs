//! Reads a result out of any machine's memory, as its type directs.

use super::value::{Node, Value};
use rustc_hash::FxHashMap;
use std::fmt;
use std::hash::Hash;

/// The outermost constructor of a type, as far as reading a value needs it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Layer<T> {
    Int,
    Float,
    Str,
    Tuple(Vec<T>),
    /// Reads as a Boolean if it is `unit + unit`.
    Sum(Vec<T>),
    Ref(T),
    Array(T),
    Fun,
    Pack,
    Mu(T),
    /// A de Bruijn index. Only `Mu` binds, since nothing under another binder is read.
    Bound(u32),
}

/// How to read a value: a graph no bigger than its type's, with the root first.
///
/// Data types are equal just when their shapes are, if each came from a table without repeats.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Shape(Vec<Layer<usize>>);

/// A machine's values. Each method is called only on a word of the type that it reads.
pub(crate) trait Memory {
    type Word;

    /// What tells one object from another, so that sharing and cycles are kept.
    fn address(&self, word: &Self::Word) -> Option<usize>;
    fn int(&self, word: &Self::Word) -> i64;
    fn float(&self, word: &Self::Word) -> f64;
    fn string(&self, word: &Self::Word) -> Vec<u8>;
    fn field(&self, word: &Self::Word, index: usize) -> Self::Word;
    /// The summand's index and the payload. A payload of type `unit` is never looked at.
    fn case(&self, word: &Self::Word) -> (u32, Self::Word);
    fn content(&self, word: &Self::Word) -> Self::Word;
    fn elements(&self, word: &Self::Word) -> Vec<Self::Word>;
}

/// The `mu`s round a part of a shape, as an index into a table of (body, enclosing scope).
type Scope = Option<usize>;

impl Shape {
    /// The shape of a closed type, given a way to look at one constructor.
    pub fn of<T: Copy + Eq + Hash>(root: T, mut layer: impl FnMut(T) -> Layer<T>) -> Shape {
        let mut types = vec![root];
        let mut seen = FxHashMap::from_iter([(root, 0)]);
        let mut layers = Vec::new();
        while let Some(&ty) = types.get(layers.len()) {
            let mut index = |ty| {
                *seen.entry(ty).or_insert_with(|| {
                    types.push(ty);
                    types.len() - 1
                })
            };
            layers.push(match layer(ty) {
                Layer::Int => Layer::Int,
                Layer::Float => Layer::Float,
                Layer::Str => Layer::Str,
                Layer::Fun => Layer::Fun,
                Layer::Pack => Layer::Pack,
                Layer::Bound(i) => Layer::Bound(i),
                Layer::Tuple(fields) => Layer::Tuple(fields.into_iter().map(index).collect()),
                Layer::Sum(summands) => Layer::Sum(summands.into_iter().map(index).collect()),
                Layer::Ref(ty) => Layer::Ref(index(ty)),
                Layer::Array(ty) => Layer::Array(index(ty)),
                Layer::Mu(ty) => Layer::Mu(index(ty)),
            });
        }
        Shape(layers)
    }

    fn is_unit(&self, at: usize) -> bool {
        matches!(&self.0[at], Layer::Tuple(fields) if fields.is_empty())
    }

    /// Copies a value out, in time and space that grow with its objects, however they are shared.
    pub fn read<M: Memory>(&self, memory: &M, root: M::Word) -> Value {
        let mut scopes: Vec<(usize, Scope)> = Vec::new();
        let mut seen = FxHashMap::default();
        // Node 0 is every `()`, and node 1 is the root.
        let mut nodes = vec![Node::Tuple(Box::new([])), Node::Opaque { pack: true }];
        let (at, scope) = self.unroll(0, None, &mut scopes);
        if self.is_unit(at) {
            return Value::new(nodes, 0);
        }
        seen.extend(self.identity(memory, &root, at).map(|identity| (identity, 1)));
        let mut work = vec![(1, root, at, scope)];
        while let Some((slot, word, at, scope)) = work.pop() {
            let mut part = |word: M::Word, at| {
                let (at, scope) = self.unroll(at, scope, &mut scopes);
                if self.is_unit(at) {
                    return 0;
                }
                let fresh = nodes.len();
                let slot =
                    self.identity(memory, &word, at).map_or(fresh, |id| *seen.entry(id).or_insert(fresh));
                if slot == fresh {
                    nodes.push(Node::Opaque { pack: true });
                    work.push((slot, word, at, scope));
                }
                slot
            };
            let node = match &self.0[at] {
                Layer::Int => Node::Int(memory.int(&word)),
                Layer::Float => Node::Float(memory.float(&word)),
                Layer::Str => Node::Str(memory.string(&word).into()),
                Layer::Tuple(fields) => Node::Tuple(
                    fields.iter().enumerate().map(|(i, &at)| part(memory.field(&word, i), at)).collect(),
                ),
                Layer::Sum(summands) => match (memory.case(&word), &summands[..]) {
                    ((index, _), &[a, b]) if self.is_unit(a) && self.is_unit(b) => Node::Bool(index == 1),
                    ((index, payload), _) => Node::Inj(index, part(payload, summands[index as usize])),
                },
                Layer::Ref(at) => Node::Ref(part(memory.content(&word), *at)),
                Layer::Array(at) => {
                    Node::Array(memory.elements(&word).into_iter().map(|w| part(w, *at)).collect())
                }
                Layer::Fun => Node::Opaque { pack: false },
                Layer::Pack | Layer::Mu(_) | Layer::Bound(_) => Node::Opaque { pack: true },
            };
            nodes[slot] = node;
        }
        Value::new(nodes, 1)
    }

    fn identity<M: Memory>(&self, memory: &M, word: &M::Word, at: usize) -> Option<(usize, usize)> {
        match self.0[at] {
            Layer::Str | Layer::Tuple(_) | Layer::Sum(_) | Layer::Ref(_) | Layer::Array(_) => {
                Some((memory.address(word)?, at))
            }
            _ => None,
        }
    }

    /// Goes through `mu`s and their variables to a constructor. Only a type with no values, such
    /// as `mu a. a`, has none.
    fn unroll(&self, mut at: usize, mut scope: Scope, scopes: &mut Vec<(usize, Scope)>) -> (usize, Scope) {
        loop {
            match self.0[at] {
                Layer::Mu(body) => {
                    scopes.push((body, scope));
                    (at, scope) = (body, Some(scopes.len() - 1));
                }
                Layer::Bound(index) => match (0..index).fold(scope, |scope, _| scopes[scope?].1) {
                    Some(binder) => (at, scope) = (scopes[binder].0, Some(binder)),
                    None => return (at, scope),
                },
                _ => return (at, scope),
            }
        }
    }
}

impl Shape {
    /// Past this many bytes, what remains is written `...`. That bounds the recursion too.
    const ROOM: usize = 200;

    /// Writes a type as `.sf` does, in parentheses if it is compound and must be `tight`.
    fn write(&self, at: usize, tight: bool, text: &mut String) {
        let (parts, [open, between, close]) = match &self.0[at] {
            Layer::Int => return *text += "int",
            Layer::Float => return *text += "float",
            Layer::Str => return *text += "string",
            Layer::Tuple(parts) if parts.is_empty() => return *text += "unit",
            Layer::Sum(parts) if parts.is_empty() => return *text += "void",
            Layer::Sum(parts) if parts.len() == 2 && parts.iter().all(|&part| self.is_unit(part)) => {
                return *text += "bool";
            }
            Layer::Array(part) => (std::slice::from_ref(part), ["array[", "", "]"]),
            Layer::Tuple(parts) if parts.len() == 1 => (&parts[..], ["tuple[", "", "]"]),
            Layer::Sum(parts) if parts.len() == 1 => (&parts[..], ["sum[", "", "]"]),
            _ if tight => (std::slice::from_ref(&at), ["(", "", ")"]),
            Layer::Tuple(parts) => (&parts[..], ["", " * ", ""]),
            Layer::Sum(parts) => (&parts[..], ["", " + ", ""]),
            _ => return *text += "_",
        };
        *text += open;
        for (index, &part) in parts.iter().enumerate() {
            *text += if index > 0 { between } else { "" };
            if text.len() > Shape::ROOM {
                *text += "...";
                break;
            }
            self.write(part, parts.len() > 1, text);
        }
        *text += close;
    }
}

/// A data type, as short text.
impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut text = String::new();
        self.write(0, false, &mut text);
        f.write_str(&text)
    }
}
