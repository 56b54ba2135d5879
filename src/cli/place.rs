//! The place of a failure, and how a built program keeps its places without its source.

use ferrotal::Source;
use ferrotal::asm::Module;
use std::collections::HashMap;
use std::fmt;

pub struct Place {
    pub file: String,
    pub line: usize,
    pub column: usize,
}

impl Place {
    pub fn of(source: &Source, offset: usize) -> Place {
        let error = source.error_at(offset, "");
        Place { file: error.file().into(), line: error.start().0, column: error.start().1 }
    }

    fn parse(text: &str) -> Option<Place> {
        let (rest, column) = text.rsplit_once(':')?;
        let (file, line) = rest.rsplit_once(':')?;
        Some(Place { file: file.into(), line: line.parse().ok()?, column: column.parse().ok()? })
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}:{}:{}", self.file, self.line, self.column)
    }
}

/// For each instruction, a zero byte and then its place, if it has one.
pub struct Places(pub String);

impl Places {
    pub fn new(module: &Module, source: &Source) -> Places {
        let (mut text, mut known) = (String::new(), HashMap::new());
        for offset in module.source_offsets() {
            text.push('\0');
            if let Some(offset) = offset {
                text += known.entry(offset).or_insert_with(|| Place::of(source, offset).to_string());
            }
        }
        Places(text)
    }

    /// Makes the module's failures have offsets in this table.
    pub fn attach(&self, module: &mut Module) {
        let offset = |(at, _)| (!matches!(self.0.as_bytes().get(at + 1), None | Some(0))).then_some(at + 1);
        module.set_source_offsets(self.0.match_indices('\0').map(offset));
    }

    pub fn get(&self, offset: usize) -> Option<Place> {
        Place::parse(self.0.get(offset..)?.split('\0').next()?)
    }
}
