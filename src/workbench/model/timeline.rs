//! The worker that owns a run and moves its cursor, and the pictures of it that the panes draw.

use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::algebra::Polynomial;
use crate::control::{Halt, Monitor, contained};
use crate::groebner::{Letter, Lineage, Overview, Pair, Paper, Pick, Run, Settings, Step};
use crate::workbench::workers::{Ticket, Workers, spawn};

/// The least time between two pictures of a moving cursor.
const FRAME: Duration = Duration::from_millis(40);
/// A move that has run this long gives way to the next, which would otherwise wait behind it.
const PATIENCE: Duration = Duration::from_millis(300);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Move {
    Forward,
    Back,
    NextPair,
    PreviousPair,
    NextElement,
    /// To this position, or to the end if that comes first.
    Seek(u64),
    /// Steps a second; 0 is as fast as possible.
    Play(u32),
    Pick(Pair),
    /// Adds generators and steps to where they join.
    Extend(Vec<Polynomial>),
}

/// A run as it stands at its cursor.
pub(crate) struct Moment {
    pub(crate) position: u64,
    pub(crate) length: Option<u64>,
    pub(crate) settings: Settings,
    pub(crate) step: Step,
    pub(crate) paper: Option<Paper>,
    pub(crate) overview: Overview,
    pub(crate) lineage: Lineage,
    pub(crate) picks: Vec<Pick>,
}

impl Moment {
    fn of(run: &mut Run, monitor: &Monitor) -> Result<Self, Halt> {
        Ok(Self {
            position: run.position(),
            length: run.length(),
            settings: run.settings(),
            step: run.describe()?,
            paper: run.paper()?,
            overview: run.overview(monitor),
            lineage: run.lineage(),
            picks: run.picks().to_vec(),
        })
    }

    pub(crate) fn letter(&self) -> Letter {
        self.settings.letter()
    }

    pub(crate) fn is_at_end(&self) -> bool {
        self.length == Some(self.position)
    }
}

/// What the worker has to tell.
#[derive(Default)]
struct Board {
    moment: Option<Arc<Moment>>,
    moves_done: u64,
    failure: Option<Halt>,
}

#[derive(Default)]
struct Shared {
    board: Mutex<Board>,
    changed: Condvar,
}

impl Shared {
    fn board(&self) -> MutexGuard<'_, Board> {
        self.board.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// The drawing thread's end. Dropping it ends the worker.
pub(crate) struct Timeline {
    workers: Workers,
    moves: Sender<(Move, Ticket)>,
    shared: Arc<Shared>,
    monitor: Monitor,
    moves_sent: u64,
    latest: (Move, Instant),
    /// As of the last `refresh`; `None` until the worker has drawn the first.
    pub(crate) moment: Option<Arc<Moment>>,
    moves_done: u64,
}

impl Timeline {
    /// The run is made on the worker's thread.
    pub(crate) fn start(
        workers: &Workers,
        position: u64,
        make: Box<dyn FnOnce() -> Run + Send>,
    ) -> Self {
        let (moves, inbox) = mpsc::channel();
        let shared = Arc::<Shared>::default();
        let for_worker = shared.clone();
        let waker = workers.clone();
        spawn(Box::new(move || {
            let serve = || {
                let shared = for_worker.clone();
                let workers = waker.clone();
                let due = Instant::now();
                Worker { run: make(), inbox, interrupting: None, shared, workers, due }.serve()
            };
            // After a broken invariant the run cannot be trusted, so no further move is made.
            if let Err(halt) = contained(serve) {
                let mut board = for_worker.board();
                board.failure = Some(halt);
                board.moves_done = u64::MAX;
                for_worker.changed.notify_all();
                waker.wake();
            }
        }));
        let latest = (Move::Forward, Instant::now());
        let mut timeline = Self {
            workers: workers.clone(),
            moves,
            shared,
            monitor: Monitor::default(),
            moves_sent: 0,
            latest,
            moment: None,
            moves_done: 0,
        };
        timeline.travel(Move::Seek(position));
        timeline
    }

    pub(crate) fn travel(&mut self, wanted: Move) {
        if self.is_playing() || self.is_moving() && self.latest.1.elapsed() > PATIENCE {
            self.pause();
        }
        if self.monitor.check().is_err() {
            self.monitor = Monitor::default();
        }
        self.latest = (wanted.clone(), Instant::now());
        self.moves_sent +=
            u64::from(self.moves.send((wanted, self.workers.ticket(&self.monitor))).is_ok());
    }

    /// Stops what is under way and what waits behind it.
    pub(crate) fn pause(&mut self) {
        self.monitor.stop(Halt::Cancelled);
        // The worker may be asleep between two paced steps; a stopped move wakes it and does nothing.
        self.moves_sent +=
            u64::from(self.moves.send((Move::Forward, Arc::new(self.monitor.clone()))).is_ok());
    }

    pub(crate) fn is_moving(&self) -> bool {
        self.moves_done < self.moves_sent && self.monitor.check().is_ok()
    }

    pub(crate) fn is_at_end(&self) -> bool {
        self.moment.as_ref().is_some_and(|moment| moment.is_at_end())
    }

