//! A thread that does jobs one after another, and wakes the server after each.

use super::Input;
use crate::methods::Methods;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, Sender};
use std::{io, thread};

type Job = Box<dyn FnOnce() + Send>;

pub struct Lane(Sender<Job>);

impl Lane {
    pub fn start(methods: Methods, server: Sender<Input>) -> io::Result<Lane> {
        let (jobs, queue) = mpsc::channel::<Job>();
        let work = move || {
            for job in queue {
                methods.apply(job);
                _ = server.send(Input::JobDone);
            }
        };
        thread::Builder::new().stack_size(crate::cli::STACK_SIZE).spawn(work)?;
        Ok(Lane(jobs))
    }

    pub fn add(&self, job: Job) {
        _ = self.0.send(job);
    }
}

/// A fault in one service must not take the others with it.
pub fn guarded<T>(work: impl FnOnce() -> T) -> Option<T> {
    catch_unwind(AssertUnwindSafe(work)).ok()
}
