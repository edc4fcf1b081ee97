//! What the public API cannot show. Every threshold is shrunk here, and the meter runs.

#[path = "../../tests/suite/case.rs"]
mod case;
#[expect(dead_code, reason = "long texts are for the normal thresholds")]
#[path = "../../tests/suite/generate.rs"]
mod generate;
#[path = "../../tests/suite/look_around_properties.rs"]
mod look_around_properties;
#[path = "../../tests/suite/naive.rs"]
mod naive;
#[path = "../../tests/suite/oracle.rs"]
mod oracle;
#[path = "../../tests/suite/properties.rs"]
mod properties;
#[path = "../../tests/suite/words.rs"]
mod words;

mod linearity;
mod look_around;
mod many_patterns;
mod shortcuts;
mod stages;
