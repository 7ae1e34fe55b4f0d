//! Threads that wait for keys, signals and the end of the terminal, using no CPU meanwhile.

use std::sync::Arc;
use std::time::Duration;
use std::{io, process, thread};

use crossterm::event::{
    self, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseEvent, MouseEventKind,
};

use super::restore;

/// How long the workbench has to keep its work and leave, once told to.
const GRACE: Duration = Duration::from_secs(5);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Event {
    /// A press or a repeat. A character carries its own case, so it has no Shift.
    Key(KeyEvent),
    Paste(String),
    Mouse(MouseEvent),
    /// The size changed, or a worker has news.
    Redraw,
    /// SIGTSTP came: call `Screen::suspend`. Ctrl-Z is an ordinary key.
    Suspend,
    /// A signal came or the terminal closed: autosave and leave, without asking.
    Terminate,
}

type Deliver = Arc<dyn Fn(Event) + Send + Sync>;

/// Calls `deliver` from other threads for as long as the process lives.
pub(crate) fn listen(deliver: impl Fn(Event) + Send + Sync + 'static) -> io::Result<()> {
    let deliver: Deliver = Arc::new(deliver);
    #[cfg(unix)]
    {
        watch_signals(deliver.clone())?;
        watch_hangup(deliver.clone())?;
    }
    let read_keys = move || {
        loop {
            match event::read() {
                Ok(event) => translate(event).into_iter().for_each(&*deliver),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(_) => terminate(&deliver, 1),
            }
        }
    };
    spawn("keys", Box::new(read_keys))
}

fn spawn(name: &str, work: Box<dyn FnOnce() + Send>) -> io::Result<()> {
    thread::Builder::new().name(name.to_owned()).spawn(work).map(drop)
}

/// Asks the workbench to leave, and ends the process if it is too stuck to do so.
fn terminate(deliver: &Deliver, code: i32) -> ! {
    deliver(Event::Terminate);
    thread::sleep(GRACE);
    restore();
    process::exit(code)
}

#[cfg(unix)]
fn watch_signals(deliver: Deliver) -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
    let mut signals =
        signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP])?;
    let watch = move || {
        for signal in signals.forever() {
            match signal {
                SIGTSTP => deliver(Event::Suspend),
                _ => terminate(&deliver, 128 + signal),
            }
        }
    };
    spawn("signals", Box::new(watch))
}

/// Crossterm reads a closed terminal in an endless loop, and SIGHUP does not always come.
#[cfg(unix)]
fn watch_hangup(deliver: Deliver) -> io::Result<()> {
    use std::os::fd::AsRawFd;
    let mut poll = mio::Poll::new()?;
    let keyboard = &mut mio::unix::SourceFd(&io::stdin().as_raw_fd());
    let watchable = io::IsTerminal::is_terminal(&io::stdin())
        && poll.registry().register(keyboard, mio::Token(0), mio::Interest::READABLE).is_ok();
    if !watchable {
        return Ok(());
    }
    let watch = move || {
        let mut events = mio::Events::with_capacity(1);
        loop {
            match poll.poll(&mut events, None) {
                Err(error) if error.kind() != io::ErrorKind::Interrupted => return,
                _ if events.iter().any(mio::event::Event::is_read_closed) => terminate(&deliver, 1),
                _ => {}
            }
        }
    };
    spawn("hangup", Box::new(watch))
}

fn translate(event: event::Event) -> Option<Event> {
    match event {
        event::Event::Key(key) if key.kind == KeyEventKind::Release => None,
        event::Event::Key(KeyEvent { code, mut modifiers, .. }) => {
            // Windows reports AltGr as Ctrl and Alt, and many keyboards need it for ^, [ or {.
            let alt_gr = KeyModifiers::CONTROL | KeyModifiers::ALT;
            if matches!(code, KeyCode::Char(_)) && modifiers.contains(alt_gr) {
                modifiers.remove(alt_gr);
            }
            if matches!(code, KeyCode::Char(_) | KeyCode::BackTab) {
                modifiers.remove(KeyModifiers::SHIFT);
            }
            Some(Event::Key(KeyEvent::new(code, modifiers)))
        }
        event::Event::Paste(text) => Some(Event::Paste(text)),
        event::Event::Mouse(mouse) => {
            (mouse.kind != MouseEventKind::Moved).then_some(Event::Mouse(mouse))
        }
        event::Event::Resize(..) => Some(Event::Redraw),
        event::Event::FocusGained | event::Event::FocusLost => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn alt_gr_gives_text_and_releases_give_nothing() {
        let press = |letter, held| KeyEvent::new(KeyCode::Char(letter), held);
        let plain = |letter| Some(Event::Key(press(letter, KeyModifiers::NONE)));
        let alt_gr = KeyModifiers::CONTROL | KeyModifiers::ALT;
        assert_eq!(translate(event::Event::Key(press('[', alt_gr))), plain('['));
        assert_eq!(translate(event::Event::Key(press('?', KeyModifiers::SHIFT))), plain('?'));
        let save = press('s', KeyModifiers::CONTROL);
        assert_eq!(translate(event::Event::Key(save)), Some(Event::Key(save)));
        let release = KeyEvent { kind: KeyEventKind::Release, ..save };
        assert_eq!(translate(event::Event::Key(release)), None);
    }
}
