//! Splitting and replacing, against the standard library's.

use alphabet::engine::pattern::Symbols;

use super::texts::words;
use super::{ByteFinder, Finder};

#[test]
fn strings_split_and_replace_as_the_standard_library_does() {
    let spell = |word: &Vec<u8>| {
        word.iter()
            .map(|&letter| ['a', 'é', '語'][usize::from(letter)])
            .collect::<String>()
    };
    for pattern in words(&[0, 1, 2], 3).iter().map(spell) {
        let finder = ByteFinder::new(&pattern);
        for text in words(&[0, 1, 2], 5).iter().map(spell) {
            assert!(finder.split(&text).eq(text.split(&pattern)));
            assert_eq!(finder.replace(&text, "ü"), text.replace(&pattern, "ü"));
            for count in 0..3 {
                assert!(finder.splitn(&text, count).eq(text.splitn(count, &pattern)));
                assert_eq!(
                    finder.replacen(&text, "", count),
                    text.replacen(&pattern, "", count)
                );
            }
        }
    }
}

#[test]
fn a_string_is_never_cut_inside_a_character() {
    let half = ByteFinder::new([0xA9]);
    assert_eq!(half.replace("café", "!"), "café");
    assert_eq!(half.replace("café".as_bytes(), "!"), b"caf\xC3!");

    // The occurrence at 0 ends inside `é`, and must not hide the one at 1.
    let any_two = ByteFinder::with_fold("..", alphabet::Fold::new(|_| 0));
    assert!(any_two.split("aé").eq(["a", ""]));
}

#[test]
fn slices_split_and_replace() {
    let finder = Finder::<Symbols<u32>>::new([0, 0]);
    assert!(finder.split(&[1, 0, 0, 0, 2]).eq([&[1][..], &[0, 2]]));
    assert_eq!(finder.replace(&vec![0, 0, 5, 0, 0], [9]), [9, 5, 9]);
}
