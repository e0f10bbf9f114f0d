//! Another program as a filter of text.

use std::io::{self, Seek, Write};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

const POLL_INTERVAL: Duration = Duration::from_millis(5);

/// Stops the process on every way out.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

/// What `command` prints for `input`, unless `poll` fails first. The texts go through files, since a
/// full pipe would block where nothing can be polled.
pub fn filter<E>(
    command: &[&str],
    input: &str,
    patience: Duration,
    poll: impl Fn() -> Result<(), E>,
) -> io::Result<Result<String, E>> {
    let (mut stdin, mut stdout) = (tempfile::tempfile()?, tempfile::tempfile()?);
    stdin.write_all(input.as_bytes())?;
    stdin.rewind()?;
    let mut program = Command::new(command[0]);
    program.args(&command[1..]).stdin(stdin).stdout(stdout.try_clone()?).stderr(Stdio::null());
    let (mut running, started) = (Running(program.spawn()?), Instant::now());
    loop {
        let status = running.0.try_wait()?;
        // Ctrl-C ends the program too, and that is no failure of it.
        if let Err(stop) = poll() {
            return Ok(Err(stop));
        }
        match status {
            Some(status) if status.success() => break,
            Some(status) => return Err(io::Error::other(status.to_string())),
            None if started.elapsed() > patience => {
                return Err(io::Error::other(format!("no answer in {} s", patience.as_secs())));
            }
            None => std::thread::sleep(POLL_INTERVAL),
        }
    }
    stdout.rewind()?;
    io::read_to_string(stdout).map(Ok)
}
