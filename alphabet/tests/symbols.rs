//! Alphabets, classes, foldings and packed text.

use alphabet::{Alphabet, Classes, Error, Fold, Packed};

#[test]
fn the_named_alphabets_have_their_radix_and_bits() {
    let named = [
        (Alphabet::binary(), 2, 1),
        (Alphabet::dna(), 4, 2),
        (Alphabet::octal(), 8, 3),
        (Alphabet::decimal(), 10, 4),
        (Alphabet::hexadecimal(), 16, 4),
        (Alphabet::protein(), 20, 5),
        (Alphabet::lowercase(), 26, 5),
        (Alphabet::uppercase(), 26, 5),
        (Alphabet::base64(), 64, 6),
        (Alphabet::ascii(), 128, 7),
        (Alphabet::extended_ascii(), 256, 8),
        (Alphabet::default(), 256, 8),
        (Alphabet::unicode(), 1_112_064, 21),
    ];
    for (alphabet, radix, bits) in named {
        assert_eq!((alphabet.radix(), alphabet.bits()), (radix, bits));
        assert!(
            alphabet
                .symbols()
                .map(|symbol| alphabet.to_index(symbol))
                .eq((0..radix).map(Some))
        );
        assert_eq!(
            [radix, usize::MAX].map(|index| alphabet.to_char(index)),
            [None; 2]
        );
    }
    assert!(Alphabet::unicode().symbols().eq('\0'..=char::MAX));
}

#[test]
fn a_string_gives_indices_in_order_of_first_appearance() {
    let alphabet = Alphabet::new("ABRACADABRA").unwrap();
    assert_eq!(alphabet.radix(), 5);
    assert_eq!(alphabet.to_indices("ABRCD"), Ok(vec![0, 1, 2, 3, 4]));
    assert_eq!(alphabet.to_chars(&[3, 0, 2]).as_deref(), Ok("CAR"));
    assert!(alphabet.contains('R') && !alphabet.contains('r'));
    assert_eq!(
        Alphabet::new("語a🐒a").unwrap().to_indices("🐒a語"),
        Ok(vec![2, 1, 0])
    );
}

#[test]
fn a_radix_gives_the_codes_below_it() {
    let alphabet = Alphabet::with_radix(65_536).unwrap();
    assert_eq!(
        (alphabet.bits(), alphabet.to_index('\u{FFFF}')),
        (16, Some(0xFFFF))
    );
    assert_eq!(
        (alphabet.to_index('\u{10000}'), alphabet.to_char(0xD800)),
        (None, None)
    );
    assert_eq!(Alphabet::with_radix(1).unwrap().bits(), 0);
}

#[test]
fn errors_name_the_cause_and_position() {
    let dna = Alphabet::dna();
    assert_eq!(Alphabet::new(""), Err(Error::Radix { radix: 0 }));
    for radix in [0, 0x11_0001] {
        assert_eq!(Alphabet::with_radix(radix), Err(Error::Radix { radix }));
    }
    assert_eq!(
        dna.to_indices("ACé"),
        Err(Error::UnknownSymbol {
            symbol: 'é',
            position: 2
        })
    );
    assert_eq!(
        dna.to_chars(&[0, 4]),
        Err(Error::UnknownIndex {
            index: 4,
            position: 1
        })
    );
}

#[test]
fn unused_symbols_share_a_class() {
    let classes = Classes::of("aé語a".chars());
    assert_eq!(
        (classes.count(), classes.symbols()),
        (4, &['a', 'é', '語'][..])
    );
    assert_eq!(
        ['b', 'ü', '話', '語'].map(|symbol| classes.class_of(symbol)),
        [0, 0, 0, 3]
    );
}

#[test]
fn the_ascii_folding_is_the_standard_one() {
    assert_eq!(
        Fold::ascii_case(),
        Fold::new(|byte| byte.to_ascii_lowercase())
    );
}

#[test]
fn packed_text_keeps_its_symbols_in_few_bits() {
    for alphabet in [
        Alphabet::new("x").unwrap(),
        Alphabet::dna(),
        Alphabet::protein(),
        Alphabet::unicode(),
    ] {
        for len in [0, 1, 63, 64, 65, 1000] {
            let indices: Vec<usize> = (0..len).map(|at| at * 7919 % alphabet.radix()).collect();
            let text = alphabet.to_chars(&indices).unwrap();
            let packed = Packed::new(&alphabet, &text).unwrap();
            assert_eq!(
                (packed.to_string(), packed.len(), packed.get(len)),
                (text, len, None)
            );
            assert!(packed.size_in_bytes() <= (len + 127) * alphabet.bits() as usize / 8);
        }
    }
}

#[test]
fn a_refused_symbol_leaves_packed_text_as_it_was() {
    let mut packed = Packed::new(&Alphabet::dna(), "GAT").unwrap();
    assert_eq!(
        packed.push('N'),
        Err(Error::UnknownSymbol {
            symbol: 'N',
            position: 3
        })
    );
    assert_eq!(
        (packed.push('C'), packed.to_string()),
        (Ok(()), "GATC".into())
    );
}
