//! Every engine, in the order of the tables.

use boyer_moore::{BoyerMoore, PackedBoyerMoore};
use kmp::{Kmp, PackedKmp};
use memchr::memmem;

use super::adapters::aho_corasick::Automaton;
use super::adapters::daachorse::{Bytewise, Charwise};
use super::adapters::fancy_meaning;
use super::adapters::fancy_regex::prepare_fancy;
use super::adapters::lexers::RegexCrateLexer;
use super::adapters::naive::{self, Naive};
use super::adapters::ours;
use super::adapters::read::Read;
use super::adapters::regex_api::{Backtrack, LazyDfa, NfaRegex, RegexCrate, StateSet};
use super::adapters::regex_loop::RegexLoop;
use super::adapters::regex_sets::{NfaRegexSet, RegexCrateLeftmost, RegexCrateSet};
use super::adapters::substring_peers::Std;
use super::adapters::textbook_nfa::TextbookNfa;
use super::adapters::variants::{Copied, FromReader, OnPacked, OnTwoThreads, Pushed};
use super::descriptor::{Engine, Scope};
use super::lexer::Anchored;
use super::prepared::prepare;
use super::role::Role;
use super::substring::Substring;
use crate::task::Model;

/// Peers that need the Cargo feature of the same name.
pub(super) const OPTIONAL: [&str; 5] = ["stringzilla", "libc", "resharp", "pcre2", "hyperscan"];

/// Takes the name, the [`Role`], the adapter's type and a line for `bench-suite engines`.
macro_rules! engine {
    ($name:literal, $role:ident, $adapter:ty, $about:literal) => {
        Engine::new($name, Role::$role, $about, |task| prepare::<$adapter>(task))
    };
}

pub(super) const NAIVE: Engine = engine!("naive", Textbook, Substring<Naive>, "tries every offset")
    .examining(|needle, text| Some(naive::comparisons(needle, text)));

pub(super) const MEMMEM: Engine = Engine::new("memmem", Role::Peer, "memchr::memmem", |task| {
    match task.model {
        Model::CountReverse => prepare::<memmem::FinderRev>(task),
        _ => prepare::<Substring<memmem::Finder>>(task),
    }
})
.package("memchr");

pub(super) const REGEX: Engine = Engine::new(
    "regex",
    Role::Peer,
    "regex::bytes::Regex and RegexSet",
    |task| match (task.list(), task.model) {
        _ if task.usage.anchored => prepare::<Anchored<RegexCrateLexer>>(task),
        (None, _) => prepare::<RegexCrate>(task),
        (Some(_), Model::GrepSet) => prepare::<RegexCrateSet>(task),
        (Some(_), _) => prepare::<RegexCrateLeftmost>(task),
    },
)
.package("regex")
.anchoring()
.plain_dialect();

pub(super) const FANCY_REGEX: Engine = Engine::new(
    "fancy-regex",
    Role::Peer,
    "a backtracker, by default settings; lists as a RegexSet",
    prepare_fancy::<false, true>,
)
.package("fancy-regex")
.anchoring()
.loose_on(fancy_meaning::may_misread_text)
.only_for(Scope::LookAround);

pub(super) const STATE_SET: Engine = engine!(
    "nfa-regex/state-set",
    Variant,
    StateSet,
    "held to the state-set simulation"
);

pub(super) const NFA_REGEX: Engine = Engine::new(
    "nfa-regex",
    Role::Ours,
    "nfa_regex::bytes::Regex and RegexSet",
    |task| match (task.list(), task.usage.anchored) {
        (None, false) => prepare::<NfaRegex>(task),
        (None, true) => prepare::<Anchored<NfaRegex>>(task),
        (Some(_), false) => prepare::<NfaRegexSet>(task),
        (Some(_), true) => prepare::<Anchored<NfaRegexSet>>(task),
    },
)
.anchoring();

