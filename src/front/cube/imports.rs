//! Follows paths. Each file is read and checked once, and becomes a definition.

use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};
use std::{fs, mem};

use rustc_hash::FxHashMap;

use super::Options;
use super::lexer::{self, Kind, Token};
use super::parser::{self, Dialect};
use crate::deep;
use crate::front::source::{MAX_SOURCE_BYTES, check_size};
use crate::front::{Problem, Rejected, Source, Span};
use crate::lang::cube::check::Checker;
use crate::lang::cube::program::Data;
use crate::lang::cube::store::{Declaration, Global, Id, Meaning, Store};

/// The file that a folder stands for.
const FOLDER_FILE: &str = "@";

/// The files of a cycle that a message lists.
const SHOWN_OF_A_CYCLE: usize = 8;

struct Location {
    /// With every link followed, so that a file has just one.
    real: PathBuf,
    /// What messages call it.
    shown: PathBuf,
}

#[derive(Clone, Copy)]
enum Progress {
    /// With its place in the chain.
    Open(usize),
    Done(Global),
}

struct Loader {
    checker: Checker,
    files: FxHashMap<PathBuf, Progress>,
    /// The names of the files that are being read, each of which imports the next.
    chain: Vec<String>,
    /// The path in the first file that led here. Later stages say that imported terms come from there.
    origin: Span,
}

pub(super) fn load(source: &Source, options: &Options) -> Result<Data, Rejected> {
    let checker = Checker::new(Store::default(), options.corner, options.max_steps);
    let chain = vec![source.name().to_owned()];
    let mut loader = Loader { checker, files: FxHashMap::default(), chain, origin: Span::NONE };
    let location = options.path.as_deref().map(Location::of_text);
    loader.files.extend(location.as_ref().map(|it| (it.real.clone(), Progress::Open(0))));
    let dialect = if options.declarations { Dialect::Cube } else { Dialect::Morte };
    let (main, _) = loader.read(source, location.as_ref(), dialect)?;
    loader.checker.finish(main, None).map_err(|error| error.located(source))
}

impl Loader {
    /// Loads a file's imports and then parses it. Gives its term, and the size of the store before it.
    fn read(
        &mut self,
        source: &Source,
        location: Option<&Location>,
        dialect: Dialect,
    ) -> Result<(Id, usize), Rejected> {
        let refuse = |problem| source.reject([problem]);
        check_size(source.text().len()).map_err(refuse)?;
        let mut imports = FxHashMap::default();
        for token in lexer::tokens(source.text()) {
            if matches!(token.kind, Kind::Path | Kind::Remote) && !imports.contains_key(token.text) {
                imports.insert(token.text, deep(|| self.import(source, location, token))?);
            }
        }
        let store = &mut self.checker.machine.store;
        let before = store.len();
        Ok((parser::parse(source, dialect, &imports, store).map_err(refuse)?, before))
    }

    fn import(
        &mut self,
        importer: &Source,
        from: Option<&Location>,
        path: Token,
    ) -> Result<Global, Rejected> {
        let Token { text, span, kind } = path;
        let refusal = |cause: &str| Problem::error(span, format!("cannot import `{text}`: {cause}"));
        let from = match from {
            _ if kind == Kind::Remote => Err(refusal("it is a URL or an absolute path")
                .note("only a file whose path starts with `./` or `../` is read")),
            from => from.ok_or_else(|| refusal("this text is not a file, and may read none")),
        };
        let from = from.map_err(|problem| importer.reject([problem]))?;
        let unreadable = |error: io::Error| {
            let looked_for = format!("the file would be {}", from.beside(text).shown.display());
            importer.reject([refusal(&error.to_string()).note(looked_for)])
        };
        let location = from.beside(text).resolve().map_err(unreadable)?;
        let name = location.shown.display().to_string();
        match self.files.get(&location.real) {
            Some(&Progress::Done(global)) => return Ok(global),
            Some(&Progress::Open(first)) => {
                return Err(importer.reject([refusal("the imports form a cycle").note(self.cycle(first))]));
            }
            None => self.files.insert(location.real.clone(), Progress::Open(self.chain.len())),
        };
        let source = Source::from_bytes(&name, &contents(&location.real).map_err(unreadable)?)?;
        if self.chain.len() == 1 {
            self.origin = span;
        }
        self.chain.push(name);
        let global = self.define(&source, &location, text)?;
        self.chain.pop();
        self.files.insert(location.real, Progress::Done(global));
        Ok(global)
    }

    fn define(&mut self, source: &Source, location: &Location, path: &str) -> Result<Global, Rejected> {
        // No closed term of Morte starts with a name, so the extension need not say which language it is.
        let has_declarations = lexer::starts_declaration(lexer::scan(source.text(), 0).text);
        let dialect = if has_declarations { Dialect::Imported } else { Dialect::Morte };
        let (value, before) = self.read(source, Some(location), dialect)?;
        let store = &mut self.checker.machine.store;
        let name = store.name(path);
        let global = store.declare(Declaration { name, meaning: Meaning::Defined(value), is_imported: true });
        self.checker.declarations().map_err(|error| error.located(source))?;
        let store = &mut self.checker.machine.store;
        store.relocate(before..store.len(), self.origin);
        Ok(global)
    }

    /// The cycle that starts at a place in the chain.
    fn cycle(&mut self, first: usize) -> String {
        let mut files = mem::take(&mut self.chain).split_off(first);
        if files.len() > SHOWN_OF_A_CYCLE {
            files.splice(SHOWN_OF_A_CYCLE - 2..files.len() - 1, ["...".to_owned()]);
        }
        files.push(files[0].clone());
        format!("{} imports {}", files[0], files[1..].join(", which imports "))
    }
}

impl Location {
    /// Where the first text is. There need be no such file.
    fn of_text(path: &Path) -> Location {
        let given = || Location { real: path.into(), shown: path.into() };
        given().resolve().unwrap_or_else(|_| Location {
            real: std::path::absolute(path).unwrap_or(path.into()),
            ..given()
        })
    }

    /// Where a path in this file leads. Those in a folder's own file start from the folder's parent.
    fn beside(&self, path: &str) -> Location {
        let up = if self.real.ends_with(FOLDER_FILE) { "../.." } else { ".." };
        Location { real: tidy(&self.real.join(up)).join(path), shown: tidy(&self.shown.join(up).join(path)) }
    }

    fn resolve(self) -> io::Result<Location> {
        let Location { mut real, mut shown } = self;
        if real.is_dir() {
            (real, shown) = (real.join(FOLDER_FILE), shown.join(FOLDER_FILE));
            if !real.exists() {
                return Err(io::Error::other(format!("it is a folder that has no file `{FOLDER_FILE}`")));
            }
        }
        Ok(Location { real: fs::canonicalize(real)?, shown })
    }
}

/// A path without the steps that undo one another.
fn tidy(path: &Path) -> PathBuf {
    let mut tidied = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if tidied.file_name().is_some() => _ = tidied.pop(),
            _ => tidied.push(component),
        }
    }
    tidied
}

/// Enough of a file to tell whether it is too large. A device or a pipe might never end.
fn contents(path: &Path) -> io::Result<Vec<u8>> {
    if !path.is_file() {
        return Err(io::Error::other("it is not an ordinary file"));
    }
    let mut bytes = Vec::new();
    fs::File::open(path)?.take(MAX_SOURCE_BYTES as u64 + 1).read_to_end(&mut bytes).map(|_| bytes)
}
