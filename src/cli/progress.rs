//! The progress bar of long work, on standard error.

use crate::budget::Progress;
use crate::support::locked;
use indicatif::{ProgressBar, ProgressStyle};
use std::io::Write;
use std::sync::Mutex;
use std::time::{Duration, Instant};

/// Work that is done sooner shows nothing.
const DELAY: Duration = Duration::from_millis(500);
const REDRAW: Duration = Duration::from_millis(100);
const STEPS: u64 = 1000;

const WITH_END: &str = "{spinner} {msg} [{bar:24}] {percent}%  {elapsed}";
const WITHOUT_END: &str = "{spinner} {msg}  {elapsed}";

#[derive(Default)]
pub struct ProgressLine(Mutex<Option<Work>>);

struct Work {
    started: Instant,
    next_draw: Instant,
    bar: Option<ProgressBar>,
}

impl ProgressLine {
    /// Called at every poll of the budget, from any thread.
    pub fn show(&self, progress: Progress) {
        let Ok(mut work) = self.0.try_lock() else { return };
        let now = Instant::now();
        let work = work.get_or_insert(Work { started: now, next_draw: now + DELAY, bar: None });
        if now < work.next_draw {
            return;
        }
        work.next_draw = now + REDRAW;
        let bar = work
            .bar
            .get_or_insert_with(|| ProgressBar::new(STEPS).with_elapsed(now - work.started));
        let template = if progress.fraction.is_some() { WITH_END } else { WITHOUT_END };
        let style = ProgressStyle::with_template(template).expect("the templates are valid");
        bar.set_style(style.progress_chars("=> "));
        bar.set_message(progress.growth.activity());
        bar.update(|state| state.set_pos((progress.fraction.unwrap_or(0.0) * STEPS as f64) as u64));
        // The cursor is left in the last column, where an echoed `^C` would wrap to a new line.
        let _ = std::io::stderr().write_all(b"\r");
    }

    /// Wipes the bar, and starts the delay afresh.
    pub fn clear(&self) {
        let work = locked(&self.0).take();
        if let Some(bar) = work.and_then(|work| work.bar) {
            bar.finish_and_clear();
        }
    }
}
