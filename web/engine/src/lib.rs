//! What the page calls: the jobs of the command, from bytes to text. `web/src/engine/types.ts` has the other
//! side of each JSON text that is made here.

mod drawing;
mod job;
mod kind;
mod listener;

use barrier_cover::{formats, paper};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// The worker's function that keeps a panic's message, since the trap that follows has none.
    #[wasm_bindgen(js_name = keepPanic)]
    fn keep_panic(message: &str);
}

#[wasm_bindgen(start)]
fn start() {
    std::panic::set_hook(Box::new(|panic| keep_panic(&panic.to_string())));
}

/// The table S(l) of A₁ for an instance's file, as pairs of l and S(l) in one list. The paper's +∞ is infinite.
///
/// # Errors
/// With the library's message, if A₁ does not apply.
#[wasm_bindgen(js_name = tableOfS)]
pub fn table_of_s(file: Vec<u8>, step: f64) -> Result<Vec<f64>, String> {
    let named = formats::read_instance(file).map_err(|error| error.to_string())?;
    let table = paper::s(named.instance(), step).map_err(|error| error.to_string())?;
    Ok(table.into_iter().flat_map(|(l, total)| [l, total.unwrap_or(f64::INFINITY)]).collect())
}

/// Plain data always has a JSON text.
fn json(value: &impl serde::Serialize) -> String {
    serde_json::to_string(value).expect("plain data")
}
