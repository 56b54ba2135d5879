//! Floats to and from text, as OCaml does it over glibc.

/// Twelve significant digits, with a final `.` if the text would otherwise read as an integer.
pub(crate) fn to_string(x: f64) -> String {
    let mut text = Format { precision: 12, conversion: b'g', ..Format::default() }.apply(x);
    if text.bytes().all(|b| b.is_ascii_digit() || b == b'-') {
        text.push('.');
    }
    text
}

/// No float has a non-zero digit this far along. Rust's formatter refuses huge precisions.
const EXACT_DIGITS: usize = 1100;

/// One C conversion: `%[flags][width][.precision](e|E|f|F|g|G)`.
#[derive(Default)]
pub(super) struct Format {
    flags: Vec<u8>,
    width: usize,
    precision: usize,
    conversion: u8,
}

impl Format {
    pub fn parse(text: &[u8]) -> Option<Format> {
        fn number(text: &[u8]) -> (usize, &[u8]) {
            let (digits, rest) = text.split_at(text.iter().take_while(|b| b.is_ascii_digit()).count());
            let push = |n: usize, d: &u8| n.saturating_mul(10).saturating_add(usize::from(d - b'0'));
            (digits.iter().fold(0, push), rest)
        }
        let text = text.strip_prefix(b"%")?;
        let (flags, text) = text.split_at(text.iter().take_while(|b| b"-+ #0".contains(b)).count());
        let (width, text) = number(text);
        let (precision, text) = text.strip_prefix(b".").map_or((6, text), number);
        let &[conversion @ (b'e'..=b'g' | b'E'..=b'G')] = text else { return None };
        Some(Format { flags: flags.to_vec(), width, precision, conversion })
    }

    /// The length of the text, to within a few hundred bytes.
    pub fn size(&self) -> usize {
        self.width.max(self.precision)
    }

    fn has(&self, flag: u8) -> bool {
        self.flags.contains(&flag)
    }

    pub fn apply(&self, x: f64) -> String {
        let sign = match () {
            _ if x.is_sign_negative() => "-",
            _ if self.has(b'+') => "+",
            _ if self.has(b' ') => " ",
            _ => "",
        };
        let mut body = match () {
            _ if x.is_nan() => "nan".to_owned(),
            _ if x.is_infinite() => "inf".to_owned(),
            _ => self.digits(x.abs()),
        };
        if self.conversion.is_ascii_uppercase() {
            body.make_ascii_uppercase();
        }
        let gap = self.width.saturating_sub(sign.len() + body.len());
        match () {
            _ if self.has(b'-') => [sign, &body, &" ".repeat(gap)].concat(),
            _ if self.has(b'0') && x.is_finite() => [sign, &"0".repeat(gap), &body].concat(),
            _ => [&" ".repeat(gap), sign, &body].concat(),
        }
    }

    fn digits(&self, x: f64) -> String {
        let zeros = |places: usize| "0".repeat(places.saturating_sub(EXACT_DIGITS));
        let fixed = |places: usize| (format!("{x:.*}", places.min(EXACT_DIGITS)) + &zeros(places), None);
        let scientific = |places: usize| {
            let text = format!("{x:.*e}", places.min(EXACT_DIGITS));
            let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
            (mantissa.to_owned() + &zeros(places), exponent.parse::<isize>().ok())
        };
        let conversion = self.conversion.to_ascii_lowercase();
        let (mut text, exponent) = match conversion {
            b'f' => fixed(self.precision),
            b'e' => scientific(self.precision),
            _ => {
                let places = self.precision.max(1) - 1;
                match scientific(places) {
                    (_, Some(e)) if (-4..=places as isize).contains(&e) => {
                        fixed(places.wrapping_add_signed(-e))
                    }
                    other => other,
                }
            }
        };
        match (self.has(b'#'), text.contains('.')) {
            (true, false) => text.push('.'),
            (false, true) if conversion == b'g' => {
                text.truncate(text.trim_end_matches('0').trim_end_matches('.').len());
            }
            _ => {}
        }
        match exponent {
            Some(e) => format!("{text}e{e:+03}"),
            None => text,
        }
    }
}

/// OCaml's `float_of_string`: decimal or hexadecimal, `nan`, `nan(..)` or `inf`, with `_` anywhere.
pub(crate) fn parse(text: &[u8]) -> Option<f64> {
    let text = std::str::from_utf8(text).ok()?.replace('_', "").to_ascii_lowercase();
    let text = text.trim_start_matches([' ', '\t', '\n', '\r', '\x0b', '\x0c']);
    match text.strip_prefix(['-', '+']).unwrap_or(text).strip_prefix("0x") {
        Some(digits) => hexadecimal(digits).map(|x| if text.starts_with('-') { -x } else { x }),
        None => match text.strip_suffix(')').and_then(|text| text.split_once('(')) {
            Some((nan, payload))
                if nan.ends_with("nan") && payload.bytes().all(|b| b.is_ascii_alphanumeric()) =>
            {
                nan.parse().ok()
            }
            _ => text.parse().ok(),
        },
    }
}

fn hexadecimal(text: &str) -> Option<f64> {
    let (digits, mut exponent) = match text.split_once('p') {
        // As a float, the exponent may have any number of digits.
        Some((digits, exponent))
            if exponent.trim_start_matches(['-', '+']).bytes().all(|b| b.is_ascii_digit()) =>
        {
            (digits, exponent.parse::<f64>().ok()?.clamp(-1e15, 1e15) as i64)
        }
        Some(_) => return None,
        None => (text, 0),
    };
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    if whole.is_empty() && fraction.is_empty() {
        return None;
    }
    exponent -= 4 * fraction.len() as i64;
    let mut mantissa = 0u64;
    for digit in whole.chars().chain(fraction.chars()) {
        let digit = u64::from(digit.to_digit(16)?);
        if mantissa >> 60 == 0 {
            mantissa = mantissa << 4 | digit;
        } else {
            // A sticky bit keeps the rounding right.
            mantissa |= u64::from(digit != 0);
            exponent += 4;
        }
    }
    // In two steps, since the whole power of two may not be a float.
    let exponent = exponent.clamp(-2000, 2000);
    let power = |e: i64| f64::from_bits(((e + 1023) as u64) << 52);
    Some(mantissa as f64 * power(exponent / 2) * power(exponent - exponent / 2))
}