#[rustfmt::skip]
pub(super) const ENGINES: &[Engine] = &[
    engine!("boyer-moore", Ours, Substring<BoyerMoore>, "boyer_moore::BoyerMoore"),
    engine!("kmp", Ours, Substring<Kmp>, "kmp::Kmp"),
    NFA_REGEX,
    MEMMEM,
    REGEX,
    engine!("std", Peer, Std, "str::matches and str::contains"),
    engine!("aho-corasick", Peer, Automaton<false>, "lists of strings, by default settings")
        .package("aho-corasick").only_for(Scope::Lists),
    engine!("aho-corasick-dfa", Peer, Automaton<true>, "lists of strings, always by a DFA")
        .package("aho-corasick").only_for(Scope::Lists),
    engine!("daachorse", Peer, Bytewise, "lists of strings, by a double array of bytes")
        .package("daachorse").only_for(Scope::Lists),
    engine!("daachorse-charwise", Peer, Charwise, "lists of strings that are not ASCII")
        .package("daachorse").only_for(Scope::Lists),
    engine!("regex-loop", Peer, RegexLoop, "lists, by one regex::bytes::Regex after another")
        .package("regex").only_for(Scope::Lists).plain_dialect(),
    engine!("regex-filtered", Peer, regex_filtered::Regexes, "lists, filtered by their literals")
        .package("regex-filtered").only_for(Scope::Lists).plain_dialect(),
    FANCY_REGEX,
    Engine::new("fancy-regex-joined", Role::Peer, "lists as one alternation, or one by one",
        prepare_fancy::<false, false>).package("fancy-regex").anchoring()
        .loose_on(fancy_meaning::may_misread_text).only_for(Scope::LookAroundLists),
    // Its manual warns that this setting may skip matches.
    Engine::new("fancy-regex-seek", Role::LoosePeer, "with its experimental prefilter",
        prepare_fancy::<true, false>).package("fancy-regex").anchoring().only_for(Scope::LookAround),
    #[cfg(feature = "stringzilla")]
    engine!("stringzilla", Peer, Substring<super::adapters::stringzilla::StringZilla>,
        "StringZilla").package("stringzilla"),
    #[cfg(feature = "libc")]
    engine!("libc", Peer, Substring<super::adapters::libc::Libc>, "the C library's memmem")
        .package("libc"),
    #[cfg(feature = "resharp")]
    Engine::new("resharp", Role::LoosePeer, "RE#, leftmost-longest",
        super::adapters::resharp::prepare_resharp).package("resharp"),
    #[cfg(feature = "pcre2")]
    Engine::new("pcre2", Role::LoosePeer, "PCRE2 with JIT", super::adapters::pcre2::prepare_pcre2)
        .package("pcre2").anchoring(),
    #[cfg(feature = "hyperscan")]
    engine!("hyperscan", LoosePeer, super::adapters::hyperscan::Hyperscan,
        "Hyperscan, every match end").package("hyperscan"),
    engine!("read", Limit, Read<false>, "only reads the text: the limit without skipping"),
    engine!("boyer-moore/textbook", Textbook, Substring<boyer_moore::textbook::BoyerMoore>,
        "the bad-character rule alone").examining(ours::examined_by_boyer_moore),
    engine!("kmp/textbook", Textbook, Substring<kmp::textbook::Automaton>, "the automaton alone")
        .examining(ours::examined_by_kmp),
    engine!("nfa-regex/textbook", Textbook, TextbookNfa, "the textbook NFA, on each line"),
    NAIVE,
    STATE_SET,
    engine!("nfa-regex/backtrack", Variant, Backtrack, "held to the backtracker"),
    engine!("nfa-regex/lazy-dfa", Variant, LazyDfa, "held to the lazy DFA"),
    engine!("boyer-moore/stream", Variant, Pushed<BoyerMoore>, "fed chunks of 64 KiB"),
    engine!("kmp/stream", Variant, Pushed<Kmp>, "fed chunks of 64 KiB"),
    engine!("nfa-regex/stream", Variant, Pushed<NfaRegex>, "fed chunks of 64 KiB"),
    engine!("boyer-moore/reader", Variant, FromReader<BoyerMoore>, "search_reader"),
    engine!("kmp/reader", Variant, FromReader<Kmp>, "search_reader"),
    engine!("nfa-regex/reader", Variant, FromReader<NfaRegex>, "search_reader"),
    engine!("boyer-moore/copied", Variant, Copied<BoyerMoore>, "copies 64 KiB, then searches that"),
    engine!("kmp/copied", Variant, Copied<Kmp>, "copies 64 KiB, then searches that"),
    engine!("boyer-moore/packed", Variant, OnPacked<PackedBoyerMoore>, "on packed text"),
    engine!("kmp/packed", Variant, OnPacked<PackedKmp>, "on packed text"),
    engine!("boyer-moore/2-threads", Variant, OnTwoThreads<BoyerMoore>, "par_count on two threads"),
    engine!("kmp/2-threads", Variant, OnTwoThreads<Kmp>, "par_count on two threads"),
    engine!("read/2-threads", Limit, Read<true>, "the read limit on two threads"),
];
