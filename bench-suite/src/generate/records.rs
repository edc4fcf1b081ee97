//! What programs write: logs, JSON and the fields of forms.

use super::dice::Dice;
use super::language::{date, email, noun, person, url, url_path, word};

const AGENTS: &[&str] = &[
    "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 Chrome/120.0 Safari/537.36",
    "Mozilla/5.0 (X11; Linux x86_64; rv:121.0) Gecko/20100101 Firefox/121.0",
    "curl/8.5.0",
];

/// A web server's access lines, mixed with an application's own.
pub(super) fn log_line(dice: &mut Dice, text: &mut String) {
    let line = if dice.one_in(2) {
        access_line(dice)
    } else {
        application_line(dice)
    };
    text.push_str(&line);
}

fn access_line(dice: &mut Dice) -> String {
    let time = format!("{:02}/Mar/2024:{} +0000", dice.roll(1..29), clock(dice));
    let method = dice.ranked(&["GET", "GET", "POST", "GET", "PUT", "DELETE"]);
    let status = if dice.one_in(50) {
        dice.roll(500..504)
    } else {
        *dice.ranked(&[200, 200, 200, 304, 404, 301])
    };
    let referrer = if dice.one_in(3) {
        url(dice)
    } else {
        "-".to_owned()
    };
    format!(
        "{} - - [{time}] \"{method} {} HTTP/1.1\" {status} {} \"{referrer}\" \"{}\"\n",
        address(dice),
        url_path(dice),
        dice.roll(100..90_000),
        dice.any(AGENTS),
    )
}

fn application_line(dice: &mut Dice) -> String {
    let time = format!("{}T{}.{:03}Z", date(dice), clock(dice), dice.roll(0..1000));
    let (level, message) = match dice.roll(0..40) {
        0 => (
            "ERROR",
            format!(
                "{} from {}",
                dice.any(&["Connection refused", "Timeout", "access denied"]),
                address(dice)
            ),
        ),
        1..4 => ("WARN", format!("slow {} for {}", noun(dice), email(dice))),
        4..12 => ("DEBUG", phrase(dice)),
        _ => ("INFO", phrase(dice)),
    };
    format!(
        "{time} {level} [{}] {message} request_id={} duration={}ms\n",
        dice.any(&["http", "db.pool", "auth", "cache", "scheduler"]),
        uuid(dice),
        dice.roll(1..2000),
    )
}

pub(super) fn json_line(dice: &mut Dice, text: &mut String) {
    let note = match dice.roll(0..6) {
        0 => format!(r#"{} \"{}\"\n{}"#, phrase(dice), noun(dice), phrase(dice)),
        _ => phrase(dice),
    };
    text.push_str(&format!(
        r##"{{"id": {}, "name": "{}", "price": {}.{:02}, "offset": -{}.{}e-{}, "colour": "#{}", "version": "{}.{}.{}", "active": {}, "note": "{note}"}}"##,
        dice.roll(1..1_000_000),
        person(dice),
        dice.roll(0..500),
        dice.roll(0..100),
        dice.roll(1..10),
        dice.roll(0..10_000),
        dice.roll(1..9),
        dice.hex(6),
        dice.roll(0..5),
        dice.roll(0..30),
        dice.roll(0..12),
        dice.one_in(2),
    ));
    text.push('\n');
}

/// One short value of the kinds that programs validate.
pub(super) fn field_line(dice: &mut Dice, text: &mut String) {
    let field = match dice.roll(0..9) {
        0 => dice.roll(0..1_000_000).to_string(),
        1 => date(dice),
        2 => email(dice),
        3 => uuid(dice),
        4 => address(dice),
        5 => person(dice),
        6 => url_path(dice),
        7 => format!("{}.{}", noun(dice), dice.any(&["jpg", "png", "pdf", "txt"])),
        _ => {
            let stage = dice.any(&["", "", "", "-beta"]);
            format!(
                "{}.{}.{}{stage}",
                dice.roll(0..5),
                dice.roll(0..30),
                dice.roll(0..12)
            )
        }
    };
    text.push_str(&field);
    text.push('\n');
}

fn phrase(dice: &mut Dice) -> String {
    let words: Vec<&str> = (0..dice.roll(3..9)).map(|_| word(dice)).collect();
    words.join(" ")
}

fn clock(dice: &mut Dice) -> String {
    format!(
        "{:02}:{:02}:{:02}",
        dice.roll(0..24),
        dice.roll(0..60),
        dice.roll(0..60)
    )
}

/// From the ranges that are set aside for private use and documentation.
fn address(dice: &mut Dice) -> String {
    format!(
        "{}.{}",
        dice.any(&["192.0.2", "198.51.100", "203.0.113", "10.4.17"]),
        dice.roll(1..255)
    )
}

fn uuid(dice: &mut Dice) -> String {
    [8, 4, 4, 4, 12].map(|digits| dice.hex(digits)).join("-")
}
