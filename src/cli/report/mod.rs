//! `report`: one page that holds every stage of a program.
//!
//! All that comes from the program is in JSON, which the page's script shows as text.

use super::{messages::Stop, session::Session};
use ferrotal::{Route, Stage, Staged};
use rustc_hash::FxHashMap;
use serde_json::{Value, json};
use std::ops::Range;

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

/// The `Listing` that view.js reads.
fn listing(program: &Staged, source: &Utf16) -> Value {
    let listing = program.listing();
    let mut text = listing.to_string();
    let shown = text.floor_char_boundary(MOST_BYTES);
    if shown < text.len() {
        text.truncate(shown);
        text += "\n(* The listing is cut here, at 8 MiB. `ferrotal emit` prints all of it. *)\n";
    }
    let (offsets, mut last) = (Utf16::new(&text), (0, 0));
    let (mut parts, mut types, mut numbers) = (Vec::new(), Vec::new(), FxHashMap::default());
    for part in listing.into_parts().take_while(|part| part.text.start < shown) {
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

/// The page's data, as it is gathered.
struct Contents {
    source: Utf16,
    /// The `Stage`s that page.js reads.
    stages: Vec<Value>,
    elements: String,
}

impl Contents {
    /// Adds a program that the passes from `first_pass` on have made.
    fn add(
        &mut self,
        session: &Session,
        program: &Staged,
        level: Option<bool>,
        from: &str,
        first_pass: usize,
    ) {
        let (stage, census) = (program.stage(), program.census());
        let id = format!("{stage}{}", level.map_or(String::new(), |level| format!("-O{}", u8::from(level))));
        session.messages.progress(&id);
        let passes = session.pipeline.timings[first_pass..].iter();
        let passes: Vec<_> = passes.map(|(pass, time)| json!([pass, time.as_secs_f64()])).collect();
        self.elements += &element(&format!("listing-{id}"), &listing(program, &self.source));
        self.stages.push(json!({
            "id": id, "name": stage.name(), "about": stage.description(), "optimised": level, "from": from,
            "passes": passes, "size": census.size, "closures": census.closures, "joins": census.joins,
        }));
    }

    /// Adds each stage that `input` leads to, made from the nearest before it.
    fn add_later(&mut self, session: &mut Session, input: &Staged) -> Result<(), Stop> {
        let is_direct = session.pipeline.via == Route::Cps && !session.pipeline.by_name;
        let mut made: Vec<Staged> = Vec::new();
        for &stage in
            Stage::ALL.iter().filter(|&&stage| stage != input.stage() && input.stage().leads_to(stage))
        {
            let nearest = made.iter().rfind(|program| program.stage().leads_to(stage));
            let from = nearest.filter(|_| !(is_direct && stage == Stage::Cps && input.stage() == Stage::Sf));
            let (from, first_pass) = (from.unwrap_or(input), session.pipeline.timings.len());
            let program = session.lower(from.clone(), stage)?;
            self.add(session, &program, Some(session.pipeline.optimise), from.stage().name(), first_pass);
            made.push(program);
        }
        Ok(())
    }
}

pub fn page(session: &mut Session) -> Result<String, Stop> {
    let (format, source) = session.args.read()?;
    let input = Staged::from(session.parse(format, &source)?);
    let mut contents =
        Contents { source: Utf16::new(source.text()), stages: Vec::new(), elements: String::new() };
    contents.add(session, &input, None, "source", 0);
    let added = session.args.levels().into_iter().try_for_each(|optimise| {
        session.pipeline.optimise = optimise;
        contents.add_later(session, &input)
    });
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
