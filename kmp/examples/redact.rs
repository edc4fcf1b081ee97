//! Copies standard input to standard output, hiding a word in any ASCII case.
//!
//! `cargo run -p kmp --example redact -- hunter2 < chat.log`
//!
//! Without a word, it shows a sample.

use std::{env, io};

use kmp::Kmp;

fn main() -> io::Result<()> {
    let (word, input): (_, Box<dyn io::Read>) = match env::args_os().nth(1) {
        Some(word) => (word, Box::new(io::stdin().lock())),
        None => (
            "hunter2".into(),
            Box::new(&b"My password is Hunter2.\n"[..]),
        ),
    };
    let finder = Kmp::ascii_case_insensitive(word.as_encoded_bytes());
    match finder.replace_reader(input, io::stdout().lock(), "[hidden]") {
        Ok(count) => eprintln!("{count} hidden"),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {}
        Err(error) => return Err(error),
    }
    Ok(())
}
