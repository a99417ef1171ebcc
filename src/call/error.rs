//! Failures: a kind for programs and a message for people.

/// The result of a call that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// What went wrong. Each kind is one status of the C interface.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A pointer that must not be NULL was. Only the C interface reports it.
    #[doc(hidden)]
    NullPointer,
    /// A composite modulus, a NaN, a wrong length, an index out of range.
    InvalidArgument,
    /// Two different fields, or a machine type that the field lacks.
    TypeMismatch,
    /// The caller's buffer is short. Only the C interface reports it.
    #[doc(hidden)]
    BufferTooSmall,
    /// The answer does not exist in this field.
    Domain,
    /// The moments do not determine the answer.
    InsufficientMoments,
    /// A floating-point method failed.
    Numerical,
    /// A documented limit, or one set in the options, was passed.
    Limit,
    /// The caller's callback failed.
    Callback,
    /// The progress callback asked to stop.
    Cancelled,
    /// The system refused memory.
    OutOfMemory,
    /// A bug in this library.
    Internal,
    /// No codeword was found near the received word.
    Undecodable,
    /// A search gave up, though an answer may exist.
    NotFound,
    /// Saved bytes end too early.
    Truncated,
    /// Saved bytes have been changed, or were never a saved result.
    Damaged,
    /// Saved bytes have a format version that only a later release reads.
    NewerFormat,
}

/// A failure, with a message that names its cause.
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    // One word, so that a result is returned in registers and each `?` compiles to little.
    cause: Box<Cause>,
}

#[derive(Clone, PartialEq, Eq)]
struct Cause {
    kind: ErrorKind,
    message: String,
}

impl Error {
    /// Makes an error, for a callback to return.
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { cause: Box::new(Cause { kind, message: message.into() }) }
    }

    /// What [`fail`] calls.
    #[cold]
    #[inline(never)]
    pub(crate) fn formatted(kind: ErrorKind, message: std::fmt::Arguments) -> Self {
        Self::new(kind, message.to_string())
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.cause.kind
    }

    /// The same failure, with the place where it happened in front of its message.
    pub(crate) fn at(self, place: impl std::fmt::Display) -> Self {
        Self::formatted(self.kind(), format_args!("{place}: {self}"))
    }
}

impl std::fmt::Display for Error {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(&self.cause.message)
    }
}

impl std::fmt::Debug for Error {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Cause { kind, message } = &*self.cause;
        out.debug_struct("Error").field("kind", kind).field("message", message).finish()
    }
}

impl std::error::Error for Error {}

/// `fail!(Kind, "format", ...)` is an `Err` of that kind.
macro_rules! fail {
    ($kind:ident, $($message:tt)*) => {
        Err($crate::call::Error::formatted($crate::call::ErrorKind::$kind, format_args!($($message)*)))
    };
}
pub(crate) use fail;
