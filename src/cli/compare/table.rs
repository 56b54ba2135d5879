//! The rows of `compare`, as text.

use super::{Route, measure::COMPILE_BUDGETS};
use serde_json::Value;

/// A column's heading, whether it holds numbers, and its cell in a row.
type Column = (&'static str, bool, fn(&Value) -> Option<String>);

const COLUMNS: [Column; 11] = [
    ("route", false, |row| row["route"].as_str().map(Into::into)),
    ("stage", false, |row| row["stage"].as_str().map(Into::into)),
    ("level", false, |row| row["optimised"].as_bool().map(|it| format!("-O{}", u8::from(it)))),
    ("size", true, |row| count(&row["size"])),
    ("closures", true, |row| count(&row["closures"])),
    ("joins", true, |row| count(&row["join_points"])),
    ("compile ms", true, |row| milliseconds(&row["compile_seconds"])),
    ("steps", true, |row| count(&row["steps"])),
    ("run ms", true, |row| milliseconds(&row["run_seconds"])),
    ("bytes", true, |row| count(&row["allocated_bytes"])),
    ("answer", false, |row| match row["agrees"].as_bool() {
        Some(agrees) => Some(if agrees { "agrees" } else { "DIFFERS" }.into()),
        None => row["status"].as_str().map(|status| status.replace("error", "ERROR")),
    }),
];

fn count(value: &Value) -> Option<String> {
    let mut digits = value.as_u64()?.to_string();
    (1..digits.len()).rev().skip(2).step_by(3).for_each(|at| digits.insert(at, ','));
    Some(digits)
}

fn milliseconds(value: &Value) -> Option<String> {
    Some(format!("{:.2}", value.as_f64()? * 1e3))
}

pub fn table(rows: &[Value], budget: f64) -> String {
    let mut lines = vec![String::new(); 1 + rows.len()];
    for (heading, is_numeric, cell) in COLUMNS {
        let cells = rows.iter().map(|row| cell(row).unwrap_or("-".into()));
        let cells: Vec<_> = [heading.into()].into_iter().chain(cells).collect();
        let width = cells.iter().map(String::len).max().unwrap_or(0);
        for (line, cell) in lines.iter_mut().zip(cells) {
            *line += &if is_numeric { format!("{cell:>width$}  ") } else { format!("{cell:width$}  ") };
        }
    }
    lines.push(String::new());
    let is_normalised = rows.iter().all(|row| row["route"] == Route::Cube.name());
    for (order, by_name) in
        [(if is_normalised { "Normal form" } else { "By value" }, false), ("By name", true)]
    {
        let is_standard =
            |row: &&Value| row["agrees"] == true && (row["route"] == Route::ByName.name()) == by_name;
        lines.extend(rows.iter().find(is_standard).and_then(|row| {
            let output = count(&row["output_bytes"]).filter(|bytes| bytes != "0");
            let output = output.map_or(String::new(), |bytes| format!(", after {bytes} bytes of output"));
            Some(format!("{order}: {}{output}", row["answer"].as_str()?))
        }));
    }
    let compiling = budget * f64::from(COMPILE_BUDGETS);
    lines.push(format!("Budget (--budget): {budget} s for each run, and {compiling} s to compile it"));
    lines.iter().flat_map(|line| [line.trim_end(), "\n"]).collect()
}
