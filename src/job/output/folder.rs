//! The directory of the missions: what in it may be replaced, and what is left from before.

use std::collections::HashSet;
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use barrier_cover_maps::write::{Mission, MissionFormat};

use super::destination::Destination;
use super::replace::{Target, stage};
use crate::formats::printable;
use crate::job::Failure;

/// A larger file is not read, and so is never taken for a mission of ours.
const MAX_BYTES: u64 = 1 << 28;

/// A directory that is removed again if it was made for a run that put nothing into it.
pub struct MissionFolder {
    path: PathBuf,
    is_new: bool,
    /// The names of this run's missions.
    claimed: HashSet<String>,
}

impl MissionFolder {
    /// Makes the directory if need be, and checks that it takes files.
    pub fn open(path: &Path) -> Result<Self, Failure> {
        let refuse = |problem: String| Failure::at(path.display(), problem);
        let is_new = !path.is_dir();
        if is_new {
            fs::create_dir(path).map_err(|error| {
                refuse(match error.kind() {
                    ErrorKind::AlreadyExists => "is not a directory; name one".into(),
                    ErrorKind::NotFound => "its directory does not exist; create it first".into(),
                    _ => format!("cannot be created: {error}"),
                })
            })?;
        }
        let folder = Self { path: path.into(), is_new, claimed: HashSet::new() };
        let probe = stage(&path.join("probe"), |_| Ok(()));
        probe.map_err(|error| refuse(format!("cannot be written: {}", error.kind())))?;
        Ok(folder)
    }

    /// The place for the mission with this `name`, unless someone else's file or the `result` is there.
    pub fn claim(&mut self, name: &str, result: &Destination) -> Result<Destination, Failure> {
        let path = self.path.join(name);
        let refuse = |problem: &str| Failure::at(path.display(), problem);
        if path.symlink_metadata().is_ok() && !is_ours(&path, name) {
            return Err(refuse(
                "is in the way, and is not a mission as barrier-cover wrote it; \
                 move it, or name another directory",
            ));
        }
        let target = Target::of(&path).map_err(|error| refuse(&error.to_string()))?;
        if matches!(result, Destination::Named { target: taken, .. } if *taken == target) {
            return Err(refuse("is also the output; name another output file"));
        }
        self.claimed.insert(name.into());
        Ok(Destination::Named { path, target })
    }

    /// Removes our own missions of earlier runs. Every mission that is not this run's is named
    /// in one of the warnings.
    pub fn clear_stale(&self) -> Vec<String> {
        let shown = self.path.display();
        let entries = fs::read_dir(&self.path).and_then(Iterator::collect::<Result<Vec<_>, _>>);
        let Ok(mut entries) = entries else {
            return vec![format!("{shown} cannot be listed, and may hold earlier runs' missions")];
        };
        entries.sort_by_key(fs::DirEntry::file_name);
        let mut removed = Vec::new();
        let mut left = Vec::new();
        for entry in entries {
            let path = entry.path();
            let name = entry.file_name().to_string_lossy().into_owned();
            if MissionFormat::of(&name).is_some() && !self.claimed.contains(&name) {
                let is_writable = || matches!(Target::of(&path), Ok(Target::File(_)));
                let gone = is_ours(&path, &name) && is_writable() && fs::remove_file(&path).is_ok();
                if gone { &mut removed } else { &mut left }.push(printable(&name));
            }
        }
        let lists = [
            ("removed, as missions of an earlier run", removed),
            ("left as they are, but not part of this plan", left),
        ];
        let lists = lists.into_iter().filter(|(_, names)| !names.is_empty());
        lists.map(|(fate, names)| format!("{shown}: {fate}: {}", names.join(", "))).collect()
    }
}

impl Drop for MissionFolder {
    fn drop(&mut self) {
        if self.is_new {
            // This fails, as it should, if the directory holds anything.
            let _ = fs::remove_dir(&self.path);
        }
    }
}

fn is_ours(path: &Path, name: &str) -> bool {
    path.symlink_metadata().is_ok_and(|file| file.is_file() && file.len() <= MAX_BYTES)
        && fs::read(path).is_ok_and(|content| Mission::is_ours(name, &content))
}