    pub(crate) fn is_playing(&self) -> bool {
        self.is_moving() && matches!(self.latest.0, Move::Play(_))
    }

    /// Where the cursor is, or where a seek under way will put it.
    pub(crate) fn position(&self) -> u64 {
        match self.latest.0 {
            Move::Seek(target) if self.is_moving() && target < u64::MAX => target,
            _ => self.moment.as_ref().map_or(0, |moment| moment.position),
        }
    }

    /// Takes in the worker's news, waiting until the latest move is `age` old for it to end.
    /// Gives the reason if a move failed.
    pub(crate) fn refresh(&mut self, age: Duration) -> Option<Halt> {
        let left = age.saturating_sub(self.latest.1.elapsed());
        let wait = if self.is_playing() { Duration::ZERO } else { left };
        let waited = self.shared.changed.wait_timeout_while(self.shared.board(), wait, |board| {
            board.moves_done < self.moves_sent
        });
        let (mut board, _) = waited.unwrap_or_else(PoisonError::into_inner);
        self.moment = board.moment.clone();
        self.moves_done = board.moves_done;
        board.failure.take()
    }
}

impl Drop for Timeline {
    fn drop(&mut self) {
        self.monitor.stop(Halt::Cancelled);
    }
}

struct Worker {
    run: Run,
    inbox: Receiver<(Move, Ticket)>,
    /// A move that came while playing, and is next.
    interrupting: Option<(Move, Ticket)>,
    shared: Arc<Shared>,
    workers: Workers,
    /// When the next picture of a moving cursor is worth its cost.
    due: Instant,
}

impl Worker {
    fn serve(mut self) {
        while let Some((wanted, ticket)) =
            self.interrupting.take().or_else(|| self.inbox.recv().ok())
        {
            self.due = Instant::now() + FRAME;
            let before = self.run.position();
            let outcome = self.perform(wanted, &ticket);
            let has_moved = self.run.position() != before;
            if outcome.is_ok() || has_moved || self.shared.board().moment.is_none() {
                self.publish(&ticket);
            }
            drop(ticket);
            let mut board = self.shared.board();
            board.moves_done += 1;
            board.failure =
                outcome.err().filter(|halt| *halt != Halt::Cancelled).or(board.failure.take());
            drop(board);
            self.shared.changed.notify_all();
            self.workers.wake();
        }
    }

    fn publish(&mut self, monitor: &Monitor) {
        let started = Instant::now();
        match Moment::of(&mut self.run, monitor) {
            Ok(moment) => {
                let earlier = self.shared.board().moment.replace(Arc::new(moment));
                drop(earlier);
            }
            Err(halt) => self.shared.board().failure = Some(halt),
        }
        self.due = Instant::now() + FRAME.max(4 * started.elapsed());
    }

    /// Steps at least once, and on until the condition holds or the run ends.
    fn step_until(
        &mut self,
        monitor: &Monitor,
        arrived: &dyn Fn(&Run) -> bool,
    ) -> Result<(), Halt> {
        while self.run.step(monitor)? && !arrived(&self.run) {
            if Instant::now() >= self.due {
                self.publish(monitor);
                self.workers.wake();
            }
        }
        Ok(())
    }

    fn perform(&mut self, wanted: Move, monitor: &Monitor) -> Result<(), Halt> {
        if let Move::Extend(generators) = &wanted {
            // The problem already holds these, so this much happens even after a pause.
            self.run.extend(generators);
        }
        monitor.check()?;
        match wanted {
            Move::Forward | Move::Extend(_) => self.step_until(monitor, &|_| true),
            Move::Back => self.run.seek(self.run.position().saturating_sub(1), monitor),
            Move::NextPair => self.step_until(monitor, &Run::is_between_pairs),
            Move::PreviousPair => self.run.seek(self.run.previous_boundary(), monitor),
            Move::NextElement => self.step_until(monitor, &Run::has_just_added),
            Move::Pick(pair) => self.run.pick(pair, monitor).map(drop),
            Move::Seek(target) if target <= self.run.furthest() => self.run.seek(target, monitor),
            Move::Seek(target) => {
                self.run.seek(self.run.furthest(), monitor)?;
                self.step_until(monitor, &|run| run.position() >= target)
            }
            Move::Play(0) => self.step_until(monitor, &|_| false),
            Move::Play(pace) => self.play(pace, monitor),
        }
    }

    /// Sleeps on the inbox between steps, so that the next move ends the wait at once.
    fn play(&mut self, pace: u32, monitor: &Monitor) -> Result<(), Halt> {
        let mut next = Instant::now();
        while self.run.step(monitor)? && self.run.length() != Some(self.run.position()) {
            next = (next + Duration::from_secs(1) / pace).max(Instant::now());
            if next >= self.due {
                self.publish(monitor);
                self.workers.wake();
            }
            let received = self.inbox.recv_timeout(next.saturating_duration_since(Instant::now()));
            if !matches!(received, Err(RecvTimeoutError::Timeout)) {
                self.interrupting = received.ok();
                break;
            }
        }
        Ok(())
    }
}
