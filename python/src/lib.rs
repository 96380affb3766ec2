//! The native half of the Python package. It turns Python's values into the requests of
//! `barrier_cover::job`, runs them, and hands back their results. It decides nothing itself.

mod errors;
mod json;
mod keywords;
mod results;
mod shapes;
mod worker;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use std::ffi::OsString;

    use barrier_cover::job::Failure;
    use pyo3::prelude::*;

    use crate::keywords::Keywords;
    #[pymodule_export]
    use crate::results::{Answer, Proof, write_text};
    use crate::worker::{self, Messages};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// The plan or why there is no cover, in words and as JSON, and the proof of either.
    type Solved = (Option<Answer>, Option<(String, String)>, Option<Proof>);

    /// With the answer comes the exception of a signal, if one ended the search.
    #[pyfunction]
    fn solve(
        py: Python,
        keywords: Keywords,
        messages: Messages,
    ) -> PyResult<(Solved, Option<PyErr>)> {
        let request = keywords.request(false)?;
        worker::run_to_the_last(py, &messages, move |observer| {
            let solved = request.solve(observer)?;
            let proof = solved.proof.map(Proof);
            match solved.plan {
                Ok(plan) => Ok((Some(Answer::new(plan)), None, proof)),
                Err(Failure::NoCover(cause)) => {
                    Ok((None, Some((cause, solved.cause.unwrap_or_default())), proof))
                }
                Err(failure) => Err(failure),
            }
        })
    }

    #[pyfunction]
    fn fleet(py: Python, keywords: Keywords, messages: Messages) -> PyResult<Answer> {
        let request = keywords.request(false)?;
        worker::run(py, &messages, move |observer| request.fleet(observer).map(Answer::new))
    }

    #[pyfunction]
    fn oracle(py: Python, keywords: Keywords, messages: Messages) -> PyResult<Answer> {
        let request = keywords.request(false)?;
        worker::run(py, &messages, move |observer| request.oracle(observer).map(Answer::new))
    }

    #[pyfunction]
    fn export(py: Python, keywords: Keywords, messages: Messages) -> PyResult<Answer> {
        let request = keywords.request(true)?;
        worker::run(py, &messages, move |observer| request.export(observer).map(Answer::new))
    }

    /// The verdict as JSON, and for people.
    #[pyfunction]
    fn verify(py: Python, keywords: Keywords, messages: Messages) -> PyResult<(String, String)> {
        let request = keywords.request(true)?;
        worker::run(py, &messages, move |observer| {
            let verification = request.verify(observer)?;
            match verification.table {
                Ok(table) => Ok((verification.json, table)),
                Err(failure @ (Failure::BadPlan(_) | Failure::BadCertificate(_))) => {
                    Ok((verification.json, failure.to_string()))
                }
                Err(failure) => Err(failure),
            }
        })
    }

    /// Runs the command, and gives its exit code.
    #[pyfunction]
    fn command(py: Python, arguments: Vec<OsString>) -> u8 {
        py.detach(|| barrier_cover::cli::run(arguments))
    }
}
