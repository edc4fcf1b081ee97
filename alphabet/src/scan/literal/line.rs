//! The kernel for a text of at most 64 bytes, such as a line.
//!
//! Lines differ in length, so their time goes in mispredicted branches on it. Here the text is
//! loaded as four pieces, which overlap so as not to pass its end, and one branch chooses their
//! size. The vectors are the build's own 128 bits: a call into wider code costs more than it saves.

use fearless_simd::{Simd, prelude::*, u8x16, u32x4};

use super::kernel::BLOCK;
use super::probe::Probe;
use super::scalar;
use crate::level::VectorLevel;
use crate::scan::dispatch::narrowest;

/// The marks of the first `starts` starts, of which there is at least one. The first probe's
/// index is not above the second's. Without `FOLDED`, no probe has ignored bits.
#[inline(always)]
pub(crate) fn line_marks<const FOLDED: bool>(
    level: VectorLevel,
    text: &[u8],
    probes: &[Probe; 2],
    starts: usize,
) -> u64 {
    let Some(simd) = narrowest(level) else {
        return scalar::marks(text, probes, 0..starts);
    };
    let [first, second] = agreeing::<_, FOLDED>(simd, text, probes);
    let marks = first & second.wrapping_shr((probes[1].index - probes[0].index) as u32);
    if marks == 0 {
        return 0;
    }
    marks.wrapping_shr(probes[0].index as u32) & u64::MAX >> (BLOCK - starts)
}

/// For each probe, a bit for each byte of the text that it agrees with.
#[inline(always)]
fn agreeing<S: Simd, const FOLDED: bool>(simd: S, text: &[u8], probes: &[Probe; 2]) -> [u64; 2] {
    let splat = |four_times| u32x4::splat(simd, four_times).bitcast::<u8x16<S>>();
    let test = |bytes: u8x16<S>, probe: &Probe| {
        let bytes = if FOLDED {
            bytes | splat(probe.ignored)
        } else {
            bytes
        };
        bytes.simd_eq(splat(probe.value)).to_bitmask()
    };
    let mut agreed = [0; 2];
    if let Some(pieces) = four_pieces::<16>(text) {
        for (at, piece) in pieces {
            for (agreed, probe) in agreed.iter_mut().zip(probes) {
                *agreed |= test(u8x16::from_slice(simd, piece), probe) << at;
            }
        }
    } else if let Some(pieces) = four_pieces::<4>(text) {
        let words = pieces.map(|(_, piece)| u32::from_ne_bytes(*piece));
        let (bytes, last) = (u32x4::simd_from(simd, words).bitcast(), text.len() - 4);
        for (agreed, probe) in agreed.iter_mut().zip(probes) {
            // The pieces that were moved back to fit lie within the last.
            let lanes = test(bytes, probe);
            *agreed = lanes & !(u64::MAX << last) | lanes >> 12 << last;
        }
    } else if let Some(last) = text.len().checked_sub(1) {
        let word = u32::from_ne_bytes([text[0], text[last.min(1)], text[last], 0]);
        for (agreed, probe) in agreed.iter_mut().zip(probes) {
            *agreed = test(splat(word), probe);
        }
    }
    agreed
}

/// Four pieces that cover a text of `N` to `4 N` bytes, with their offsets. None for a shorter text.
#[inline(always)]
fn four_pieces<const N: usize>(text: &[u8]) -> Option<[(usize, &[u8; N]); 4]> {
    let last = text.len().checked_sub(N)?;
    let piece = |at: usize| Some((at, text[at..].first_chunk()?));
    Some([
        piece(0)?,
        piece(last.min(N))?,
        piece(last.min(2 * N))?,
        piece(last)?,
    ])
}
