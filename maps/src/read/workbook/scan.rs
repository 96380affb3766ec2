//! A look at the attributes in the sheets of an `.xlsx` file, for what the crate calamine does not tell.

use std::io;

/// Scans the XML of a sheet as that is written to it, in portions of any size.
#[derive(Default)]
pub struct AttributeScan {
    pub has_hidden: bool,
    /// Whether the workbook says that its formulas are yet to be calculated.
    pub is_uncalculated: bool,
    /// Whether a cell's address is so long that the crate's arithmetic would overflow.
    pub has_far_cell: bool,
    /// The latest word, as far as it fits, and whether that has ended.
    word: Vec<u8>,
    has_ended: bool,
    is_in_tag: bool,
    /// What the value after an equals sign is.
    value: Option<Attribute>,
}

enum Attribute {
    Hidden,
    /// With its letters and its digits so far.
    Address([u8; 2]),
}

impl AttributeScan {
    fn take(&mut self, byte: u8) {
        self.is_in_tag = byte == b'<' || self.is_in_tag && byte != b'>';
        match (&mut self.value, byte) {
            (Some(Attribute::Address(counts)), b'0'..=b'9' | b'a'..=b'z' | b'A'..=b'Z') => {
                let count = &mut counts[usize::from(byte.is_ascii_digit())];
                *count = count.saturating_add(1);
                self.has_far_cell |= counts[0] > 4 || counts[1] > 9;
            }
            (Some(Attribute::Address(counts)), b':') => *counts = [0; 2],
            (Some(Attribute::Address([0, 0]) | Attribute::Hidden), b'"' | b'\'' | ..=b' ') => {}
            (Some(value), _) => {
                self.has_hidden |= matches!((value, byte), (Attribute::Hidden, b'1' | b't'));
                self.value = None;
            }
            (None, b'=') if self.is_in_tag => {
                self.has_ended = true;
                self.value = match &self.word[..] {
                    b"r" | b"ref" => Some(Attribute::Address([0; 2])),
                    b"hidden" => Some(Attribute::Hidden),
                    _ => None,
                };
            }
            (None, b'a'..=b'z' | b'A'..=b'Z') => {
                self.word.truncate(if std::mem::take(&mut self.has_ended) { 0 } else { 7 });
                self.word.push(byte);
            }
            (None, _) => self.has_ended = true,
        }
    }
}

impl io::Write for AttributeScan {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        bytes.iter().for_each(|&byte| self.take(byte));
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_finds_hidden_rows_and_far_cells() {
        let scan = |xml: &str| {
            let mut scan = AttributeScan::default();
            xml.bytes().for_each(|byte| scan.take(byte));
            (scan.has_hidden, scan.has_far_cell)
        };
        assert_eq!(
            scan(r#"<row r="7" hidden="0"><c r="XFD1048576"><is><t>r=radius</t>"#),
            (false, false)
        );
        assert_eq!(
            scan(r#"<dimension ref="A1:XFD1048576"/><row r="7" hidden = 'true'>"#),
            (true, false)
        );
        assert_eq!(scan(r#"<c r = "AAAAAAAA1">"#), (false, true));
        assert_eq!(scan(r#"<row r='99999999999'>"#), (false, true));
    }
}
