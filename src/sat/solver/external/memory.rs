//! The memory of processes, from Linux's `/proc`. On other systems nothing is found.

use std::fs;
use std::path::Path;

use crate::common::process_tree::ProcessTree;
use crate::common::text::{parse_unsigned, words};

/// The resident bytes of all its processes.
pub fn tree_memory(tree: &ProcessTree) -> u64 {
    let members = tree.members().into_iter();
    let folders =
        members.map(|member| Path::new("/proc").join(member.as_raw_nonzero().to_string()));
    folders
        .filter_map(|folder| status_bytes(&folder, "VmRSS:"))
        .sum()
}

/// The most bytes that a process has had resident. `process` is its number, or `self`.
pub fn peak_memory(process: &str) -> Option<u64> {
    status_bytes(&Path::new("/proc").join(process), "VmHWM:")
}

fn status_bytes(folder: &Path, key: &str) -> Option<u64> {
    let status = fs::read(folder.join("status")).ok()?;
    let kilobytes = words(&status)
        .skip_while(|&word| word != key.as_bytes())
        .nth(1)?;
    Some(parse_unsigned::<u64>(kilobytes)? * 1024)
}
