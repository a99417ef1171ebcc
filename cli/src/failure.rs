//! Why a subcommand ended without an answer: a message for people and an exit status for scripts.

pub type Result<T> = std::result::Result<T, Failure>;

#[derive(Clone, Copy, Debug)]
pub enum Status {
    /// The input was refused, or a file could not be read or written.
    Failed = 1,
    /// The flags are wrong. clap uses the same status.
    Usage = 2,
    /// The input was read, but it has no answer.
    Incomplete = 3,
}

#[derive(Debug)]
pub struct Failure {
    pub status: Status,
    pub message: String,
}

impl Failure {
    pub fn new(status: Status, message: impl Into<String>) -> Self {
        Self { status, message: message.into() }
    }

    /// Input that is refused, or a file that cannot be read or written.
    pub fn of(cause: impl std::fmt::Display) -> Self {
        Self::new(Status::Failed, cause.to_string())
    }

    /// The same failure, with the place where it happened in front of its message.
    pub fn at(self, place: impl std::fmt::Display) -> Self {
        Self::new(self.status, format!("{place}: {}", self.message))
    }
}

impl From<gorenstein::Error> for Failure {
    fn from(error: gorenstein::Error) -> Self {
        Self::of(error)
    }
}

/// `fail!("format", ...)` is an `Err` with that message.
macro_rules! fail {
    ($($message:tt)*) => {
        Err($crate::failure::Failure::of(format!($($message)*)))
    };
}
pub(crate) use fail;
