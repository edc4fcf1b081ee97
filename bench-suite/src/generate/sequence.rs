//! Sequences over small alphabets.

use super::dice::Dice;

/// Each letter stands about as often as it occurs in a hundred residues of human proteins.
const RESIDUES: &[u8] =
    b"LLLLLLLLLLSSSSSSSSEEEEEEEAAAAAAAGGGGGGGPPPPPPVVVVVVKKKKKKRRRRRRTTTTTQQQQQDDDDD\
                          IIIIFFFFNNNNYYYHHHCCMMW";

pub(super) fn dna(dice: &mut Dice, text: &mut String) {
    if dice.one_in(40) {
        let unit = dice.any(&["CA", "CAG", "GATA", "A"]);
        text.push_str(&unit.repeat(dice.roll(4..16) as usize));
    }
    symbols(dice, b"AAACCCCGGGGTTT", text);
}

pub(super) fn protein(dice: &mut Dice, text: &mut String) {
    symbols(dice, RESIDUES, text);
}

pub(super) fn binary(dice: &mut Dice, text: &mut String) {
    symbols(dice, b"01", text);
}

pub(super) fn digest_line(dice: &mut Dice, text: &mut String) {
    text.extend((0..32).map(|_| char::from(dice.any(b"0123456789abcdef"))));
    text.push('\n');
}

fn symbols(dice: &mut Dice, weighted: &[u8], text: &mut String) {
    text.extend((0..256).map(|_| char::from(dice.any(weighted))));
}
