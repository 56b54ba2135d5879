//! `compare`: one program at every stage of every route.
//!
//! Each row is measured by a process of its own, since native code can be stopped in no other way,
//! and so that no row's garbage slows another.

mod feed;
mod measure;
mod table;

pub use measure::measure;

use super::args::{At, Compare, Compile};
use super::input::Format;
use super::messages::Stop;
use super::output;
use super::session::{Loaded, Session};
use ferrotal::{Source, Stage};
use serde_json::{Value, json};
use std::ffi::OsString;
use std::io::{self, Write};
use std::process::{Command, Stdio};

/// What a row is about.
#[derive(Clone, Copy)]
struct Plan {
    route: Route,
    /// `None` is native code.
    stage: Option<At>,
    /// `None` if no pass runs.
    optimise: Option<bool>,
}

#[derive(Clone, Copy, PartialEq)]
enum Route {
    Cps,
    Cbpv,
    ByName,
    /// Normalisation, in the lambda cube.
    Cube,
}

impl Route {
    fn name(self) -> &'static str {
        ["cps", "cbpv", "by-name", "cube"][self as usize]
    }

    fn flag(self) -> Option<&'static str> {
        ["--via=cps", "--via=cbpv", "--by-name"].get(self as usize).copied()
    }

    /// Past `cbpv`, call-by-name takes the same passes as call-by-value, so it can be `brief`.
    fn stages(self, brief: bool) -> &'static [Stage] {
        use Stage::*;
        match self {
            Route::Cps => &[Sf, Cps, Closure, Hoisted, Tal],
            Route::Cbpv => &[Cbpv, Ccbpv, Cbuv, Ccnf, Cps, Closure, Hoisted, Tal],
            Route::Cube => &[CbnCps, Direct],
            Route::ByName if brief => &[CbnCps, Direct, Cbpv],
            Route::ByName => &[CbnCps, Direct, Cbpv, Ccbpv, Cbuv, Ccnf, Cps, Closure, Hoisted, Tal],
        }
    }
}

impl Plan {
    fn all(from: Stage, args: &Compile) -> Vec<Plan> {
        let routes: &[Route] = match args.via {
            _ if from == Stage::Tal => &[Route::Cps],
            _ if from != Stage::Sf => &[Route::Cbpv],
            _ if args.by_name => &[Route::ByName],
            Some(ferrotal::Route::Cps) => &[Route::Cps],
            Some(_) => &[Route::Cbpv],
            None => &[Route::Cps, Route::Cbpv, Route::ByName],
        };
        let mut plans = Vec::new();
        for &route in routes {
            let stages = route.stages(!args.by_name).iter().copied().map(Some).chain([None]);
            for stage in stages.filter(|stage| from.leads_to(stage.unwrap_or(Stage::Tal))) {
                let plan = |optimise| Plan { route, stage: stage.map(At::Stage), optimise };
                if stage.unwrap_or(Stage::Tal) == from {
                    plans.push(plan(None));
                } else {
                    plans.extend(args.levels().into_iter().map(Some).map(plan));
                }
            }
        }
        plans
    }

    /// A closed object goes on as System F. Any other term is only normalised.
    fn of_cube(is_closed_object: bool, args: &Compile) -> Vec<Plan> {
        let plan = |at, optimise| Plan { route: Route::Cube, stage: Some(at), optimise };
        let mut plans = vec![plan(At::Cube, None)];
        if is_closed_object {
            plans.retain(|_| args.via.is_none() && !args.by_name);
            plans.extend(Plan::all(Stage::Sf, args));
        } else {
            for &stage in Route::Cube.stages(false) {
                plans
                    .extend(args.levels().into_iter().map(|optimise| plan(At::Stage(stage), Some(optimise))));
            }
        }
        plans
    }

    /// What `run` is given to do the same.
    fn flags(self) -> Vec<String> {
        let level = self.optimise.map(|optimise| format!("-O{}", u8::from(optimise)));
        let stage = self.stage.map(|stage| format!("--at={}", stage.name()));
        self.route.flag().map(String::from).into_iter().chain(stage).chain(level).collect()
    }

