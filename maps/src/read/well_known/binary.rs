//! Well-known binary, in ISO's form and in the extended one of PostGIS.

use super::syntax::{Syntax, TYPES, Type};

// The flags in an extended type.
const HAS_Z: u32 = 1 << 31;
const HAS_M: u32 = 1 << 30;
const HAS_SYSTEM: u32 = 1 << 29;

const DAMAGED: &str = "the binary geometry is damaged; export it again";

#[derive(Default)]
pub struct Wkb<'a> {
    rest: &'a [u8],
    is_big_endian: bool,
    has_z: bool,
    has_m: bool,
    system: Option<u32>,
}

/// The bytes that `text` spells, if it is WKB in hexadecimal digits.
pub fn from_hex(text: &str) -> Option<Vec<u8>> {
    let digits = text.strip_prefix("\\x").unwrap_or(text).as_bytes();
    let digit = |digit: Option<&u8>| char::from(*digit?).to_digit(16);
    let byte = |pair: &[u8]| Some((16 * digit(pair.first())? + digit(pair.get(1))?) as u8);
    (digits.len() >= 18).then(|| digits.chunks(2).map(byte).collect())?
}

impl<'a> Wkb<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { rest: bytes, ..Self::default() }
    }

    /// The code of the system that the geometry names.
    pub fn system(bytes: &'a [u8]) -> Option<String> {
        let mut start = Self::new(bytes);
        start.tag(None).ok().and(start.system).map(|code| code.to_string())
    }

    fn number(&mut self) -> Result<f64, String> {
        self.take().map(f64::from_le_bytes)
    }

    /// The next bytes, with the least significant first.
    fn take<const N: usize>(&mut self) -> Result<[u8; N], String> {
        let (&(mut bytes), rest) = self.rest.split_first_chunk().ok_or(DAMAGED)?;
        self.rest = rest;
        if self.is_big_endian {
            bytes.reverse();
        }
        Ok(bytes)
    }
}

impl Syntax for Wkb<'_> {
    /// The items that are left.
    type List = u32;

    fn tag(&mut self, _: Option<Type>) -> Result<Type, String> {
        let [order @ (0 | 1)] = self.take()? else { return Err(DAMAGED.into()) };
        self.is_big_endian = order == 0;
        let flagged = self.open()?;
        let number = flagged & (HAS_SYSTEM - 1);
        self.has_z = flagged & HAS_Z != 0 || matches!(number / 1000, 1 | 3);
        self.has_m = flagged & HAS_M != 0 || matches!(number / 1000, 2 | 3);
        self.system = (flagged & HAS_SYSTEM != 0).then(|| self.open()).transpose()?;
        let known = TYPES.get(((number % 1000) as usize).wrapping_sub(1)).filter(|_| number < 4000);
        let problem = || {
            format!("the geometry's type {number} is not read; export points, lines or polygons")
        };
        known.map(|known| known.0).ok_or_else(problem)
    }

    fn open(&mut self) -> Result<u32, String> {
        self.take().map(u32::from_le_bytes)
    }

    fn has_next(&mut self, left: &mut u32) -> Result<bool, String> {
        Ok(left.checked_sub(1).map(|fewer| *left = fewer).is_some())
    }

    fn position(&mut self) -> Result<[f64; 3], String> {
        let x = self.number()?;
        let y = self.number()?;
        let z = if self.has_z { self.number()? } else { f64::NAN };
        if self.has_m {
            self.number()?;
        }
        Ok([x, y, z])
    }

    fn point(&mut self) -> Result<Option<[f64; 3]>, String> {
        Ok(Some(self.position()?).filter(|[x, y, _]| !(x.is_nan() && y.is_nan())))
    }

    fn finish(&self) -> Result<(), String> {
        if self.rest.is_empty() { Ok(()) } else { Err(DAMAGED.into()) }
    }
}
