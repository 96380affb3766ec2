//! Cells that hold no value, in every format and for every reader of them.

use super::text::excerpt;

/// What stands for a workbook's formula that no spreadsheet has calculated.
pub const NO_VALUE: &str = "(a formula)";

/// The error "not available" in several languages. The other errors end in `!` or `?`.
const NOT_AVAILABLE: &str = "N/A NV N/D N/B I/T Н/Д YOK SAKNAS HIÁNYZIK NENÍ_K_DISPOZICI";

/// The cause and the cure, if the `cell` is a spreadsheet's error or a formula with no value. Neither is 0 or empty.
pub fn lack_of_value(cell: &str) -> Option<String> {
    if cell == NO_VALUE {
        let cure = "recalculate the workbook (Ctrl+Shift+F9 in LibreOffice), and save it";
        return Some(format!("is a formula with no value; {cure}"));
    }
    let is_error = match cell.strip_prefix('#') {
        Some(code) if code.contains(char::is_lowercase) => false,
        Some(code) => code.ends_with(['!', '?']) || NOT_AVAILABLE.split(' ').any(|own| own == code),
        None => cell.strip_prefix("Err:").is_some_and(|code| code.parse::<u16>().is_ok()),
    };
    is_error.then(|| {
        format!("holds the error {}; correct its formula, or type the value", excerpt(cell))
    })
}
