//! Everything that is printed. Users' text never reaches a terminal with control codes in it.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

/// Shorter work shows no bar, which would only flicker.
const PATIENCE: Duration = Duration::from_millis(250);

pub(super) struct Console {
    pub is_quiet: bool,
}

/// A user's text without the control codes that a terminal would obey.
pub(super) fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

pub(super) fn print(out: &mut impl Write, lines: &[String]) -> io::Result<()> {
    lines.iter().try_for_each(|line| writeln!(out, "{}", printable(line)))
}

// If a message cannot be printed, there is nowhere left to say so.
impl Console {
    pub(super) fn error(&self, text: &str) {
        let stop = if text.ends_with(['.', '?']) { "" } else { "." };
        let _ = print(&mut io::stderr(), &[format!("error: {text}{stop}")]);
    }

    pub(super) fn warn(&self, text: &str) {
        self.say(&[format!("warning: {text}")], true);
    }

    pub(super) fn say(&self, lines: &[String], to_standard_error: bool) {
        let _ = match (self.is_quiet, to_standard_error) {
            (true, _) => Ok(()),
            (_, true) => print(&mut io::stderr(), lines),
            (_, false) => print(&mut io::stdout(), lines),
        };
    }

    /// A function that advances one bar. The bar goes when the function is dropped.
    pub(super) fn progress(&self, work: u64) -> impl Fn(u64) + Sync + use<> {
        let style = ProgressStyle::with_template("Sizing {wide_bar} {percent:>3} %  {eta} left");
        let bar = ProgressBar::with_draw_target(Some(work), ProgressDrawTarget::hidden())
            .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
            .with_finish(ProgressFinish::AndClear);
        let (may_show, start) = (!self.is_quiet && io::stderr().is_terminal(), Instant::now());
        move |units| {
            if may_show && bar.is_hidden() && start.elapsed() > PATIENCE {
                bar.set_draw_target(ProgressDrawTarget::stderr());
            }
            bar.inc(units);
        }
    }
}
