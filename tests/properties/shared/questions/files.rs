//! One forgery: the files and flags that a checker is given.

use std::fmt;

use barrier_cover::formats::write_certificate;
use barrier_cover::testkit::Case;
use barrier_cover_oracle::Rational;
use barrier_cover_oracle::certificate::{Certificate, Objective};
use serde_json::json;

#[derive(Clone)]
pub struct Tour {
    pub depot: usize,
    pub from: Rational,
    pub to: Rational,
}

#[derive(Clone)]
pub struct Files {
    pub case: Case,
    /// Without a plan, the certificate must show that there is no cover.
    pub plan: Option<Vec<Tour>>,
    pub plan_objective: Option<Objective>,
    pub certificate: Certificate,
    pub objective_flag: Option<Objective>,
    pub exact_range_flag: bool,
}

impl Files {
    pub fn question(&self) -> Objective {
        self.objective_flag.or(self.plan_objective).unwrap_or(Objective::Total)
    }

    pub fn plan_text(&self) -> Option<String> {
        let tour = |Tour { depot, from, to }: &Tour| json!({"depot": depot + 1, "from": from.to_string(), "to": to.to_string()});
        let tours = Vec::from_iter(self.plan.as_ref()?.iter().map(tour));
        let objective = self.plan_objective.map(Objective::name);
        Some(json!({"objective": objective, "tours": tours}).to_string())
    }

    pub fn certificate_text(&self) -> String {
        let mut bytes = Vec::new();
        write_certificate(&mut bytes, &self.certificate).expect("memory takes any bytes");
        String::from_utf8(bytes).expect("JSON is UTF-8")
    }

    /// The flags, as both commands spell them.
    pub fn flags(&self) -> Vec<&'static str> {
        let objective = self.objective_flag.iter().flat_map(|flag| ["--objective", flag.name()]);
        objective.chain(self.exact_range_flag.then_some("--exact-range")).collect()
    }
}

impl fmt::Display for Files {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "flags: {}", self.flags().join(" "))?;
        writeln!(f, "instance: {}", self.case)?;
        writeln!(f, "plan: {}", self.plan_text().unwrap_or_default())?;
        write!(f, "certificate: {}", self.certificate_text().replace([' ', '\n'], ""))
    }
}
