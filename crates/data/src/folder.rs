//! The files that a problem may read: those in or below its own folder.

use std::cell::RefCell;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};
use std::rc::Rc;

use foldhash::HashMap;
use halftruth_syntax::{DataFault, DataRequest, DataRow, Files, MAX_FILE_BYTES};

use crate::{Fault, Shape};

type Rows = Result<Rc<[DataRow]>, DataFault>;

/// Gives `facts … from` the tables in or below one folder. Each is read once.
#[derive(Debug)]
pub struct Folder {
    path: PathBuf,
    read: RefCell<HashMap<(String, Shape), Rows>>,
}

impl Folder {
    /// Nothing outside this folder is read, also not through a link.
    pub fn new(path: impl Into<PathBuf>) -> Self {
        Self { path: path.into(), read: RefCell::default() }
    }

    /// The folder in which a problem's file stands.
    pub fn of_problem(file: &Path) -> Self {
        Self::new(file.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new(".")))
    }

    fn bytes(&self, written: &str) -> Result<Vec<u8>, Fault> {
        // A problem that was written on Windows works elsewhere too.
        let relative = PathBuf::from(written.replace('\\', "/"));
        let outside = |message: &str| {
            Fault::new(message, "Copy the file into the problem's folder or below it, and give its path from there.")
        };
        // Before the disk is asked, so that no message tells whether a file outside exists.
        if !stays_below(&relative) {
            return Err(outside("a problem can read only files in or below its own folder"));
        }
        let folder = self.path.canonicalize().map_err(unreadable)?;
        let mut path = folder.clone();
        for step in relative.components() {
            path.push(step);
            let is_link = path.is_symlink();
            path = match path.canonicalize() {
                Ok(real) if real.starts_with(&folder) => real,
                Err(error) if !is_link => return Err(unreadable(error)),
                _ => return Err(outside("this goes through a link that leads to no file in the problem's folder")),
            };
        }
        // Opening a pipe or a device could wait for ever.
        if !fs::metadata(&path).map_err(unreadable)?.is_file() {
            return Err(Fault::new("this is not a file", "Name a table, such as \"friends.csv\"."));
        }
        let mut bytes = Vec::new();
        let most = MAX_FILE_BYTES as u64 + 1;
        File::open(&path).and_then(|file| file.take(most).read_to_end(&mut bytes)).map_err(unreadable)?;
        Ok(bytes)
    }
}

fn stays_below(path: &Path) -> bool {
    let has_drive = matches!(path.as_os_str().as_encoded_bytes(), [_, b':', b'/', ..]);
    let step = |depth: usize, component| match component {
        Component::Normal(_) => Some(depth + 1),
        Component::CurDir => Some(depth),
        Component::ParentDir => depth.checked_sub(1),
        Component::RootDir | Component::Prefix(_) => None,
    };
    !has_drive && path.components().try_fold(0, step).is_some()
}

fn unreadable(error: io::Error) -> Fault {
    let message = match error.kind() {
        io::ErrorKind::NotFound => "there is no such file".into(),
        _ => format!("the file cannot be read: {error}"),
    };
    Fault::new(message, "The path starts from the folder of the problem's file.")
}

impl Files for Folder {
    fn rows(&self, request: &DataRequest) -> Rows {
        let shape = Shape { arity: request.arity, has_header: request.has_header };
        let read = || {
            let rows = self.bytes(request.path).and_then(|bytes| crate::read(&bytes, shape));
            rows.map(Rc::from).map_err(|fault| fault.in_file(request.path))
        };
        self.read.borrow_mut().entry((request.path.into(), shape)).or_insert_with(read).clone()
    }
}
