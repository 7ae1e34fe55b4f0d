//! Taking over the terminal, and giving it back however the program ends.

pub(crate) mod events;

use std::io::{self, BufWriter, IsTerminal, Stdout};
use std::mem::ManuallyDrop;
use std::sync::Once;
use std::sync::atomic::{AtomicBool, Ordering};
use std::{panic, thread};

use crossterm::clipboard::CopyToClipboard;
use crossterm::event::{
    DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
};
use crossterm::terminal::{self, Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute, style};
use ratatui::backend::CrosstermBackend;
use ratatui::{Frame, Terminal};

/// Global, because the panic hook and the signal thread must be able to give the terminal back.
static TAKEN: AtomicBool = AtomicBool::new(false);

/// Whether there is a keyboard to read and a screen to draw on.
pub(crate) fn is_available() -> bool {
    io::stdin().is_terminal() && io::stdout().is_terminal()
}

/// The terminal in raw mode on its alternate screen, until this is dropped.
pub(crate) struct Screen {
    // Ratatui's own drop prints an error if the terminal has closed, and that print panics.
    terminal: ManuallyDrop<Terminal<CrosstermBackend<BufWriter<Stdout>>>>,
    mouse: bool,
}

impl Screen {
    /// Call `events::listen` first, so that no signal finds the terminal taken and unguarded.
    pub(crate) fn enter(mouse: bool) -> io::Result<Self> {
        restore_on_panic();
        // NO_COLOR chooses the theme. Crossterm's own handling of it would also wipe out bold
        // and reverse, and overrule a theme that the user then asks for by name.
        style::force_color_output(true);
        let backend = CrosstermBackend::new(BufWriter::with_capacity(1 << 16, io::stdout()));
        let mut screen = Self { terminal: ManuallyDrop::new(Terminal::new(backend)?), mouse };
        screen.take()?;
        Ok(screen)
    }

    fn take(&mut self) -> io::Result<()> {
        TAKEN.store(true, Ordering::SeqCst);
        terminal::enable_raw_mode()?;
        execute!(io::stdout(), EnterAlternateScreen)?;
        // Old Windows consoles lack bracketed paste; there a paste arrives as keys.
        let _ = execute!(io::stdout(), EnableBracketedPaste);
        if self.mouse {
            self.set_mouse(true)?;
        }
        self.clear()
    }

    pub(crate) fn draw(&mut self, render: impl FnOnce(&mut Frame<'_>)) -> io::Result<()> {
        if !TAKEN.load(Ordering::SeqCst) {
            return Err(io::Error::other("the workbench stopped after an internal error"));
        }
        self.terminal.draw(render).map(drop)
    }

    /// Makes the next frame repaint every cell.
    pub(crate) fn clear(&mut self) -> io::Result<()> {
        // Ratatui's `clear` asks for the cursor's place, and the input thread would eat the reply.
        self.terminal.swap_buffers();
        execute!(io::stdout(), Clear(ClearType::All))
    }

    /// Asks the terminal to put text on the clipboard. It gives no sign of whether it did.
    pub(crate) fn copy(&mut self, text: &str) -> io::Result<()> {
        execute!(io::stdout(), CopyToClipboard::to_clipboard_from(text))
    }

    /// With the mouse off, the terminal's own selection and copying work.
    pub(crate) fn set_mouse(&mut self, on: bool) -> io::Result<()> {
        self.mouse = on;
        if on {
            execute!(io::stdout(), EnableMouseCapture)
        } else {
            execute!(io::stdout(), DisableMouseCapture)
        }
    }

    /// Stops the process as Ctrl-Z does in a shell, and returns when it is resumed.
    /// Does nothing on systems without job control.
    pub(crate) fn suspend(&mut self) -> io::Result<()> {
        #[cfg(unix)]
        {
            restore();
            signal_hook::low_level::emulate_default_handler(signal_hook::consts::SIGTSTP)?;
            self.take()?;
        }
        Ok(())
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        restore();
    }
}

/// Says whether the terminal was taken. Every step is tried, since any may fail on its own.
fn restore() -> bool {
    let taken = TAKEN.swap(false, Ordering::SeqCst);
    if taken {
        let _ = execute!(io::stdout(), DisableMouseCapture);
        let _ = execute!(io::stdout(), DisableBracketedPaste);
        let _ = execute!(io::stdout(), style::ResetColor, LeaveAlternateScreen, cursor::Show);
        let _ = terminal::disable_raw_mode();
    }
    taken
}

fn restore_on_panic() {
    static INSTALL: Once = Once::new();
    INSTALL.call_once(|| {
        let report = panic::take_hook();
        let drawing_thread = thread::current().id();
        panic::set_hook(Box::new(move |details| {
            let taken = restore();
            report(details);
            // The drawing thread lives on without a screen: wake it, to keep the work and leave.
            if taken && thread::current().id() != drawing_thread {
                #[cfg(unix)]
                let _ = signal_hook::low_level::raise(signal_hook::consts::SIGTERM);
            }
        }));
    });
}
