//! `report`: one page that holds every stage of a program.
//!
//! All that comes from the program is in JSON, which the page's script shows as text.

use super::cube::CubeFile;
use super::session::{Loaded, Session};
use super::{args::At, messages::Stop};
use ferrotal::cube::{Cube, Error, Program};
use ferrotal::{Route, Stage, Staged, passes};
use rustc_hash::FxHashMap;
use serde_json::{Value, json};
use std::{ops::Range, rc::Rc};

const TEMPLATE: &str = include_str!("page.html");
const STYLE: &str = include_str!("page.css");
const SCRIPT: &str = concat!(include_str!("view.js"), include_str!("pane.js"), include_str!("page.js"));

/// The page shows this much of a listing, so that a browser can always open it.
const MOST_BYTES: usize = 8 << 20;

/// Turns offsets in UTF-8 into those in UTF-16, which a script counts in.
struct Utf16 {
    /// The end of each character outside ASCII, and how far the counts have parted by then.
    gaps: Vec<(usize, usize)>,
}

impl Utf16 {
    fn new(text: &str) -> Utf16 {
        let wide = text.char_indices().filter(|(_, c)| !c.is_ascii());
        let gaps = wide.scan(0, |gap, (at, c)| {
            *gap += c.len_utf8() - c.len_utf16();
            Some((at + c.len_utf8(), *gap))
        });
        Utf16 { gaps: gaps.collect() }
    }

    /// A range's start and length.
    fn range(&self, range: Range<usize>) -> [i64; 2] {
        let [start, end] = [range.start, range.end].map(|offset| {
            let before = &self.gaps[..self.gaps.partition_point(|&(end, _)| end <= offset)];
            (offset - before.last().map_or(0, |&(_, gap)| gap)) as i64
        });
        [start, end - start]
    }
}

/// A phrase of a listing: its bytes there and in the source, and its type.
struct Part {
    text: Range<usize>,
    origin: Range<usize>,
    ty: Option<Rc<str>>,
    binds: bool,
}

/// The `Listing` that view.js reads.
fn listing(mut text: String, all: impl Iterator<Item = Part>, source: &Utf16) -> Value {
    let shown = text.floor_char_boundary(MOST_BYTES);
    if shown < text.len() {
        text.truncate(shown);
        text += "\n(* The listing is cut here, at 8 MiB. `ferrotal emit` prints all of it. *)\n";
    }
    let (offsets, mut last) = (Utf16::new(&text), (0, 0));
    let (mut parts, mut types, mut numbers) = (Vec::new(), Vec::new(), FxHashMap::default());
    for part in all.take_while(|part| part.text.start < shown) {
        let [start, length] = offsets.range(part.text.start..part.text.end.min(shown));
        let [origin, extent] = source.range(part.origin);
        let ty = part.ty.map_or(0, |ty| {
            *numbers.entry(ty).or_insert_with_key(|ty| {
                types.push(ty.to_string());
                types.len() as i64
            })
        });
        parts.extend([start - last.0, length, origin - last.1, extent, if part.binds { -ty } else { ty }]);
        last = (start, origin);
    }
    json!({ "text": text, "parts": parts, "types": types })
}

/// JSON that cannot end its element.
fn element(id: &str, data: &Value) -> String {
    let data = data.to_string().replace('<', "\\u003c");
    format!("<script type=\"application/json\" id=\"{id}\">{data}</script>\n")
}

/// What a stage was made from, and how.
#[derive(Clone, Copy)]
struct Made {
    from: &'static str,
    level: Option<bool>,
    /// The first of its passes in the timings.
    first_pass: usize,
}

impl Made {
    const PARSED: Made = Made { from: "source", level: None, first_pass: 0 };

    /// By the passes that run next.
    fn next(session: &Session, from: &'static str) -> Made {
        Made { from, level: Some(session.pipeline.optimise), first_pass: session.pipeline.timings.len() }
    }
}

/// The page's data, as it is gathered.
struct Contents {
    source: Utf16,
    /// The `Stage`s that page.js reads.
    stages: Vec<Value>,
    elements: String,
}

impl Contents {
    /// `counts` are its size, its closures and its join points.
    fn add(&mut self, session: &Session, at: At, made: Made, listing: &Value, counts: [Option<usize>; 3]) {
        let (Made { from, level, first_pass }, [size, closures, joins], name) = (made, counts, at.name());
        let id = format!("{name}{}", level.map_or(String::new(), |level| format!("-O{}", u8::from(level))));
        session.messages.progress(&id);
        let passes = session.pipeline.timings[first_pass..].iter();
        let passes: Vec<_> = passes.map(|(pass, time)| json!([pass, time.as_secs_f64()])).collect();
        self.elements += &element(&format!("listing-{id}"), listing);
        self.stages.push(json!({
            "id": id, "name": name, "about": at.description(), "optimised": level, "from": from,
            "passes": passes, "size": size, "closures": closures, "joins": joins,
        }));
    }

