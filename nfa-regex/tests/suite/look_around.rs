//! Look-around, atomic groups and the other forms from PCRE2, with the thresholds that users get.

use crate::asking;

#[test]
fn short_texts() {
    asking::short_texts();
}

#[test]
fn one_searcher_over_long_and_short_texts() {
    asking::one_searcher_over_long_and_short_texts();
}

#[test]
fn sets() {
    asking::sets();
}

#[test]
fn every_small_body() {
    asking::every_small_body();
}

#[test]
fn every_form_in_every_other() {
    asking::every_form_in_every_other();
}

#[test]
fn groups_of_a_repeated_look_around() {
    asking::groups_of_a_repeated_look_around();
}
