//! Tests through the public API, in one binary.

mod case;
mod conformance;
mod crossing;
mod differential;
mod drop_in;
mod forms;
mod generate;
mod inspect;
mod known_faults;
#[cfg(target_os = "linux")]
mod limits;
mod long_texts;
mod look_around;
mod look_around_properties;
mod many_patterns;
mod memory;
mod naive;
mod oracle;
mod plans;
mod properties;
mod second_opinions;
#[cfg(feature = "serde")]
mod serialized;
mod spelling;
mod streams;
mod textbook;
mod trace;
mod warm;
mod words;
