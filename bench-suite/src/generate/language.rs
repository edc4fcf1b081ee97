//! Text with the word and character frequencies of a natural language, and no meaning.

use std::sync::LazyLock;

use super::dice::Dice;

/// Commonest first.
static WORDS: LazyLock<Vec<&str>> =
    LazyLock::new(|| include_str!("english.txt").split_whitespace().collect());
static HANZI: LazyLock<Vec<char>> = LazyLock::new(|| {
    include_str!("chinese.txt")
        .split_whitespace()
        .flat_map(str::chars)
        .collect()
});

const GIVEN_NAMES: &[&str] = &[
    "Mary", "John", "Amina", "Wei", "Carlos", "Ingrid", "Priya", "Tom", "Zoë", "André",
];
const FAMILY_NAMES: &[&str] = &[
    "Smith", "Okafor", "Chen", "Novak", "Larsen", "Patel", "Moreau", "Baker",
];
const DOMAINS: &[&str] = &[
    "example.com",
    "mail.example.org",
    "shop.example.net",
    "cdn-2.example.com",
];

pub(super) fn word(dice: &mut Dice) -> &'static str {
    dice.ranked::<&str>(&WORDS)
}

/// A word of the kind that names things: not one of the commonest.
pub(super) fn noun(dice: &mut Dice) -> &'static str {
    dice.any(&WORDS[150..])
}

pub(super) fn person(dice: &mut Dice) -> String {
    format!("{} {}", dice.any(GIVEN_NAMES), dice.any(FAMILY_NAMES))
}

pub(super) fn email(dice: &mut Dice) -> String {
    let family = dice.any(FAMILY_NAMES).to_lowercase();
    format!(
        "{}.{family}{}@{}",
        noun(dice),
        dice.roll(1..100),
        dice.any(DOMAINS)
    )
}

pub(super) fn url(dice: &mut Dice) -> String {
    let scheme = dice.any(&["https", "https", "http"]);
    format!("{scheme}://{}{}", dice.any(DOMAINS), url_path(dice))
}

pub(super) fn url_path(dice: &mut Dice) -> String {
    let path = format!("/{}/{}", noun(dice), noun(dice));
    match dice.roll(0..4) {
        0 => format!(
            "{path}?id={}&page={}",
            dice.roll(1..100_000),
            dice.roll(1..20)
        ),
        1 => format!("{path}.{}", dice.any(&["html", "png", "css", "js", "pdf"])),
        _ => path,
    }
}

pub(super) fn date(dice: &mut Dice) -> String {
    format!(
        "{}-{:02}-{:02}",
        dice.roll(2015..2026),
        dice.roll(1..13),
        dice.roll(1..29)
    )
}

pub(super) fn prose_line(dice: &mut Dice, text: &mut String) {
    line(dice, text, |dice| dice.one_in(60).then(|| person(dice)));
}

/// Prose with the addresses, links, dates and amounts that people write to each other.
pub(super) fn mail_line(dice: &mut Dice, text: &mut String) {
    line(dice, text, |dice| {
        Some(match dice.roll(0..400) {
            0..4 => person(dice),
            4 => email(dice),
            5 => url(dice),
            6 => date(dice),
            7 => format!("({}) 555-01{:02}", dice.roll(201..990), dice.roll(0..100)),
            8 => format!(
                "${},{:03}.{:02}",
                dice.roll(1..100),
                dice.roll(0..1000),
                dice.roll(0..100)
            ),
            9 => {
                let way = dice.any(&["Street", "Road", "Avenue", "Lane"]);
                format!("{} {} {way}", dice.roll(1..2000), dice.any(FAMILY_NAMES))
            }
            10..13 => dice.roll(2..500).to_string(),
            _ => return None,
        })
    });
}

/// A sentence or two, with whatever `special` gives in place of some words.
fn line(dice: &mut Dice, text: &mut String, special: fn(&mut Dice) -> Option<String>) {
    for sentence in 0..dice.roll(1..3) {
        let quote = if dice.one_in(8) { "\"" } else { "" };
        text.push_str(if sentence > 0 { " " } else { "" });
        text.push_str(quote);
        let start = text.len();
        text.push_str(word(dice));
        text[start..=start].make_ascii_uppercase();
        for _ in 0..dice.roll(3..16) {
            text.push_str(if dice.one_in(12) { ", " } else { " " });
            match special(dice) {
                Some(phrase) => text.push_str(&phrase),
                None => text.push_str(word(dice)),
            }
        }
        text.push(dice.any(&['.', '.', '.', '.', '?', '!']));
        text.push_str(quote);
    }
    text.push('\n');
}

pub(super) fn chinese_line(dice: &mut Dice, text: &mut String) {
    let spoken = dice.one_in(5);
    if spoken {
        text.push_str(dice.any(&["王先生", "李老师", "张医生", "陈经理"]));
        text.push_str("说：“");
    }
    for clauses_left in (0..dice.roll(2..7)).rev() {
        match dice.roll(0..80) {
            0 => text.push_str(&format!(
                "{}年{}月{}日",
                dice.roll(1980..2026),
                dice.roll(1..13),
                dice.roll(1..29)
            )),
            1 => text.push_str(dice.any(&["北京", "上海", "广州", "深圳", "成都", "杭州"])),
            2 => text.push_str(&format!("{}元", dice.roll(1..5000))),
            _ => {}
        }
        for _ in 0..dice.roll(4..14) {
            text.push(*dice.ranked(&HANZI));
        }
        text.push(if clauses_left == 0 {
            '。'
        } else {
            dice.any(&['，', '，', '，', '、', '。', '？'])
        });
    }
    text.push_str(if spoken { "”\n" } else { "\n" });
}
