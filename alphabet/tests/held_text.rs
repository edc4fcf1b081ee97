//! The buffer for held text, against a copy of the whole stream.

use alphabet::engine::HeldText;

#[test]
fn unreleased_text_stays_and_released_text_does_not_pile_up() {
    let stream = Vec::from_iter((0..20_000u32).map(|at| (at % 251) as u8));
    for (size, kept) in [(1, 0), (1, 100), (7, 3), (64, 1000), (5000, 10)] {
        let mut held = HeldText::default();
        for chunk in stream.chunks(size) {
            held.push(chunk);
            let from = held.end().saturating_sub(kept);
            held.release(from);
            assert_eq!(
                held.get(from..held.end()),
                &stream[from as usize..held.end() as usize]
            );
            assert!(held.bytes().len() as u64 <= kept + kept / 4);
        }
    }
}

#[cfg(feature = "std")]
#[test]
fn short_reads_fill_the_room_that_the_first_made() {
    let mut held = HeldText::default();
    held.read_from(&mut &b"a"[..], 1000).unwrap();
    let mut reader = std::io::repeat(b'b');
    assert_eq!(held.read_from(&mut reader, 1000).unwrap(), 999);
    assert_eq!(held.read_from(&mut reader, 1000).unwrap(), 1000);
    assert_eq!(held.get(0..2), b"ab");
}

#[test]
fn a_long_text_stays_whole_and_on_a_cache_line_as_the_buffer_moves() {
    let stream = Vec::from_iter((0..300_000u32).map(|at| (at % 251) as u8));
    for size in [1, 7, 50, 5000] {
        let (mut held, mut neighbours) = (HeldText::default(), Vec::new());
        for chunk in stream.chunks(size).take(3000) {
            held.push(chunk);
            assert!(held.end() < 8192 || held.bytes().as_ptr().addr().is_multiple_of(64));
            // These keep the allocator from growing the buffer in place.
            neighbours.push(vec![0u8; 1 + neighbours.len() % 200]);
        }
        assert_eq!(held.bytes(), &stream[..held.end() as usize]);
    }
}
