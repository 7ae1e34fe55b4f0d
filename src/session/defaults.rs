//! The settings that new work starts with, kept in `settings.toml` in the config folder.

use std::path::PathBuf;
use std::{fs, io};

use super::{Fault, SessionError, Settings, Store, file};

impl Store {
    fn defaults_file(&self) -> Option<PathBuf> {
        Some(self.config_folder()?.join("settings.toml"))
    }

    pub(crate) fn defaults(&self) -> Result<Settings, SessionError> {
        let Some(path) = self.defaults_file() else { return Ok(Settings::default()) };
        match file::read(&path) {
            Ok(text) => {
                let text = file::unix_line_ends(&text);
                let read = toml::from_str(&text).map_err(|error| Fault::from_toml(&text, &error));
                read.map_err(SessionError::invalid(&path))
            }
            Err(error)
                if matches!(
                    error.kind(),
                    io::ErrorKind::NotFound
                        | io::ErrorKind::NotADirectory
                        | io::ErrorKind::PermissionDenied
                ) =>
            {
                Ok(Settings::default())
            }
            Err(error) => Err(SessionError::io("read", &path)(error)),
        }
    }

    /// Gives the path that was written.
    pub(crate) fn save_defaults(&self, settings: Settings) -> Result<PathBuf, SessionError> {
        let path = self.defaults_file().ok_or(SessionError::NoHome)?;
        let text = toml::to_string(&settings)?;
        let folder = self.config_folder().map_or(Ok(()), fs::create_dir_all);
        let written = folder.and_then(|()| file::write_atomically(&path, &text));
        written.map_err(SessionError::io("save", &path))?;
        Ok(path)
    }
}
