//! The names that the regex crate has once for `str` and once for `[u8]`.
//!
//! Most are aliases. `Replacer` and `NoExpand` cannot be: Rust has no alias for a trait or for a
//! tuple constructor.

/// Declares them for `$text`. `$templates` are the types that stand for a replacement template.
macro_rules! instance {
    ($text:ty, $owned:ty, $([$($generics:tt)*] $template:ty),* $(,)?) => {
        use std::borrow::Cow;

        use $crate::api::generic;
        use $crate::api::text::Sealed as _;

        pub use $crate::api::groups::{CaptureLocations, CaptureNames, Locations};
        pub use $crate::api::set_matches::{SetMatches, SetMatchesIntoIter, SetMatchesIter};

        /// A compiled regular expression: see [`generic::Regex`].
        pub type Regex = generic::Regex<$text>;
        /// The settings for a [`Regex`]: see [`generic::Builder`].
        pub type RegexBuilder = generic::Builder<Regex>;
        /// Many patterns searched in one pass: see [`generic::RegexSet`].
        pub type RegexSet = generic::RegexSet<$text>;
        /// The settings for a [`RegexSet`]: see [`generic::Builder`].
        pub type RegexSetBuilder = generic::Builder<RegexSet>;
        /// Part of a text to search: see [`generic::Window`].
        pub type Window<'h> = generic::Window<'h, $text>;
        /// Where a pattern or a group matched: see [`generic::Match`].
        pub type Match<'h> = generic::Match<'h, $text>;
        /// What each group matched: see [`generic::Captures`].
        pub type Captures<'h> = generic::Captures<'h, $text>;
        /// Every match, from [`generic::Regex::find_iter`].
        pub type Matches<'r, 'h> = generic::Matches<'r, 'h, $text>;
        /// The groups of every match, from [`generic::Regex::captures_iter`].
        pub type CaptureMatches<'r, 'h> = generic::CaptureMatches<'r, 'h, $text>;
        /// The groups of one match, from [`generic::Captures::iter`].
        pub type SubCaptureMatches<'c, 'h> = generic::SubCaptureMatches<'c, 'h, $text>;
        /// Every match of a set, from [`generic::RegexSet::find_iter`].
        pub type PatternMatches<'r, 'h> = generic::PatternMatches<'r, 'h, $text>;
        /// The groups of every match of a set, from [`generic::RegexSet::captures_iter`].
        pub type PatternCaptureMatches<'r, 'h> = generic::PatternCaptureMatches<'r, 'h, $text>;
        /// The text between matches, from [`generic::Regex::split`].
        pub type Split<'r, 'h> = generic::Split<'r, 'h, $text>;
        /// At most so many pieces between matches, from [`generic::Regex::splitn`].
        pub type SplitN<'r, 'h> = generic::SplitN<'r, 'h, $text>;

        impl<'h> From<Match<'h>> for &'h $text {
            fn from(found: Match<'h>) -> Self {
                found.as_text()
            }
        }

        /// What to put in place of a match: a template, a closure, a [`NoExpand`] or your own type.
        ///
        /// ```
        /// use nfa_regex::{Captures, Regex, Replacer};
        ///
        /// struct Counter(usize);
        ///
        /// impl Replacer for Counter {
        ///     fn replace_append(&mut self, _: &Captures<'_>, dst: &mut String) {
        ///         self.0 += 1;
        ///         dst.push_str(&self.0.to_string());
        ///     }
        /// }
        ///
        /// let mut counter = Counter(0);
        /// assert_eq!(Regex::new("#")?.replace_all("# #", counter.by_ref()), "1 2");
        /// assert_eq!(counter.0, 2);
        /// # Ok::<(), nfa_regex::Error>(())
        /// ```
        pub trait Replacer {
            /// Appends the replacement for one match to `dst`.
            fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut $owned);

            /// The replacement, if it is the same for every match. Groups are then not computed.
            fn no_expansion(&mut self) -> Option<Cow<'_, $text>> {
                None
            }

            /// The template, if the replacer is one. Streams read which groups it names.
            #[doc(hidden)]
            fn __template(&self) -> Option<&$text> {
                None
            }

            /// Lends the replacer to a call that would consume it.
            fn by_ref(&mut self) -> ReplacerRef<'_, Self> {
                ReplacerRef(self)
            }
        }

        impl<R: Replacer> generic::Replace<$text> for R {
            #[inline]
            fn append_replacement(&mut self, caps: &Captures<'_>, dst: &mut $owned) {
                self.replace_append(caps, dst);
            }

            #[inline]
            fn fixed_replacement(&mut self) -> Option<Cow<'_, $text>> {
                self.no_expansion()
            }
        }

        $(impl<$($generics)*> Replacer for $template {
            #[inline]
            fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut $owned) {
                caps.expand(&self[..], dst);
            }

            #[inline]
            fn no_expansion(&mut self) -> Option<Cow<'_, $text>> {
                let bytes: &[u8] = self[..].as_ref();
                (!bytes.contains(&b'$')).then_some(Cow::Borrowed(&self[..]))
            }

            fn __template(&self) -> Option<&$text> {
                Some(&self[..])
            }
        })*

        impl<F, T> Replacer for F
        where
            F: FnMut(&Captures<'_>) -> T,
            T: AsRef<$text>,
        {
            fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut $owned) {
                self(caps).as_ref().append_to(dst);
            }
        }

        /// A borrowed [`Replacer`], from [`Replacer::by_ref`]. The trait has an example.
        #[derive(Debug)]
        pub struct ReplacerRef<'a, R: ?Sized>(&'a mut R);

        impl<R: Replacer + ?Sized> Replacer for ReplacerRef<'_, R> {
            fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut $owned) {
                self.0.replace_append(caps, dst);
            }

            fn no_expansion(&mut self) -> Option<Cow<'_, $text>> {
                self.0.no_expansion()
            }

            fn __template(&self) -> Option<&$text> {
                self.0.__template()
            }
        }

        /// A replacement in which `$` is only a `$`.
        ///
        /// ```
        /// use nfa_regex::{NoExpand, Regex};
        ///
        /// assert_eq!(Regex::new("price")?.replace("price", NoExpand("$1")), "$1");
        /// # Ok::<(), nfa_regex::Error>(())
        /// ```
        #[derive(Clone, Debug)]
        pub struct NoExpand<'s>(pub &'s $text);

        impl Replacer for NoExpand<'_> {
            fn replace_append(&mut self, _: &Captures<'_>, dst: &mut $owned) {
                self.0.append_to(dst);
            }

            fn no_expansion(&mut self) -> Option<Cow<'_, $text>> {
                Some(Cow::Borrowed(self.0))
            }
        }
    };
}

pub(super) use instance;

/// The body of both `regex!` macros.
#[doc(hidden)]
#[macro_export]
macro_rules! __static_regex {
    ($regex:ty, $pattern:literal) => {{
        static REGEX: $crate::__LazyLock<$regex> =
            $crate::__LazyLock::new(|| <$regex>::new($pattern).expect("invalid regex pattern"));
        &*REGEX
    }};
}
