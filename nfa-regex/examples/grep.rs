//! A small grep: `cargo run --release -p nfa-regex --example grep -- -n 'fn \w+' FILE...`
//!
//! Exits with 0 if a line was selected, 1 if none was, and 2 on an error.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, ErrorKind, Read, Write};
use std::process::ExitCode;

use nfa_regex::bytes::{Regex, RegexBuilder};

const USAGE: &str = "usage: grep [-cinoqv] [--] PATTERN [FILE...]
  -c  count lines    -i  ignore case    -n  number lines
  -o  only matches   -q  print nothing  -v  select lines that do not match
With no FILE, or with -, reads standard input.";

struct Grep {
    regex: Regex,
    flags: String,
    files: Vec<OsString>,
    selected_any: bool,
}

/// A file that cannot be read is skipped; output that cannot be written ends the run.
enum Failure {
    Read(io::Error),
    Write(io::Error),
}

impl Grep {
    fn from_args() -> Result<Self, String> {
        let (mut flags, mut operands) = (String::new(), Vec::new());
        let mut args = std::env::args_os().skip(1);
        for arg in args.by_ref().take_while(|arg| arg != "--") {
            match arg.to_str().and_then(|arg| arg.strip_prefix('-')) {
                None | Some("") => operands.push(arg),
                Some(letters) if letters.chars().all(|flag| "cinoqv".contains(flag)) => {
                    flags += letters
                }
                Some(unknown) => return Err(format!("unknown option -{unknown}\n{USAGE}")),
            }
        }
        let mut operands = operands.into_iter().chain(args);
        let pattern = operands.next().ok_or(USAGE)?;
        let regex = RegexBuilder::new(pattern.to_str().ok_or("the pattern is not UTF-8")?)
            .case_insensitive(flags.contains('i'))
            .longest(flags.contains('o'))
            .build()
            .map_err(|error| error.to_string())?;
        let mut files: Vec<_> = operands.collect();
        if files.is_empty() {
            files.push("-".into());
        }
        Ok(Self {
            regex,
            flags,
            files,
            selected_any: false,
        })
    }

    fn search(&mut self, file: &OsString, out: &mut impl Write) -> Result<(), Failure> {
        let (name, input): (_, Box<dyn Read>) = if file == "-" {
            ("(standard input)".into(), Box::new(io::stdin()))
        } else {
            (
                file.to_string_lossy(),
                Box::new(File::open(file).map_err(Failure::Read)?),
            )
        };
        let label = if self.files.len() > 1 {
            format!("{name}:")
        } else {
            String::new()
        };
        let [count, invert, quiet] = ['c', 'v', 'q'].map(|flag| self.flags.contains(flag));
        let mut input = BufReader::with_capacity(1 << 16, input);
        let (mut buffer, mut selected) = (Vec::new(), 0_u64);
        for number in 1.. {
            if input.buffer().is_empty() {
                // The next read may wait, as it does behind `tail -f`.
                out.flush().map_err(Failure::Write)?;
            }
            buffer.clear();
            if input
                .read_until(b'\n', &mut buffer)
                .map_err(Failure::Read)?
                == 0
            {
                break;
            }
            let line = buffer.strip_suffix(b"\n").unwrap_or(&buffer);
            if self.regex.is_match(line) != invert {
                self.selected_any = true;
                selected += 1;
                if quiet {
                    break;
                } else if !count {
                    self.print(&label, number, line, out)
                        .map_err(Failure::Write)?;
                }
            }
        }
        if count && !quiet {
            writeln!(out, "{label}{selected}").map_err(Failure::Write)?;
        }
        out.flush().map_err(Failure::Write)
    }

    fn print(&self, label: &str, number: u64, line: &[u8], out: &mut impl Write) -> io::Result<()> {
        let mut print = |bytes: &[u8]| {
            out.write_all(label.as_bytes())?;
            if self.flags.contains('n') {
                write!(out, "{number}:")?;
            }
            out.write_all(bytes)?;
            out.write_all(b"\n")
        };
        if !self.flags.contains('o') {
            return print(line);
        }
        self.regex
            .find_iter(line)
            .filter(|found| !found.is_empty())
            .try_for_each(|found| print(found.as_bytes()))
    }
}

fn trouble(message: impl std::fmt::Display) -> ExitCode {
    eprintln!("grep: {message}");
    ExitCode::from(2)
}

fn main() -> ExitCode {
    let mut grep = match Grep::from_args() {
        Ok(grep) => grep,
        Err(message) => return trouble(message),
    };
    let mut out = BufWriter::new(io::stdout().lock());
    let mut unreadable = None;
    for file in grep.files.clone() {
        match grep.search(&file, &mut out) {
            Ok(()) if grep.selected_any && grep.flags.contains('q') => return ExitCode::SUCCESS,
            Ok(()) => {}
            Err(Failure::Read(error)) => {
                unreadable = Some(trouble(format!("{}: {error}", file.display())))
            }
            Err(Failure::Write(error)) if error.kind() == ErrorKind::BrokenPipe => break,
            Err(Failure::Write(error)) => return trouble(error),
        }
    }
    unreadable.unwrap_or(ExitCode::from(u8::from(!grep.selected_any)))
}
