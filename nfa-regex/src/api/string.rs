//! The API for `&str`, which is the crate's root.

super::instance::instance!(str, String, [] &str, [] String, [] &String, [] Cow<'_, str>, ['a] &'a Cow<'a, str>);

/// A `&'static Regex`, compiled the first time that this line runs.
///
/// # Panics
/// If the pattern does not compile.
///
/// ```
/// assert!(nfa_regex::regex!(r"^\d+$").is_match("42"));
/// ```
#[macro_export]
macro_rules! regex {
    ($re:literal) => {
        $crate::__static_regex!($crate::Regex, $re)
    };
}

/// A pattern that matches exactly this text.
///
/// ```
/// assert_eq!(nfa_regex::escape("1+1"), r"1\+1");
/// ```
pub fn escape(pattern: &str) -> String {
    regex_syntax::escape(pattern)
}
