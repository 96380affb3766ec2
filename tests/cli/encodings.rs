//! Files as other systems save them.

use crate::{paper_with, solve};

#[test]
fn marks_utf16_and_crlf_read_like_a_clean_file() {
    let clean = paper_with("west", "Süd 🛰");
    let expected = solve(&clean, "").result();
    assert!(expected.contains("Süd 🛰"));
    for mark in ["", "\u{FEFF}"] {
        for line_end in ["\n", "\r\n"] {
            let text = format!("{mark}{}", clean.replace('\n', line_end));
            let utf16 = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
            let files: [Vec<u8>; 3] =
                [utf16(u16::to_le_bytes), utf16(u16::to_be_bytes), text.clone().into()];
            for file in files {
                assert_eq!(solve(file, "").result(), expected);
            }
        }
    }
}

#[test]
fn a_code_page_is_refused_at_its_first_accent() {
    let latin1: Vec<u8> = paper_with("west", "Süd").chars().map(|c| c as u8).collect();
    assert_eq!(
        solve(latin1, "").message(2),
        "error: in.json: line 5, column 16: is not UTF-8 text; save the file as UTF-8\n"
    );
}
