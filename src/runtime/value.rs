//! A program's result, as Rust data and as text.

use super::float;
use rustc_hash::FxHashSet;
use std::fmt::{self, Write};
use std::sync::Arc;

/// A program's result. It is cheap to clone, and may be of any depth, shared or cyclic.
///
/// It displays as `-3`, `2.5`, `"a\n"`, `true`, `(1, ())`, `inj 0 (-3)`, `ref 1`, `[|1; 2|]`,
/// `<fun>` or `<pack>`. A cell or an array inside itself shows as `<cycle>`, and the text ends in
/// `...` once it passes 64 MiB.
///
/// Equality is by structure. NaN equals NaN, and all functions are equal, as are all packages.
#[derive(Clone)]
pub struct Value {
    nodes: Arc<[Node]>,
    at: usize,
}

pub(super) enum Node {
    Int(i64),
    Float(f64),
    Str(Box<[u8]>),
    Bool(bool),
    Tuple(Box<[usize]>),
    Inj(u32, usize),
    Ref(usize),
    Array(Box<[usize]>),
    Opaque { pack: bool },
}

/// The outermost constructor of a [`Value`]. A `fold` does not show.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ValueKind<'a> {
    /// An integer of 63 bits.
    Int(i64),
    /// A float.
    Float(f64),
    /// A string, which is any bytes.
    Str(&'a [u8]),
    /// A value of `unit + unit`.
    Bool(bool),
    /// A tuple's fields. `()` has none.
    Tuple(Vec<Value>),
    /// A summand's index, and the payload.
    Inj(u32, Value),
    /// What a cell held when the program ended.
    Ref(Value),
    /// What an array held when the program ended.
    Array(Vec<Value>),
    /// A function or a type abstraction.
    Fun,
    /// An existential package.
    Pack,
}

impl Node {
    fn parts(&self) -> &[usize] {
        match self {
            Node::Tuple(parts) | Node::Array(parts) => parts,
            Node::Inj(_, part) | Node::Ref(part) => std::slice::from_ref(part),
            _ => &[],
        }
    }
}

impl Value {
    /// The bytes of text after which the rest of a value is left out: 64 MiB.
    pub(super) const MAX_TEXT: usize = 64 << 20;

    pub(super) fn new(nodes: Vec<Node>, at: usize) -> Value {
        Value { nodes: nodes.into(), at }
    }

