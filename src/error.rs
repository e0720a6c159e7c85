//! The one error type: a sentence for the person who gave the input.

use std::fmt;
use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Rejection};

/// Input that cannot be used. The message names the place, the cause and what is allowed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Parts>);

/// Boxed, so that a result is hardly larger than its value.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Parts {
    message: String,
    rejection: Option<Arc<Rejection>>,
}

/// A result whose error is for the user.
pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self(Box::new(Parts {
            message: message.into(),
            rejection: None,
        }))
    }

    /// Mistakes in the text of a program.
    pub(crate) fn in_program(source: &str, diagnostics: Vec<Diagnostic>) -> Self {
        let rejection = Rejection {
            source: source.into(),
            diagnostics,
        };
        Self(Box::new(Parts {
            message: rejection.to_string(),
            rejection: Some(Arc::new(rejection)),
        }))
    }

    /// The text and its mistakes, if a program is at fault.
    pub(crate) fn rejection(&self) -> Option<&Rejection> {
        self.0.rejection.as_deref()
    }

    /// What has been put in front of a program's mistake, such as the event that brought it about.
    #[cfg(not(target_arch = "wasm32"))]
    pub(crate) fn place(&self) -> Option<&str> {
        let mistake = self.rejection()?.to_string();
        self.0.message.strip_suffix(&mistake)?.strip_suffix(": ")
    }

    /// Puts the place in front: "line 3: …".
    pub(crate) fn at(mut self, place: impl fmt::Display) -> Self {
        self.0.message = format!("{place}: {}", self.0.message);
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message)
    }
}

impl std::error::Error for Error {}

/// Returns early with a formatted [`Error`].
macro_rules! bail {
    ($($message:tt)*) => {
        return Err($crate::error::Error::new(format!($($message)*)))
    };
}
pub(crate) use bail;