    fn add_staged(&mut self, session: &Session, program: &Staged, made: Made) {
        let (noted, census) = (program.listing(), program.census());
        let text = noted.to_string();
        let parts = noted.into_parts().map(|it| Part {
            text: it.text,
            origin: it.origin,
            ty: it.ty,
            binds: it.binds,
        });
        let (listing, counts) =
            (listing(text, parts, &self.source), [census.size, census.closures, census.joins]);
        self.add(session, At::Stage(program.stage()), made, &listing, counts.map(Some));
    }

    /// A stage that passes a limit shows the message, so that the others can still be seen.
    fn add_cube(&mut self, session: &Session, at: At, made: Made, program: Result<Program<Cube>, Error>) {
        let listing = match &program {
            Ok(program) => {
                let (text, parts) = program.listing();
                listing(
                    text,
                    parts.map(|[text, origin]| Part { text, origin, ty: None, binds: false }),
                    &self.source,
                )
            }
            Err(error) => listing(format!("-- {error}").replace('\n', "\n-- "), [].into_iter(), &self.source),
        };
        self.add(session, at, made, &listing, [program.ok().map(|program| program.size()), None, None]);
    }

    /// Adds a file of the cube in CPS and back.
    fn add_by_name(&mut self, session: &mut Session, file: &CubeFile) {
        let (made, cps) = (Made::next(session, At::Cube.name()), file.cps(&mut session.pipeline));
        let spelt = cps.clone().and_then(|cps| session.pipeline.time("domains", || cps.to_cube()));
        self.add_cube(session, At::Stage(Stage::CbnCps), made, spelt);
        let made = Made::next(session, Stage::CbnCps.name());
        let direct = cps.and_then(|cps| session.pipeline.time("direct", || passes::cube::direct_style(&cps)));
        self.add_cube(session, At::Stage(Stage::Direct), made, direct);
    }

    /// Adds each stage that `input` leads to, but for `others`, made from the nearest before it.
    fn add_later(&mut self, session: &mut Session, input: &Staged, others: &[Stage]) -> Result<(), Stop> {
        let is_direct = session.pipeline.via == Route::Cps && !session.pipeline.by_name;
        let mut earlier: Vec<Staged> = Vec::new();
        let later =
            Stage::ALL.iter().filter(|&&stage| stage != input.stage() && input.stage().leads_to(stage));
        for &stage in later.filter(|stage| !others.contains(stage)) {
            let nearest = earlier.iter().rfind(|program| program.stage().leads_to(stage));
            let from = nearest.filter(|_| !(is_direct && stage == Stage::Cps && input.stage() == Stage::Sf));
            let from = from.unwrap_or(input);
            let made = Made::next(session, from.stage().name());
            let program = session.lower(from.clone(), stage)?;
            self.add_staged(session, &program, made);
            earlier.push(program);
        }
        Ok(())
    }

    fn add_all(&mut self, session: &mut Session, loaded: Loaded) -> Result<(), Stop> {
        let (file, input, made) = match loaded {
            Loaded::Cube(file) => {
                self.add_cube(session, At::Cube, Made::PARSED, Ok(file.program.clone()));
                let made = Made { level: None, ..Made::next(session, At::Cube.name()) };
                let erased =
                    file.program.is_closed_object().then(|| file.erased(&mut session.pipeline, Stage::Sf));
                (Some(file), erased.transpose()?, made)
            }
            loaded => (None, Some(session.enter(loaded, Stage::Sf)?), Made::PARSED),
        };
        input.iter().for_each(|input| self.add_staged(session, input, made));
        let own: &[Stage] = if file.is_some() { &[Stage::CbnCps, Stage::Direct] } else { &[] };
        session.args.levels().into_iter().try_for_each(|optimise| {
            session.pipeline.optimise = optimise;
            file.iter().for_each(|file| self.add_by_name(session, file));
            input.iter().try_for_each(|input| self.add_later(session, input, own))
        })
    }
}

pub fn page(session: &mut Session) -> Result<String, Stop> {
    let (format, source) = session.args.read()?;
    let loaded = session.parse(format, &source)?;
    let mut contents =
        Contents { source: Utf16::new(source.text()), stages: Vec::new(), elements: String::new() };
    let added = contents.add_all(session, loaded);
    session.messages.progress("");
    added?;
    let (name, text, language) = (source.name(), source.text(), format.extension());
    let program = json!({ "name": name, "text": text, "language": language, "stages": contents.stages });
    let data = element("program", &program) + &contents.elements;
    // The data goes in last, so that nothing in it is taken for a slot.
    Ok(TEMPLATE.replacen("/* style */", STYLE, 1).replacen("/* script */", SCRIPT, 1).replacen(
        "<!-- data -->",
        &data,
        1,
    ))
}
