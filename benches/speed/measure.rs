//! Times a process and watches its memory.

use std::error::Error;
use std::process::{Command, Stdio};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

#[derive(Clone, Copy)]
pub struct Measured {
    pub seconds: f64,
    /// The peak resident memory, where the system tells it.
    pub megabytes: Option<f64>,
}

impl Measured {
    pub fn memory(self) -> String {
        self.megabytes.map_or("memory not measured".into(), |mb| format!("{mb:.0} MB"))
    }
}

fn peak_megabytes(process: u32) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.trim_end_matches("kB").trim().parse::<f64>().ok()? * 1024.0 / 1e6)
}

fn once(command: &mut Command) -> Result<Measured, Box<dyn Error>> {
    let start = Instant::now();
    let mut child = command.stdout(Stdio::null()).spawn()?;
    let (process, (running, ended)) = (child.id(), channel::<()>());
    let watcher = std::thread::spawn(move || {
        let mut peak = None;
        while ended.recv_timeout(Duration::from_millis(10)) == Err(RecvTimeoutError::Timeout) {
            peak = peak_megabytes(process).or(peak);
        }
        peak
    });
    let status = child.wait()?;
    let seconds = start.elapsed().as_secs_f64();
    drop(running);
    if !status.success() {
        return Err(format!("{command:?} ended with {status}").into());
    }
    Ok(Measured { seconds, megabytes: watcher.join().ok().flatten() })
}

/// Runs the commands in turn, again and again, so that a busy moment hits them all alike.
/// Gives each one's median time and highest memory.
pub fn side_by_side<const N: usize>(
    mut commands: [Command; N],
    rounds: usize,
) -> Result<[Measured; N], Box<dyn Error>> {
    let mut runs = [(); N].map(|()| Vec::new());
    for _ in 0..rounds {
        for (command, runs) in commands.iter_mut().zip(&mut runs) {
            runs.push(once(command)?);
        }
    }
    Ok(runs.map(|mut runs| {
        runs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
        let megabytes = runs.iter().filter_map(|run| run.megabytes).reduce(f64::max);
        Measured { seconds: runs[runs.len() / 2].seconds, megabytes }
    }))
}
