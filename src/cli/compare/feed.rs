//! Gives each row the same input.
//!
//! The command's own input may never end, or be meant for another, so it is left alone until a row tries
//! to read. That row says so and stops. It and the later rows then get the input, ahead of their source.

use super::measure::row;
use crate::output;
use ferrotal::{FileAccess, Grants, StandardInput};
use serde_json::Value;
use std::io::{self, Read};

const WANTS_INPUT: &str = "wants input";
const MOST_MIB: usize = 256;

/// The input of a row that was given none.
struct Ask;

impl Read for Ask {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        _ = output::print(row(WANTS_INPUT));
        std::process::exit(0)
    }
}

/// What a row's program may use. Its input is the next `length` bytes of this process's.
pub fn grants(length: Option<usize>) -> io::Result<Grants> {
    let (mut grants, mut bytes) = (Grants::all(), vec![0; length.unwrap_or(0)]);
    io::stdin().read_exact(&mut bytes)?;
    grants.input = if length.is_some() { StandardInput::bytes(bytes) } else { StandardInput::reader(Ask) };
    grants.files = FileAccess::Read;
    Ok(grants)
}

/// The command's input, once a row has wanted it.
#[derive(Default)]
pub struct Feed(Option<Vec<u8>>);

impl Feed {
    pub fn row(&mut self, measure: impl Fn(Option<&[u8]>) -> io::Result<Value>) -> io::Result<Value> {
        let row = measure(self.0.as_deref())?;
        if row["status"] != WANTS_INPUT {
            return Ok(row);
        }
        let (most, input) = (MOST_MIB << 20, self.0.insert(Vec::new()));
        if io::stdin().take(most as u64 + 1).read_to_end(input)? > most {
            return Err(io::Error::other(format!("the input is longer than {MOST_MIB} MiB")));
        }
        measure(Some(input))
    }
}
