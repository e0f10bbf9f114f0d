//! How much memory the system grants this process. Only Linux is asked.

use std::fs::read_to_string;
use std::path::Path;

/// The bytes that may be reserved, as `ulimit -v` and `ulimit -d` set them.
#[cfg(target_os = "linux")]
pub fn addresses() -> Option<u64> {
    use rustix::process::{Resource, getrlimit};
    [Resource::As, Resource::Data].into_iter().filter_map(|kind| getrlimit(kind).current).min()
}

#[cfg(not(target_os = "linux"))]
pub fn addresses() -> Option<u64> {
    None
}

/// The bytes that may be filled: those of the machine, or the limit of a container.
pub fn pages() -> Option<u64> {
    cfg!(target_os = "linux").then(|| pages_under(Path::new("/")))?
}

fn pages_under(root: &Path) -> Option<u64> {
    let read = |path: &str| read_to_string(root.join(path)).unwrap_or_default();
    let machine = read("proc/meminfo").lines().find_map(|line| {
        let kibibytes = line.strip_prefix("MemTotal:")?.trim_end_matches("kB").trim();
        kibibytes.parse::<u64>().ok()?.checked_mul(1024)
    });
    let mut limits = Vec::from_iter(machine);
    for line in read("proc/self/cgroup").lines() {
        let (folder, file, group) = match line.splitn(3, ':').collect::<Vec<_>>()[..] {
            [_, "", group] => ("", "memory.max", group),
            [_, kinds, group] if kinds.split(',').any(|kind| kind == "memory") => {
                ("/memory", "memory.limit_in_bytes", group)
            }
            _ => continue,
        };
        // Every group above binds too. In a container, the root is often the only one in sight.
        limits.extend(Path::new(group).ancestors().filter_map(|group| {
            let path = format!("sys/fs/cgroup{folder}{}/{file}", group.display());
            read(&path).trim().parse::<u64>().ok()
        }));
    }
    limits.into_iter().min()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn granted(files: &[(&str, &str)]) -> Option<u64> {
        let root = tempfile::tempdir().unwrap();
        for (name, text) in
            [("proc/meminfo", "MemTotal:  8 kB\nMemFree: 1 kB\n")].iter().chain(files)
        {
            let path = root.path().join(name);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, text).unwrap();
        }
        pages_under(root.path())
    }

    #[test]
    fn the_least_limit_of_the_machine_and_the_groups_holds() {
        assert_eq!(granted(&[]), Some(8192));
        let nested = [
            ("proc/self/cgroup", "0::/pod/job\n"),
            ("sys/fs/cgroup/pod/job/memory.max", "max\n"),
            ("sys/fs/cgroup/pod/memory.max", "5000\n"),
            ("sys/fs/cgroup/other/memory.max", "10\n"),
        ];
        assert_eq!(granted(&nested), Some(5000));
        let first_version = [
            ("proc/self/cgroup", "5:cpu:/a\n4:memory:/docker/unseen\n"),
            ("sys/fs/cgroup/memory/memory.limit_in_bytes", "4096\n"),
        ];
        assert_eq!(granted(&first_version), Some(4096));
    }
}
