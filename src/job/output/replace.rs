//! Replacing a file all at once, or not at all.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf, is_separator};

use tempfile::TempPath;

/// More symbolic links in a row than this are taken for a loop.
const MAX_LINKS: usize = 40;

/// How the names of temporary files start.
const PREFIX: &str = ".barrier-cover-";

/// What an output path leads to.
#[derive(Debug, PartialEq)]
pub enum Target {
    /// A regular file, which need not exist yet, by its canonical path.
    File(PathBuf),
    /// A device, a named pipe or an open descriptor: it is written to, never replaced.
    Stream,
}

impl Target {
    /// Follows symbolic links, dangling ones too, so that a link stays a link.
    pub fn of(path: &Path) -> io::Result<Self> {
        if path.is_dir() || path.to_string_lossy().ends_with(is_separator) {
            return Err(io::Error::other("is a directory; name a file"));
        }
        let mut path = std::path::absolute(path)?;
        for _ in 0..MAX_LINKS {
            let directory = path.parent().and_then(|parent| parent.canonicalize().ok());
            let directory = directory.filter(|directory| directory.is_dir());
            let (Some(directory), Some(name)) = (directory, path.file_name()) else {
                return Err(io::Error::other("its directory does not exist; create it first"));
            };
            if directory.starts_with("/proc") || directory == Path::new("/dev/fd") {
                return Ok(Self::Stream);
            }
            path = directory.join(name);
            match fs::read_link(&path) {
                Ok(link) => path = directory.join(link),
                Err(_) => return Self::of_resolved(path),
            }
        }
        Err(io::Error::other("is a loop of symbolic links; name another file"))
    }

    fn of_resolved(path: PathBuf) -> io::Result<Self> {
        match fs::metadata(&path) {
            Ok(metadata) if !metadata.is_file() => Ok(Self::Stream),
            Ok(metadata) if metadata.permissions().readonly() => {
                Err(io::Error::other("is read-only; make it writable, or name another file"))
            }
            _ => Ok(Self::File(path)),
        }
    }
}

/// Writes a temporary file beside `path`, ready to be renamed. It is removed when dropped.
pub fn stage(
    path: &Path,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<TempPath> {
    let existing = fs::metadata(path).ok().map(|metadata| metadata.permissions());
    let mut builder = tempfile::Builder::new();
    builder.prefix(PREFIX);
    #[cfg(unix)]
    if existing.is_none() {
        // The usual mode of a new file, less the umask; a temporary file's is 0o600.
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    }
    let mut temporary = builder.tempfile_in(beside(path))?;
    content(temporary.as_file_mut())?;
    if let Some(permissions) = existing {
        temporary.as_file().set_permissions(permissions)?;
    }
    temporary.as_file().sync_all()?;
    Ok(temporary.into_temp_path())
}

/// Renames each temporary file to its path. If one fails, those before it are undone.
pub fn replace_all(files: Vec<(TempPath, PathBuf)>) -> Result<(), (PathBuf, io::Error)> {
    let count = files.len();
    let mut done = Vec::new();
    for (temporary, path) in files {
        let is_last = done.len() + 1 == count;
        let old = if is_last || !path.exists() { Ok(None) } else { second_name(&path).map(Some) };
        let replace = |old| Ok(temporary.persist(&path).map(|()| old)?);
        match old.and_then(replace) {
            Ok(old) => done.push((old, path)),
            Err(error) => {
                for (old, path) in done {
                    // The first error is the one to report.
                    let restore = |old: TempPath| Ok(old.persist(&path)?);
                    let _ = old.map_or_else(|| fs::remove_file(&path), restore);
                }
                return Err((path, error));
            }
        }
    }
    Ok(())
}

/// Keeps a file's content beside it for a while. Memory cards have no hard links.
fn second_name(path: &Path) -> io::Result<TempPath> {
    let link = tempfile::Builder::new()
        .prefix(PREFIX)
        .make_in(beside(path), |name| fs::hard_link(path, name));
    link.map(|link| link.into_temp_path())
        .or_else(|_| stage(path, |out| io::copy(&mut fs::File::open(path)?, out).map(drop)))
}

fn beside(path: &Path) -> &Path {
    path.parent().unwrap_or(Path::new("."))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rename_that_fails_undoes_those_before_it() {
        let directory = tempfile::tempdir().unwrap();
        let paths = ["old", "new", "blocked"].map(|name| directory.path().join(name));
        fs::write(&paths[0], "old").unwrap();
        let staged =
            paths.clone().map(|path| (stage(&path, |out| out.write_all(b"new")).unwrap(), path));
        fs::create_dir(&paths[2]).unwrap();
        assert_eq!(replace_all(staged.into()).unwrap_err().0, paths[2]);
        assert_eq!(fs::read_to_string(&paths[0]).unwrap(), "old");
        assert_eq!(fs::read_dir(&directory).unwrap().count(), 2);
    }

    #[test]
    fn a_write_that_fails_halfway_leaves_no_trace() {
        let directory = tempfile::tempdir().unwrap();
        let path = directory.path().join("plan.json");
        fs::write(&path, "old").unwrap();
        let result = stage(&path, |out| out.write_all(b"new").and(Err(io::Error::other("full"))));
        assert!(result.is_err());
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
        assert_eq!(fs::read_dir(&directory).unwrap().count(), 1);
    }
}
