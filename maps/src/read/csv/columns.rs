//! What each column holds, going by its title.

use super::rows::Row;
use super::words::{self, has};
use crate::InputError;
use crate::shared::text::excerpt;

/// The longest title that is looked at, in bytes.
const MAX_TITLE: usize = 200;

/// The columns that are read, by index. There are `coordinates`, or `wkt`, or both.
pub struct Columns {
    /// Longitude, then latitude.
    pub coordinates: Option<[usize; 2]>,
    pub wkt: Option<usize>,
    pub name: Option<usize>,
    pub kind: Option<usize>,
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Longitude,
    Latitude,
    X,
    Y,
    Wkt,
    Hemisphere,
    Projected,
}

/// A row, taken as the columns' titles.
pub struct Titles {
    pub row: Row,
    words: Vec<Vec<String>>,
    roles: Vec<Option<Role>>,
}

impl Titles {
    pub fn new(row: Row) -> Self {
        let split = |cell: &String| words::split(if cell.len() > MAX_TITLE { "" } else { cell });
        let words: Vec<_> = row.cells.iter().map(split).collect();
        Self { roles: words.iter().map(|words| role(words)).collect(), words, row }
    }

    /// A column of positions, if the row is a header.
    pub fn place(&self) -> Option<usize> {
        self.with(self.axes().map_or(Role::Wkt, |[x, _]| x)).next()
    }

    /// What keeps the row from being a header, if it looks like one.
    pub fn lack(&self) -> Option<InputError> {
        let problem = |role| match role {
            Role::Longitude | Role::X => "has no column of latitudes beside it; title one \"lat\"",
            Role::Latitude | Role::Y => "has no column of longitudes beside it; title one \"lon\"",
            _ => super::bounds::PROJECTED,
        };
        [Role::Projected, Role::Longitude, Role::Latitude, Role::X, Role::Y]
            .into_iter()
            .find_map(|role| Some(self.fault(self.with(role).next()?, problem(role))))
    }

    pub fn columns(&self, notes: &mut Vec<String>) -> Result<Columns, InputError> {
        let mut coordinates = None;
        if let Some([x, y]) = self.axes() {
            coordinates = self.degrees(x)?.zip(self.degrees(y)?).map(<[usize; 2]>::from);
            if let Some(column) = self.with(Role::Hemisphere).next() {
                let problem = "holds the hemisphere apart from its number; \
                    give south and west a minus sign, and delete this column";
                return Err(self.fault(column, problem));
            }
        }
        if let Some(pair) = coordinates.filter(|_| self.with(Role::X).next().is_some()) {
            let [x, y] = pair.map(|column| excerpt(self.row.cell(column)));
            notes.push(format!("read column {x} as longitude and {y} as latitude, in degrees"));
        }
        let name = self.best(words::NAME).or_else(|| {
            self.words.iter().position(|words| words.iter().any(|word| word == "name"))
        });
        Ok(Columns { coordinates, wkt: self.only(Role::Wkt)?, name, kind: self.best(words::KIND) })
    }

    fn with(&self, role: Role) -> impl Iterator<Item = usize> {
        (0..self.roles.len()).filter(move |&column| self.roles[column] == Some(role))
    }

    fn axes(&self) -> Option<[Role; 2]> {
        [[Role::Longitude, Role::Latitude], [Role::X, Role::Y]]
            .into_iter()
            .find(|pair| pair.iter().all(|&role| self.roles.contains(&Some(role))))
    }

    /// The one column with this role.
    fn only(&self, role: Role) -> Result<Option<usize>, InputError> {
        let mut columns = self.with(role);
        match (columns.next(), columns.next()) {
            (Some(first), Some(second)) => Err(self.row.fault(format!(
                "columns {} ({}) and {} ({}) could both be the {}; rename or delete one",
                first + 1,
                excerpt(self.row.cell(first)),
                second + 1,
                excerpt(self.row.cell(second)),
                match role {
                    Role::Longitude | Role::X => "longitude",
                    Role::Latitude | Role::Y => "latitude",
                    _ => "geometry",
                }
            ))),
            (first, _) => Ok(first),
        }
    }

    /// The one column with this role, unless its title says that it is not plain degrees.
    fn degrees(&self, role: Role) -> Result<Option<usize>, InputError> {
        let Some(column) = self.only(role)? else { return Ok(None) };
        let says = |list| self.words[column].iter().any(|word| has(list, word));
        if says(words::OTHER_UNITS) {
            return Err(self.fault(column, super::bounds::PROJECTED));
        }
        if says(words::REVERSED) && !says("n e north east") {
            let problem = "may count south or west as positive; \
                give those a minus sign, and title the columns \"lat\" and \"lon\"";
            return Err(self.fault(column, problem));
        }
        Ok(Some(column))
    }

    /// The column whose title comes first in `list`. `Dock name` counts as `name`.
    fn best(&self, list: &str) -> Option<usize> {
        let rank = |title: &[String]| match title {
            [word] => words::rank(list, word).map(|rank| 2 * rank),
            [owner, word] if has("depot dock site station point", owner) => {
                words::rank(list, word).map(|rank| 2 * rank + 1)
            }
            _ => None,
        };
        let ranked = self.words.iter().zip(0..).filter_map(|(title, at)| Some((rank(title)?, at)));
        ranked.min().map(|(_, column)| column)
    }

    fn fault(&self, column: usize, problem: &str) -> InputError {
        let (row, title) = (self.row.number, excerpt(self.row.cell(column)));
        InputError::new(format!("row {row}, column {}: {title} {problem}", column + 1))
    }
}

fn role(title: &[String]) -> Option<Role> {
    let says = |list| title.iter().any(|word| has(list, word));
    let asides = [words::FILLER, words::OTHER_UNITS, words::REVERSED];
    let stem = title.iter().filter(|word| !asides.iter().any(|list| has(list, word)));
    let stem: String = stem.map(String::as_str).collect();
    let long = stem == "long" || title.last().is_some_and(|word| word == "long");
    match (long || says(words::LONGITUDE), says(words::LATITUDE)) {
        // One column for both does not say which comes first.
        (true, true) => None,
        (true, false) => Some(Role::Longitude),
        (false, true) => Some(Role::Latitude),
        _ if has(words::X, &stem) => Some(Role::X),
        _ if has(words::Y, &stem) => Some(Role::Y),
        _ if has(words::WKT, &title.concat()) => Some(Role::Wkt),
        _ if has(words::HEMISPHERE, &title.concat()) => Some(Role::Hemisphere),
        _ => says(words::PROJECTED).then_some(Role::Projected),
    }
}
