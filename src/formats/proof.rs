//! What a certificate proves, in words. Bounds are rounded down, and gaps up.

use barrier_cover_oracle::certificate::{Proved, Standing};
use barrier_cover_oracle::{Enclosure, Rational};

use super::counted;
use super::figures::gap_text;
use super::number::nearest;

/// The significant digits of a bound.
const DIGITS: f64 = 15.0;

/// A plain decimal that is not above `bound`.
pub fn rounded_down(bound: &Rational) -> String {
    let whole_digits = nearest(bound).abs().log10().floor() + 1.0;
    let places = (DIGITS - whole_digits).clamp(1.0, 400.0) as usize;
    let (lower, _) = Enclosure::from(bound.clone()).decimals(places);
    lower.trim_end_matches('0').trim_end_matches('.').into()
}

/// A float that is not below `gap`.
pub fn rounded_up(gap: &Rational) -> f64 {
    let near = nearest(gap);
    if Rational::from_float(near).is_some_and(|near| near >= *gap) { near } else { near.next_up() }
}

/// One sentence, without its full stop, for each thing proved about the covers of a fleet of
/// `max_drones`, and about the plan that has this `standing`.
pub fn statements(
    proved: &Proved,
    standing: Option<&Standing>,
    max_drones: Option<usize>,
) -> Vec<String> {
    let within = |most: usize| format!(" with at most {}", counted(most, "drone"));
    let gap = |gap: Option<&Rational>| match gap.map(rounded_up) {
        Some(gap) if gap < 0.0 => format!(", and the plan is {} below that", gap_text(-gap)),
        Some(gap) => format!(" (a gap of {})", gap_text(gap)),
        None if standing.is_some() => ", and the plan is not such a cover".into(),
        None => String::new(),
    };
    let mut statements = Vec::new();
    match proved.drones {
        None if proved.no_cover => statements.push("no number of drones has a cover".into()),
        None => {}
        Some(drones) => {
            let fleet = max_drones.filter(|_| proved.no_cover);
            let fleet = fleet.map_or(String::new(), |most| format!(", and the fleet has {most}"));
            statements
                .push(format!("every cover needs {} or more{fleet}", counted(drones, "drone")));
        }
    }
    if let Some(longest) = &proved.longest {
        let fleet = max_drones.map(within).unwrap_or_default();
        let longest = rounded_down(longest);
        let gap = gap(standing.and_then(|standing| standing.longest_gap.as_ref()));
        statements.push(format!("every cover{fleet} has a tour longer than {longest}{gap}"));
    }
    if let Some(total) = &proved.total {
        let fleet = proved.total_for_drones.or(max_drones).map(within).unwrap_or_default();
        let range = proved.total_for_range.as_ref().map_or(String::new(), |range| {
            let and = if fleet.is_empty() { "with" } else { "and" };
            format!(" {and} no tour over {}", rounded_down(range))
        });
        let gap = gap(standing.and_then(|standing| standing.gap.as_ref()));
        statements
            .push(format!("no cover{fleet}{range} is shorter than {}{gap}", rounded_down(total)));
    }
    statements
}

#[cfg(test)]
mod tests {
    use barrier_cover_oracle::parse_number;

    use super::*;

    #[test]
    fn a_bound_is_rounded_down_at_every_size() {
        let shown = |text| rounded_down(&parse_number(text).unwrap());
        assert_eq!(shown("2/3"), "0.666666666666666");
        assert_eq!(shown("-2/3"), "-0.666666666666667");
        assert_eq!(shown("2e-20/3"), "0.00000000000000000000666666666666666");
        assert_eq!(shown("2e20/3"), "66666666666666666666.6");
        assert_eq!((shown("4800"), shown("0")), ("4800".into(), "0".into()));
    }
}
