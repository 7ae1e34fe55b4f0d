//! The last pass over a frame: no control character leaves it, and in ASCII mode only ASCII does.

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

/// One character for one, so that nothing on the screen moves.
fn stand_in(glyph: char) -> char {
    const ACCENTED: &str =
        "àáâãäåçèéêëìíîïñòóôõöøùúûüýÀÁÂÃÄÅÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜ⁰¹²³⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉";
    const PLAIN: &str = "aaaaaaceeeeiiiinoooooouuuuyAAAAAACEEEEIIIINOOOOOOUUUU01234567890123456789";
    let mut letters = ACCENTED.chars().zip(PLAIN.chars());
    match glyph {
        _ if glyph.is_ascii() => glyph,
        '─' | '╌' | '┄' | '┈' | '╴' | '╶' | '−' | '–' | '—' | '⁻' => '-',
        '━' | '═' | '≡' => '=',
        '│' | '┃' | '║' | '╎' | '┆' | '┊' | '╵' | '╷' | '▏' | '▕' | '▌' | '▐' | '∣' => {
            '|'
        }
        '╱' => '/',
        '╲' => '\\',
        '╳' | '×' | '✗' | '✘' | '✕' => 'x',
        '\u{2500}'..='\u{257f}' | '✓' | '✔' | '±' => '+',
        '░' | '⋮' | '\u{2800}'..='\u{28ff}' => ':',
        '▒' => '%',
        '\u{2580}'..='\u{259f}' | '■' => '#',
        '●' => '@',
        '○' | '◦' | '◇' | '□' => 'o',
        '◆' | '•' | '★' | '⋅' => '*',
        '·' | '∙' => '.',
        '…' | '⋯' | '≈' => '~',
        '→' | '⇒' | '↦' | '⟶' | '↳' | '↪' | '▸' | '▶' | '►' | '›' | '»' | '⟩' | '≻' | '≥' => {
            '>'
        }
        '←' | '⇐' | '↵' | '⏎' | '◂' | '◀' | '◄' | '‹' | '«' | '⟨' | '≺' | '≤' => {
            '<'
        }
        '↑' | '▲' | '▴' => '^',
        '↓' | '▼' | '▾' => 'v',
        '↔' => '-',
        '↕' => '|',
        '⚠' | '≠' | '∉' => '!',
        '∈' => 'E',
        '‘' | '’' | '′' => '\'',
        '“' | '”' => '"',
        _ if glyph.is_whitespace() => ' ',
        _ => letters.find(|pair| pair.0 == glyph).map_or('?', |pair| pair.1),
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