    fn measure(
        self,
        args: &Compare,
        format: Format,
        source: &Source,
        input: Option<&[u8]>,
    ) -> io::Result<Value> {
        // Several files need their names, so each row reads them again.
        let (mut command, is_joined) =
            (Command::new(crate::bundle::own_path()?), !args.compile.more.is_empty());
        command.args(["run", "--lang", format.extension()]);
        if is_joined {
            command.args(args.compile.files())
        } else {
            command.arg("-")
        };
        let mut child = command
            .arg(format!("--measure={}", args.budget.as_secs_f64()))
            .arg(OsString::from_iter(["--text-of=".as_ref(), args.compile.file.as_os_str()]))
            .args(input.map(|input| format!("--input-bytes={}", input.len())))
            .args(self.flags())
            .args(args.compile.lint.then_some("--lint"))
            .args(args.limits.max_heap.map(|bytes| format!("--max-heap={bytes}")))
            .arg("--")
            .args(&args.args)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()?;
        // A process that does not read it all gives no row, and is reported so.
        let text = if is_joined { "" } else { source.text() };
        _ = child.stdin.take().map(|mut pipe| {
            pipe.write_all(input.unwrap_or_default()).and_then(|()| pipe.write_all(text.as_bytes()))
        });
        let output = child.wait_with_output()?;
        let row = serde_json::Deserializer::from_slice(&output.stdout).into_iter().next();
        let mut row = row.and_then(Result::ok).unwrap_or_else(|| measure::row("error"));
        row["route"] = json!(self.route.name());
        row["stage"] = json!(self.stage.map_or("native", At::name));
        row["optimised"] = json!(self.optimise);
        Ok(row)
    }
}

/// Sets `agrees` in each row that finished. The standard is the first that has the same order of
/// evaluation.
fn judge(rows: &mut [Value]) {
    let mut standards = [None, None];
    for row in rows.iter_mut().filter(|row| row["status"] == "finished") {
        let standard = &mut standards[usize::from(row["route"] == Route::ByName.name())];
        row["agrees"] = json!(*standard.get_or_insert(row["digest"].clone()) == row["digest"]);
    }
}

fn is_faulty(row: &Value) -> bool {
    row["agrees"] == false || row["status"] == "error"
}

pub fn compare(session: &mut Session, args: &Compare) -> Result<(), Stop> {
    let (format, source) = args.compile.read()?;
    let plans = match session.parse(format, &source)? {
        Loaded::Cube(file) => {
            let is_closed_object = file.program.is_closed_object();
            // A limit on System F's types refuses the file, and is no disagreement.
            is_closed_object.then(|| file.erased(&mut session.pipeline, Stage::Sf)).transpose()?;
            Plan::of_cube(is_closed_object, &args.compile)
        }
        loaded => Plan::all(session.enter(loaded, Stage::Sf)?.stage(), &args.compile),
    };
    let mut feed = feed::Feed::default();
    let rows = plans.iter().zip(1..).map(|(plan, number)| {
        session.messages.progress(format_args!("[{number}/{}] {}", plans.len(), plan.flags().join(" ")));
        feed.row(|input| plan.measure(args, format, &source, input))
    });
    let rows: io::Result<Vec<_>> = rows.collect();
    session.messages.progress("");
    let mut rows = rows.map_err(|error| Stop::wrong_call(format!("cannot start a measurement: {error}")))?;
    judge(&mut rows);

    let (name, budget) = (args.compile.name(), args.budget.as_secs_f64());
    let faulty = rows.iter().position(is_faulty);
    let is_judged = faulty.is_some() || rows.iter().any(|row| row["agrees"] == true);
    if !is_judged {
        session.messages.warning(name.clone(), "no row finished, so nothing was compared");
    }
    output::print(match args.json {
        true => format!(
            "{:#}\n",
            json!({ "file": name, "budget_seconds": budget, "agree": is_judged.then_some(faulty.is_none()), "rows": rows })
        ),
        false => table::table(&rows, budget),
    })?;
    faulty.map_or(Ok(()), |at| {
        let flags = plans[at].flags().join(" ");
        Err(Stop::disagreement(name, format!("the stages disagree; `ferrotal run {flags}` shows how")))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_row_is_faulty_if_it_differs_from_the_first_of_its_order_of_evaluation() {
        let mut rows = [
            ("cps", "cut off", ""),
            ("cps", "finished", "a"),
            ("cbpv", "finished", "b"),
            ("cbpv", "finished", "a"),
            ("cbpv", "out of memory", ""),
            ("by-name", "finished", "c"),
            ("by-name", "finished", "a"),
            ("by-name", "error", ""),
        ]
        .map(|(route, status, digest)| json!({ "route": route, "status": status, "digest": digest }));
        judge(&mut rows);
        assert_eq!(rows.each_ref().map(is_faulty), [false, false, true, false, false, false, true, true]);
        assert_eq!(table::table(&rows, 1.).matches("DIFFERS").count(), 2);
    }
}
