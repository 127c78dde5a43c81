use terrace::{create_line_data, parse_line};

fn measure(indent: char, line: &str) -> [usize; 3] {
    let mut data = create_line_data(indent);
    parse_line(line, &mut data);
    [data.level, data.offset_head, data.offset_tail]
}

#[test]
fn offsets_count_bytes() {
    assert_eq!(measure(' ', " é x"), [1, 1, 3]);
}

#[test]
fn level_counts_multi_byte_indents_as_one() {
    assert_eq!(measure('→', "→→a b"), [2, 6, 7]);
    assert_eq!(measure('😀', "😀😀"), [2, 8, 8]);
}

#[test]
fn sharing_bytes_with_the_indent_is_not_indentation() {
    assert_eq!(measure('→', "→←a"), [1, 3, 7]);
    // U+00C3 is also the first byte of "é".
    assert_eq!(measure('\u{c3}', "é"), [0, 0, 2]);
}

#[test]
fn boundaries_are_found_at_every_place_in_a_block() {
    for level in 0..50 {
        for head in 1..50 {
            let line = " ".repeat(level) + &"x".repeat(head);
            let expected = [level, level, level + head];
            assert_eq!(measure(' ', &line), expected);
            assert_eq!(
                measure(' ', &(line + " a tail that fills a block")),
                expected
            );
        }
    }
}
