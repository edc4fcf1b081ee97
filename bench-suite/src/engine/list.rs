//! Every engine, in the order of the tables.

use memchr::memmem;

use super::Role::{Limit, Peer, Textbook};
use super::{Engine, matcher, naive, read, regex_api, substring, substring_peers};
use crate::workload::Model;

/// Peers that need the Cargo feature of the same name.
pub(super) const OPTIONAL: [&str; 5] = ["stringzilla", "libc", "resharp", "pcre2", "hyperscan"];

pub(super) const NAIVE: Engine = Engine::new("naive", Textbook, "tries every offset", |task| {
    substring::prepare::<naive::Naive>(task)
})
.examining(|pattern, text| {
    Some(naive::comparisons(
        substring::exact_needle(pattern).ok()?,
        text,
    ))
});

pub(super) const MEMMEM: Engine =
    Engine::new("memmem", Peer, "memchr::memmem", |task| match task.model {
        Model::CountReverse => matcher::prepare::<memmem::FinderRev>(task),
        _ => substring::prepare::<memmem::Finder>(task),
    })
    .package("memchr");

pub(super) const REGEX: Engine = Engine::new("regex", Peer, "regex::bytes::Regex", |task| {
    matcher::prepare::<regex_api::RegexCrate>(task)
})
.package("regex");

pub(super) const ENGINES: &[Engine] = &[
    MEMMEM,
    REGEX,
    Engine::new("std", Peer, "str::matches and str::contains", |task| {
        matcher::prepare::<substring_peers::Std>(task)
    }),
    #[cfg(feature = "stringzilla")]
    Engine::new("stringzilla", Peer, "StringZilla", |task| {
        substring::prepare::<super::stringzilla::StringZilla>(task)
    })
    .package("stringzilla"),
    #[cfg(feature = "libc")]
    Engine::new("libc", Peer, "the C library's memmem", |task| {
        substring::prepare::<super::libc::Libc>(task)
    }),
    #[cfg(feature = "resharp")]
    Engine::new(
        "resharp",
        super::Role::LoosePeer,
        "RE#, leftmost-longest",
        |task| matcher::prepare::<resharp::Regex>(task),
    )
    .package("resharp"),
    #[cfg(feature = "pcre2")]
    Engine {
        heap_is_visible: false,
        ..Engine::new("pcre2", super::Role::LoosePeer, "PCRE2 with JIT", |task| {
            matcher::prepare::<super::pcre2::Pcre2>(task)
        })
        .package("pcre2")
    },
    #[cfg(feature = "hyperscan")]
    Engine {
        heap_is_visible: false,
        ..Engine::new(
            "hyperscan",
            super::Role::LoosePeer,
            "Hyperscan, which reports every match end",
            |task| matcher::prepare::<super::hyperscan::Hyperscan>(task),
        )
        .package("hyperscan")
    },
    Engine::new(
        "read",
        Limit,
        "only reads the text: the limit without skipping",
        |task| matcher::prepare::<read::Read>(task),
    ),
    NAIVE,
];
