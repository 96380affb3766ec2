//! The handles that Python's result classes keep.

use std::path::PathBuf;
use std::sync::Arc;

use barrier_cover::job;
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::errors::{raised, refused};
use crate::keywords;
use crate::shapes::text;
use crate::worker::{run, run_quietly};

/// A plan, a curve or an optimum.
#[pyclass(frozen, module = "barrier_cover._native")]
pub struct Answer(Arc<job::Answer>);

impl Answer {
    pub fn new(answer: job::Answer) -> Self {
        Self(Arc::new(answer))
    }
}

#[pymethods]
impl Answer {
    fn summary(&self) -> PyResult<String> {
        self.0.summary().map_err(raised)
    }

    fn text(&self, py: Python, format: String) -> PyResult<String> {
        let answer = Arc::clone(&self.0);
        run_quietly(py, move || answer.text(&format))
    }

    fn write(&self, py: Python, path: &Bound<PyAny>, format: &Bound<PyAny>) -> PyResult<()> {
        if path.is_none() {
            return Err(refused("--output", "is missing; give the path of a file"));
        }
        let path = keywords::path("output", path)?;
        let format = (!format.is_none()).then(|| text(format)).transpose()?;
        let answer = Arc::clone(&self.0);
        run(py, &PyList::empty(py), move |observer| {
            answer.write(&path, format.as_deref(), observer)
        })
    }
}

/// A certificate.
#[pyclass(frozen, module = "barrier_cover._native")]
pub struct Proof(pub job::Proof);

#[pymethods]
impl Proof {
    #[getter]
    fn statement(&self) -> &str {
        &self.0.statement
    }

    #[getter]
    fn is_reached(&self) -> bool {
        self.0.is_reached
    }

    fn summary(&self) -> &str {
        self.0.summary()
    }

    fn text(&self) -> PyResult<String> {
        self.0.text().map_err(raised)
    }
}

/// Writes a file whole, or leaves the old one as it was.
#[pyfunction]
pub fn write_text(py: Python, path: PathBuf, text: String) -> PyResult<()> {
    run_quietly(py, move || job::write_text(&path, &text))
}
