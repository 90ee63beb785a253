//! The processes and scratch paths that must not outlive the program.
//!
//! An exit on a signal or from a worker thread runs no destructors, so they are listed here too.

use std::path::PathBuf;
use std::sync::Mutex;
use std::{fs, io, mem};

use super::process_tree::{ProcessTree, end_trees};
use super::sync::lock;

static RESOURCES: Mutex<Vec<Resource>> = Mutex::new(Vec::new());

#[derive(Clone, PartialEq)]
pub enum Resource {
    Processes(ProcessTree),
    Folder(PathBuf),
    File(PathBuf),
}

/// Keeps a resource on the list until it is dropped. The owner still releases the resource itself.
pub struct Tracked(Resource);

impl Drop for Tracked {
    fn drop(&mut self) {
        lock(&RESOURCES).retain(|resource| *resource != self.0);
    }
}

/// Creates a resource and lists it under one lock, so that [`release_all`] cannot miss it.
pub fn track<T>(
    create: impl FnOnce() -> io::Result<T>,
    identify: impl FnOnce(&T) -> Resource,
) -> io::Result<(T, Tracked)> {
    let mut resources = lock(&RESOURCES);
    let created = create()?;
    let resource = identify(&created);
    resources.push(resource.clone());
    Ok((created, Tracked(resource)))
}

/// Ends or removes everything on the list. The process must exit next.
pub fn release_all() {
    let resources = lock(&RESOURCES);
    let trees = resources.iter().filter_map(|resource| match resource {
        Resource::Processes(tree) => Some(tree.clone()),
        _ => None,
    });
    end_trees(&Vec::from_iter(trees));
    for resource in resources.iter() {
        // Nothing more can be done about a failure on the way out.
        let _ = match resource {
            Resource::Folder(path) => fs::remove_dir_all(path),
            Resource::File(path) => fs::remove_file(path),
            Resource::Processes(_) => Ok(()),
        };
    }
    // The list stays locked, so that no other thread can start a solver before the exit.
    mem::forget(resources);
}
