//! Which coordinate system a file's numbers are in: its own, the caller's, or WGS 84.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::crs::{Conversion, Crs, Vertical};
use crate::position::{CONVERT, GIVE_CRS, are_like_degrees};
use crate::{Height, HeightUnit, Position, Reference};

/// The most coordinate systems in one file.
const MAX_SYSTEMS: usize = 200;

/// What a file says of the coordinates that follow.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub enum CrsClaim {
    /// Its format prescribes WGS 84. If the numbers cannot be degrees, the caller's system is used.
    #[default]
    Wgs84,
    Nothing,
    /// They are projected, in a system that the file does not name.
    Projected,
    /// If they are degrees, they are in the system with this code.
    Datum(u32),
    /// A code or a definition.
    System(String),
}

/// Converts the coordinates of one file. The first position after a claim settles its system.
#[derive(Default)]
pub struct CrsFrame {
    given: Option<Crs>,
    claim: CrsClaim,
    /// The conversion for the current claim, and whether it is from the caller's system.
    settled: Option<(Rc<Conversion>, bool)>,
    /// The same for earlier claims, by the claim and by whether the numbers looked like degrees.
    known: HashMap<(CrsClaim, bool), (Rc<Conversion>, bool)>,
    /// What heights are measured from, in a format that prescribes WGS 84 and metres.
    pub prescribed: Option<Reference>,
    pub is_in_table: bool,
    /// Whether the numbers are no places on the Earth, and stay as they are.
    pub is_in_plane: bool,
    pub took_given: bool,
    /// Every conversion, in the order of first use.
    used: Vec<Rc<Conversion>>,
}

impl CrsFrame {
    pub fn new(given: Option<Crs>) -> Self {
        Self { given, ..Self::default() }
    }

    pub fn fresh(&self) -> Self {
        Self::new(self.given.clone())
    }

    /// Takes a claim for the coordinates that follow, and returns the one that held before.
    pub fn declare(&mut self, claim: CrsClaim) -> CrsClaim {
        self.settled = None;
        std::mem::replace(&mut self.claim, claim)
    }

    /// The conversion of the latest position.
    pub fn conversion(&self) -> Option<Rc<Conversion>> {
        self.settled.as_ref().map(|settled| Rc::clone(&settled.0))
    }

    /// The metres in the unit of the latest position, if that was projected.
    pub fn unit(&self) -> Option<f64> {
        self.settled.as_ref()?.0.unit
    }

    /// What the system of the latest position says of heights.
    pub fn vertical(&self) -> Option<Vertical> {
        self.settled.as_ref()?.0.vertical
    }

    /// What the user should know of the conversions of all positions so far.
    pub fn notes(&self) -> Vec<String> {
        let mut seen = HashSet::new();
        let notes = self.used.iter().filter_map(|conversion| conversion.note());
        notes.filter(|note| seen.insert(note.clone())).collect()
    }

    /// Whether the latest position was taken to be in degrees.
    pub fn is_in_degrees(&self) -> bool {
        self.settled.is_some() && self.unit().is_none()
    }

    /// Whether the caller gave a system.
    pub fn has_given(&self) -> bool {
        self.given.is_some()
    }

    /// The height `z` of the latest position. NaN stands for none.
    pub fn height(&self, z: f64) -> Option<Height> {
        if let Some(vertical) = self.vertical() {
            let up = if vertical.is_down { -z } else { z };
            let level = if vertical.is_ellipsoidal { Reference::Ellipsoid } else { Reference::Sea };
            return Height::scaled(up, vertical.metres, HeightUnit::Stated, level);
        }
        let prescribed = self.prescribed.filter(|_| self.claim == CrsClaim::Wgs84);
        match (self.unit().filter(|&unit| unit != 1.0), prescribed) {
            (Some(unit), _) => {
                Height::scaled(z, unit, HeightUnit::AssumedHorizontal, Reference::Unstated)
            }
            (None, Some(reference)) => Height::new(z, HeightUnit::Stated, reference),
            (None, None) => Height::new(z, HeightUnit::AssumedMetre, Reference::Unstated),
        }
    }

    pub fn place(&mut self, own: [f64; 2]) -> Result<Position, String> {
        if self.is_in_plane {
            return Ok(own);
        }
        let (conversion, is_given) = match &self.settled {
            Some(settled) => settled,
            None => {
                let settled = self.settle(own)?;
                &*self.settled.insert(settled)
            }
        };
        if *is_given && conversion.is_projected() && are_like_degrees(own) {
            return Err(format!(
                "{own:?} looks like degrees among projected positions; use one system in a file"
            ));
        }
        conversion.place(own)
    }

    fn settle(&mut self, first: [f64; 2]) -> Result<(Rc<Conversion>, bool), String> {
        let key = (self.claim.clone(), are_like_degrees(first));
        if let Some(known) = self.known.get(&key) {
            return Ok(known.clone());
        }
        if self.known.len() == MAX_SYSTEMS {
            return Err(format!("names over {MAX_SYSTEMS} coordinate systems, the limit; use one"));
        }
        let given =
            |is_projected| self.given.clone().filter(|given| given.is_projected() == is_projected);
        // GDAL is no cure if a table or the caller names the system, because GDAL would not see it.
        let is_seen = matches!(self.claim, CrsClaim::System(_)) && !self.is_in_table;
        let cure = if is_seen { CONVERT } else { "export the file from a GIS in WGS 84" };
        let own = |text: &str| Crs::parse(text).map_err(|problem| format!("{problem}; {cure}"));
        let (system, is_given) = match (&self.claim, key.1) {
            (CrsClaim::System(text), _) => (Some(own(text)?), false),
            (CrsClaim::Datum(code), true) => (Some(own(&code.to_string())?), false),
            (CrsClaim::Wgs84, true) => (None, false),
            (CrsClaim::Projected, _) => {
                let problem = || format!("is projected, going by its title; {GIVE_CRS}");
                (Some(given(true).ok_or_else(problem)?), true)
            }
            (_, is_in_degrees) => (given(!is_in_degrees), true),
        };
        let Some(system) = system else { return Ok((Rc::default(), false)) };
        let conversion = Rc::new(Conversion::new(&system, first, cure)?);
        self.took_given |= is_given;
        self.used.push(Rc::clone(&conversion));
        Ok(self.known.entry(key).or_insert((conversion, is_given)).clone())
    }
}
