//! Earlier names of public items. They keep working, and are left out of the documentation.

/// What the crate's root once held.
pub(crate) mod root {
    #[cfg(feature = "std")]
    pub use crate::engine::chunks;
    pub use crate::engine::pattern;

    /// Now [`multi_literal`](crate::engine::multi_literal).
    pub mod sieve {
        pub use crate::engine::multi_literal::{
            ByteFrequencies as Census, ByteSet, Candidate, Candidates as Scan,
            MultiLiteralScan as Sieve, Shape,
        };
    }
}
