//! The last pass over a frame: no control character leaves it, and in ASCII mode only ASCII does.

use crate::document::ascii::stand_in;
use ratatui::buffer::Buffer;

pub(crate) fn finish(buffer: &mut Buffer, ascii: bool) {
    for cell in &mut buffer.content {
        let symbol = cell.symbol();
        if symbol.contains(char::is_control) {
            cell.set_char(' ');
        } else if ascii && !symbol.is_ascii() {
            let plain = symbol.chars().next().map_or(' ', stand_in);
            cell.set_char(plain);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn glyphs_become_ascii_in_place() {
        let mut buffer = Buffer::with_lines(["┌─Gröbner Ü₉─┐", "│●◆×░· → ✓ 日│"]);
        finish(&mut buffer, true);
        assert_eq!(buffer, Buffer::with_lines(["+-Grobner U9-+", "|@*x:. > + ? |"]));
    }

    #[test]
    fn control_characters_are_blanked_in_every_mode() {
        let mut buffer = Buffer::with_lines(["ab●"]);
        buffer.content[0].set_symbol("\u{1b}[2J");
        buffer.content[1].set_symbol("\u{9b}");
        finish(&mut buffer, false);
        assert_eq!(buffer, Buffer::with_lines(["  ●"]));
    }
}
