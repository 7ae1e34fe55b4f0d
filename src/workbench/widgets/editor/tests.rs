//! The editor driven by keys, pastes and the mouse.

use ratatui::style::Modifier;

use super::*;

fn control(editor: &mut Editor, letter: char) -> bool {
    editor.key(KeyEvent::new(KeyCode::Char(letter), KeyModifiers::CONTROL))
}

fn draw(editor: &mut Editor, width: u16, height: u16) -> Buffer {
    let mut buffer = Buffer::empty(Rect::new(2, 1, width, height));
    let area = buffer.area;
    editor.draw(&mut buffer, area, &Theme::default(), true);
    buffer
}

fn cells_with(buffer: &Buffer, modifier: Modifier) -> String {
    let cells = buffer.content.iter().filter(|cell| cell.modifier.contains(modifier));
    cells.map(|cell| cell.symbol()).collect()
}

fn mouse(editor: &mut Editor, kind: MouseEventKind, column: u16, row: u16) {
    editor.mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE });
}

#[test]
fn a_word_a_paste_and_a_replacement_are_one_step_each() {
    let mut editor = Editor::new("");
    "vars x²".chars().for_each(|letter| assert!(editor.key(KeyCode::Char(letter).into())));
    editor.paste("\r\na\rb\n");
    editor.replace_text("y");
    for text in ["vars x²\na\nb\n", "vars x²", "vars ", ""] {
        assert!(control(&mut editor, 'z'));
        assert_eq!(editor.text(), text);
    }
    assert!(!control(&mut editor, 'z'));
    while control(&mut editor, 'y') {}
    assert_eq!(editor.text(), "y");
}

#[test]
fn a_prompt_stays_on_one_line_and_the_callers_keys_change_nothing() {
    let mut editor = Editor::prompt("a");
    editor.paste("b\r\nc\n");
    for code in [KeyCode::Enter, KeyCode::Tab, KeyCode::Esc, KeyCode::Left] {
        assert!(!editor.key(code.into()));
    }
    assert!(!"socj".chars().any(|letter| control(&mut editor, letter)));
    assert_eq!(editor.text(), "ab c");
}

#[test]
fn marks_follow_wrapped_lines_and_show_past_the_end() {
    let mut editor = Editor::new("ok\nx² + y + sin(z)\nx +");
    editor.set_marks(vec![
        Mark { line: 2, column: 10, width: 3 },
        Mark { line: 3, column: 4, width: 0 },
    ]);
    assert_eq!(cells_with(&draw(&mut editor, 11, 6), Modifier::UNDERLINED), "sin ");
}

#[test]
fn the_cursor_shows_after_a_full_line() {
    let mut editor = Editor::new("abcd");
    editor.key(KeyCode::End.into());
    for width in [4, 5, 6] {
        assert_eq!(cells_with(&draw(&mut editor, width, 3), Modifier::REVERSED), " ");
    }
}

#[test]
fn the_mouse_scrolls_places_and_selects() {
    let mut editor = Editor::new("one\ntwo\nthree");
    draw(&mut editor, 9, 2);
    for _ in 0..5 {
        mouse(&mut editor, MouseEventKind::ScrollDown, 2, 1);
    }
    draw(&mut editor, 9, 2);
    mouse(&mut editor, MouseEventKind::Down(MouseButton::Left), 3, 1);
    assert_eq!(editor.cursor(), (2, 2));
    mouse(&mut editor, MouseEventKind::Drag(MouseButton::Left), 5, 2);
    editor.paste("-");
    assert_eq!(editor.text(), "one\nt-ee");
}

#[test]
fn very_long_texts_draw() {
    for text in ["x + ".repeat(20_000), "x\n".repeat(70_000)] {
        for mut editor in [Editor::new(""), Editor::prompt("")] {
            editor.paste(&text);
            draw(&mut editor, 20, 5);
            editor.key(KeyCode::PageDown.into());
            draw(&mut editor, 20, 5);
            assert!(control(&mut editor, 'z'));
            assert_eq!(editor.text(), "");
        }
    }
}

#[test]
fn any_run_of_keys_can_be_undone_and_redone() {
    use KeyCode::*;
    let moves = [Left, Right, Up, Down, Home, End, PageUp, PageDown, Enter, Backspace, Delete];
    let codes: Vec<_> = "axé日 kwuvzyhd".chars().map(Char).chain(moves).collect();
    let held = [KeyModifiers::NONE, KeyModifiers::NONE, KeyModifiers::SHIFT, KeyModifiers::CONTROL];
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..40 {
        let mut editor = Editor::new("x^2\n\ty - 1");
        editor.set_marks(vec![Mark { line: 1, column: 2, width: 9 }]);
        for _ in 0..200 {
            let before = editor.text().to_owned();
            let key = KeyEvent::new(codes[random.usize(..codes.len())], held[random.usize(..4)]);
            assert_eq!(editor.key(key), editor.text() != before);
            assert_eq!(editor.text(), editor.area.lines().join("\n"), "{key:?}");
            draw(&mut editor, random.u16(..9), random.u16(..4));
            if random.u8(..10) == 0 {
                let kind = MouseEventKind::Drag(MouseButton::Left);
                mouse(&mut editor, kind, random.u16(..12), random.u16(..6));
            }
        }
        editor.paste("!");
        let last = editor.text().to_owned();
        while control(&mut editor, 'z') {}
        assert_eq!(editor.text(), "x^2\n\ty - 1");
        while control(&mut editor, 'y') {}
        assert_eq!(editor.text(), last);
    }
}