    /// Its outermost constructor, with its parts.
    pub fn kind(&self) -> ValueKind<'_> {
        let part = |&at: &usize| Value { nodes: self.nodes.clone(), at };
        match &self.nodes[self.at] {
            Node::Int(n) => ValueKind::Int(*n),
            Node::Float(x) => ValueKind::Float(*x),
            Node::Str(bytes) => ValueKind::Str(bytes),
            Node::Bool(b) => ValueKind::Bool(*b),
            Node::Tuple(fields) => ValueKind::Tuple(fields.iter().map(part).collect()),
            Node::Inj(index, payload) => ValueKind::Inj(*index, part(payload)),
            Node::Ref(content) => ValueKind::Ref(part(content)),
            Node::Array(elements) => ValueKind::Array(elements.iter().map(part).collect()),
            Node::Opaque { pack: false } => ValueKind::Fun,
            Node::Opaque { pack: true } => ValueKind::Pack,
        }
    }

    /// The integer, if it is one.
    pub fn as_int(&self) -> Option<i64> {
        if let Node::Int(n) = self.nodes[self.at] { Some(n) } else { None }
    }

    /// Whether it is `()`, which the command does not print.
    pub fn is_unit(&self) -> bool {
        matches!(&self.nodes[self.at], Node::Tuple(fields) if fields.is_empty())
    }

    /// Writes what comes before a node's parts, and gives what goes between and after them.
    fn open(&self, node: &Node, text: &mut String) -> Result<[&'static str; 2], fmt::Error> {
        match node {
            Node::Int(n) => write!(text, "{n}")?,
            Node::Float(x) => text.push_str(&float::to_string(*x)),
            Node::Str(bytes) => quote(bytes, text),
            Node::Bool(b) => write!(text, "{b}")?,
            Node::Opaque { pack } => text.push_str(if *pack { "<pack>" } else { "<fun>" }),
            Node::Tuple(_) => text.push('('),
            Node::Array(_) => text.push_str("[|"),
            Node::Inj(index, _) => write!(text, "inj {index} ")?,
            Node::Ref(_) => text.push_str("ref "),
        }
        Ok(match node {
            Node::Tuple(fields) => [", ", if fields.len() == 1 { ",)" } else { ")" }],
            Node::Array(_) => ["; ", "|]"],
            Node::Inj(_, part) | Node::Ref(part) if self.needs_parentheses(*part) => {
                text.push('(');
                ["", ")"]
            }
            _ => ["", ""],
        })
    }

    fn needs_parentheses(&self, at: usize) -> bool {
        match self.nodes[at] {
            Node::Int(n) => n < 0,
            Node::Float(x) => x.is_sign_negative(),
            Node::Inj(..) | Node::Ref(_) => true,
            _ => false,
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut text = String::new();
        let mut inside = vec![false; self.nodes.len()];
        let mut path = Vec::new();
        let mut next = Some(self.at);
        loop {
            if let Some(at) = next.take() {
                let node = &self.nodes[at];
                if text.len() > Value::MAX_TEXT {
                    text.push_str("...");
                    break;
                } else if inside[at] {
                    text.push_str("<cycle>");
                } else {
                    // Machines differ in which immutable objects they share, so only these count.
                    inside[at] = matches!(node, Node::Ref(_) | Node::Array(_));
                    path.push((at, 0, self.open(node, &mut text)?));
                }
            }
            let Some((at, index, [between, after])) = path.last_mut() else { break };
            next = self.nodes[*at].parts().get(*index).copied();
            if next.is_some() {
                text.push_str(if *index > 0 { between } else { "" });
                *index += 1;
            } else {
                text.push_str(after);
                inside[*at] = false;
                path.pop();
            }
        }
        f.write_str(&text)
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Value) -> bool {
        let mut assumed = FxHashSet::default();
        let mut work = vec![(self.at, other.at)];
        while let Some((i, j)) = work.pop() {
            let (a, b) = (&self.nodes[i], &other.nodes[j]);
            let alike = match (a, b) {
                (Node::Int(a), Node::Int(b)) => a == b,
                (Node::Float(a), Node::Float(b)) => a == b || (a.is_nan() && b.is_nan()),
                (Node::Str(a), Node::Str(b)) => a == b,
                (Node::Bool(a), Node::Bool(b)) | (Node::Opaque { pack: a }, Node::Opaque { pack: b }) => {
                    a == b
                }
                (Node::Inj(a, _), Node::Inj(b, _)) => a == b,
                (Node::Tuple(a), Node::Tuple(b)) | (Node::Array(a), Node::Array(b)) => a.len() == b.len(),
                (Node::Ref(_), Node::Ref(_)) => true,
                _ => false,
            };
            if !alike {
                return false;
            }
            if !a.parts().is_empty() && assumed.insert((i, j)) {
                work.extend(a.parts().iter().copied().zip(b.parts().iter().copied()));
            }
        }
        true
    }
}

impl Eq for Value {}

/// Appends a string literal. Control characters and bytes that are not UTF-8 become `\ddd`, in decimal.
pub(crate) fn quote(bytes: &[u8], text: &mut String) {
    let escape = |bytes: &[u8], text: &mut String| text.extend(bytes.iter().map(|b| format!("\\{b:03}")));
    text.push('"');
    for chunk in bytes.utf8_chunks() {
        for c in chunk.valid().chars() {
            match c {
                '\n' => text.push_str("\\n"),
                '\t' => text.push_str("\\t"),
                '\r' => text.push_str("\\r"),
                '\\' | '"' => text.extend(['\\', c]),
                _ if c.is_control() => escape(c.encode_utf8(&mut [0; 4]).as_bytes(), text),
                _ => text.push(c),
            }
        }
        escape(chunk.invalid(), text);
    }
    text.push('"');
}
