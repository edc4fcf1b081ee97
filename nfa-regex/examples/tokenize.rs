//! Splits a text into the pieces that the cl100k tokenizer then encodes, and prints one a line.
//!
//! ```sh
//! cargo run -p nfa-regex --example tokenize -- FILE
//! ```
//!
//! Without a file it reads standard input. The text is streamed, so it may be of any length.

use std::error::Error;
use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Write};
use std::process::ExitCode;

use nfa_regex::bytes::{RegexBuilder, StreamMatch};

/// The pattern of the `cl100k_base` encoding in openai/tiktoken (MIT licence).
const CL100K: &str = r"(?x)
      '(?i:[sdmt]|ll|ve|re)                  # a contraction
    | [^\r\n\p{L}\p{N}]?+ \p{L}++            # a word, with one blank or sign before it
    | \p{N}{1,3}+                            # up to three digits
    | \x20? [^\s\p{L}\p{N}]++ [\r\n]*+       # signs, and the line ends after them
    | \s++ \z                                # the blanks that end the text
    | \s* [\r\n]                             # blanks up to the last line end among them
    | \s+ (?!\S)                             # blanks, but for the one that leads the next piece
    | \s
";

fn tokenize(mut input: impl BufRead, output: &mut impl Write) -> Result<(), Box<dyn Error>> {
    let mut stream = RegexBuilder::new(CL100K).possessive(true).build()?.stream();
    let line =
        |piece: StreamMatch<'_>| format!("{:?}\n", String::from_utf8_lossy(piece.as_bytes()));
    let mut lines = String::new();
    while let chunk @ [_, ..] = input.fill_buf()? {
        stream.push(chunk, |piece| lines += &line(piece))?;
        let len = chunk.len();
        input.consume(len);
        output.write_all(std::mem::take(&mut lines).as_bytes())?;
    }
    stream.finish(|piece| lines += &line(piece))?;
    output.write_all(lines.as_bytes())?;
    Ok(output.flush()?)
}

fn main() -> ExitCode {
    let mut output = BufWriter::new(io::stdout().lock());
    let outcome = match std::env::args_os().nth(1) {
        Some(path) => File::open(&path)
            .map_err(|error| format!("{}: {error}", path.display()).into())
            .and_then(|file| tokenize(BufReader::new(file), &mut output)),
        None => tokenize(io::stdin().lock(), &mut output),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("tokenize: {error}");
            ExitCode::FAILURE
        }
    }
}

#[test]
fn pieces_do_not_depend_on_the_reads() {
    let text = "I'll pay  $12345,\n\n  日本語 ";
    let pieces = [
        "I",
        "'ll",
        " pay",
        " ",
        " $",
        "123",
        "45",
        ",\n\n",
        " ",
        " 日本語",
        " ",
    ];
    let expected = String::from_iter(pieces.map(|piece| format!("{piece:?}\n")));
    for read_len in [1, 2, 100] {
        let mut output = Vec::new();
        tokenize(
            BufReader::with_capacity(read_len, text.as_bytes()),
            &mut output,
        )
        .unwrap();
        assert_eq!(String::from_utf8(output).unwrap(), expected);
    }
}
