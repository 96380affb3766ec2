//! Numbers on their way in from a flag, and out to a file. Their grammar is the checker's.

use std::io::{self, Write};

use barrier_cover_checker::number::Rational;
pub use barrier_cover_checker::number::nearest;
pub use barrier_cover_checker::read::number::{cost, count, exact, limit, rational};

/// A number from the command line, with its text as typed.
#[derive(Debug, Clone)]
pub struct Number {
    pub text: String,
    /// The nearest `f64`.
    pub value: f64,
}

impl Number {
    /// Reads a decimal or a fraction above 0.
    pub fn positive(text: &str) -> Result<Self, String> {
        match rational(text)? {
            value if value > 0.0 => Ok(Self { text: text.to_owned(), value }),
            _ => Err("give a number above 0".into()),
        }
    }
}

/// A short decimal where one is exactly `value`, and else a fraction.
pub fn text_of(value: &Rational) -> String {
    let decimal = format!("{:e}", nearest(value));
    if exact(&decimal).as_ref() == Ok(value) { decimal } else { value.to_string() }
}

/// Writes the `prefix`, and then the shortest decimal that reads back as the finite `value`.
pub fn write_number(out: &mut impl Write, prefix: &str, value: f64) -> io::Result<()> {
    out.write_all(prefix.as_bytes())?;
    let mut buffer = io::Cursor::new([0; 32]);
    serde_json::to_writer(&mut buffer, &value)?;
    let digits = &buffer.get_ref()[..buffer.position() as usize];
    out.write_all(digits.strip_suffix(b".0").unwrap_or(digits))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn written_numbers_read_back() {
        for value in [0.0, 156.0, 0.1 + 0.2, 1e50, -1.234_567_890_123_456_7e-50] {
            let mut text = Vec::new();
            write_number(&mut text, "", value).unwrap();
            assert_eq!(rational(str::from_utf8(&text).unwrap()), Ok(value));
        }
    }
}
