//! The height of a point from its fields, by one rule in every format.

use super::collect::Collector;
use super::fields::words_of;
use super::records::{Fields, may_be_height};
use super::table::projected;
use super::words::{self, has, has_any};
use crate::shared::text::excerpt;
use crate::shared::units::FOOT;
use crate::{Field, Height, HeightUnit, Reference};

/// The words by which a title says what its heights are measured from.
const REFERENCES: [(&str, Reference); 3] = [
    ("agl", Reference::Ground),
    ("msl amsl asl masl", Reference::Sea),
    ("hae ellipsoid ellipsoidal", Reference::Ellipsoid),
];

impl Collector {
    /// The height of a point with these `fields` and this `z` in its geometry, and whether its fields give only unreadable ones.
    pub fn height(
        &mut self,
        fields: &Fields,
        z: Option<Height>,
        is_on_line: bool,
    ) -> (Option<Height>, bool) {
        let mut is_flawed = false;
        let mut known = Vec::new();
        for field in fields.list.iter().filter(|field| may_be_height(&field.title)) {
            let title = words_of(&field.title);
            let reference = REFERENCES.iter().find(|own| has_any(own.0, &title)).map(|own| own.1);
            let first = title.iter().find(|word| !has(words::BEFORE_HEIGHT, word));
            // A bare `height` may be a mast's, and `altitude` a flight's.
            let is_height = first.is_some_and(|word| has(words::HEIGHT, word))
                || reference.is_some()
                    && (title.len() == 1 || has_any("alt altitude height", &title));
            if is_height {
                let height = self.height_in(field, &title, reference, fields.has_decimal_commas);
                known.extend(height.map(|height| (height, &field.title)));
                if height.is_none() {
                    is_flawed = true;
                    let title = excerpt(&field.title);
                    self.note_on_heights(format!(
                        "does not use {title} where it is no number or out of range"
                    ));
                }
            } else if field.text.contains(char::is_numeric) {
                let title = excerpt(&field.title);
                self.note_on_heights(format!(
                    "does not use {title}; if it holds heights, title it elevation, or height AGL"
                ));
            }
        }
        // A field that is 0 may be only a filler, so it yields to another.
        known.sort_by_key(|own| (own.0.absolute().is_none(), own.0.metres == 0.0));
        let z_is_filled = z.is_some_and(|own| own.metres != 0.0);
        let Some(&(first, title)) = known.first() else { return (z, is_flawed) };
        let mut height = z.filter(|_| z_is_filled).unwrap_or(first);
        let is_ground = !z_is_filled && has_any("ele elev elevation ground", &words_of(title));
        let mut may_add = is_on_line && is_ground && first.absolute().is_some();
        for (other, own) in known.into_iter().skip(usize::from(!z_is_filled)) {
            if may_add && other.reference == Reference::Ground {
                may_add = false;
                height.metres += other.metres;
                self.note_on_heights(format!("added {} to {}", excerpt(own), excerpt(title)));
            } else if (other.metres - height.metres).abs() > 1.0 {
                let own = excerpt(own);
                self.note_on_heights(format!(
                    "does not use {own} where a point has another height"
                ));
            }
        }
        (Some(height), false)
    }

    /// The `field`'s own unit goes before that in its `title`, and the title before the coordinate system.
    fn height_in(
        &mut self,
        field: &Field,
        title: &[String],
        reference: Option<Reference>,
        has_decimal_commas: bool,
    ) -> Option<Height> {
        let text = field.text.to_lowercase();
        let number = text.trim_end_matches(|c: char| !c.is_numeric());
        let unit = match text[number.len()..].trim_matches([' ', '\u{A0}', '.']) {
            "" if has_any(words::FEET, title) => Some(FOOT),
            "" => has_any("m metres meters", title).then_some(1.0),
            "m" | "metres" | "meters" => Some(1.0),
            "ft" | "feet" | "'" | "′" | "’" => Some(FOOT),
            _ => return None,
        };
        let usual = self.frame.height(1.0)?;
        let (metres, unit) =
            unit.map_or((usual.metres, usual.unit), |own| (own, HeightUnit::Stated));
        let reference = reference.unwrap_or(usual.reference);
        let read = |number: &str| Height::scaled(projected(number).ok()?, metres, unit, reference);
        let Some(mark) = number.chars().find(|c| ",.".contains(*c)) else { return read(number) };
        let (whole, rest) = number.split_once(mark)?;
        let is_grouped = !field.is_number
            && whole.len() <= 3
            && !whole.starts_with('0')
            && rest.split([',', '.']).next()?.len() == 3;
        let thousands = read(&format!("{whole}{rest}")).filter(|_| is_grouped);
        let (Some(thousands), Some(decimals)) = (thousands, read(number)) else {
            return thousands.or(read(number));
        };
        // Either may be meant, so the decimal mark is taken to be that of the coordinates.
        let is_decimal = (mark == ',') == has_decimal_commas;
        if mark == ',' || has_decimal_commas || rest.ends_with('0') {
            let title = excerpt(&field.title);
            let meaning = if is_decimal { "start decimals" } else { "part thousands" };
            self.note_on_heights(format!(
                "took the mark in numbers like 1{mark}234 in {title} to {meaning}; if that is wrong, round them to digits alone"
            ));
        }
        Some(if is_decimal { decimals } else { thousands })
    }

    pub fn note_on_heights(&mut self, note: String) {
        let notes = &mut self.file.notes_on_heights;
        if notes.len() < super::collect::MAX_NOTES && !notes.contains(&note) {
            notes.push(note);
        }
    }
}
