//! Cuts the text of a formula into tokens.

use crate::error::ensure;
use crate::{Error, ErrorKind, Result};

const MAX_NAME_BYTES: usize = 255;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Token<'a> {
    Number(&'a str),
    Name(&'a str),
    /// A name with the opening parenthesis that follows it.
    Call(&'a str),
    Plus,
    Minus,
    Times,
    Divide,
    Power,
    Open,
    Close,
    Comma,
    End,
}

pub(super) struct Lexer<'a> {
    text: &'a str,
    rest: &'a str,
    /// The byte at which the last token starts.
    pub(super) start: usize,
}

fn is_blank(c: char) -> bool {
    c.is_whitespace() || c == '\u{feff}'
}

fn starts_name(c: char) -> bool {
    c.is_alphabetic() || c == '_'
}

fn continues_name(c: char) -> bool {
    starts_name(c) || c.is_ascii_digit()
}

/// A variable's name without the blanks around it, if formulas can refer to it.
pub(crate) fn check_name(name: &str) -> Result<&str> {
    let name = name.trim_matches(is_blank);
    ensure!(
        name.len() <= MAX_NAME_BYTES,
        LimitExceeded,
        "a name is longer than {MAX_NAME_BYTES} bytes; shorten it"
    );
    ensure!(
        name.starts_with(starts_name) && name.chars().all(continues_name),
        InvalidArgument,
        "`{name}` is not a valid name; use letters, digits and `_`, and start with a letter"
    );
    ensure!(name != "pi", InvalidArgument, "`pi` is a constant; choose another name");
    Ok(name)
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, rest: text, start: 0 }
    }

    pub(super) fn next(&mut self) -> Result<Token<'a>> {
        self.rest = self.rest.trim_start_matches(is_blank);
        self.start = self.text.len() - self.rest.len();
        let Some(first) = self.rest.chars().next() else { return Ok(Token::End) };
        if first.is_ascii_digit() || first == '.' {
            return Ok(Token::Number(self.take(number_length(self.rest))));
        }
        if starts_name(first) {
            let name = self.take(self.rest.find(|c| !continues_name(c)).unwrap_or(self.rest.len()));
            let Some(arguments) = self.rest.trim_start_matches(is_blank).strip_prefix('(') else {
                return Ok(Token::Name(name));
            };
            self.rest = arguments;
            return Ok(Token::Call(name));
        }
        let length = if self.rest.starts_with("**") { 2 } else { first.len_utf8() };
        Ok(match self.take(length) {
            "+" => Token::Plus,
            // Text copied from a paper has the typographic minus.
            "-" | "\u{2212}" => Token::Minus,
            "*" => Token::Times,
            "/" => Token::Divide,
            "^" | "**" => Token::Power,
            "(" => Token::Open,
            ")" => Token::Close,
            "," => Token::Comma,
            _ => {
                let cause = format!("unexpected {first:?}; formulas have + - * / ^ ** and round parentheses");
                return Err(self.syntax_error(&cause));
            }
        })
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    /// Whether the last token stands directly between two digits.
    pub(super) fn is_between_digits(&self) -> bool {
        let digit = |c: char| c.is_ascii_digit();
        self.text[..self.start].ends_with(digit) && self.rest.starts_with(digit)
    }

    pub(super) fn syntax_error(&self, cause: &str) -> Error {
        self.error_at(self.start, ErrorKind::Syntax, cause)
    }

    /// An error that quotes the text around byte `at`, and counts the position in characters from 1.
    pub(super) fn error_at(&self, at: usize, kind: ErrorKind, cause: &str) -> Error {
        const CONTEXT: usize = 30;
        let before = self.text[..at].chars().count();
        let skipped = before.saturating_sub(CONTEXT);
        let mut shown = self.text.chars().skip(skipped).map(|c| if c.is_control() { ' ' } else { c });
        let excerpt: String = shown.by_ref().take(2 * CONTEXT).collect();
        let [head, tail] = [skipped > 0, shown.next().is_some()].map(|cut| if cut { "..." } else { "" });
        let position = before + 1;
        Error::new(
            kind,
            format!("formula \"{head}{}{tail}\", position {position}: {cause}", excerpt.trim_end()),
        )
    }
}

/// The length of the decimal or hexadecimal number at the start of `text`.
fn number_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let run = |from: usize, accept: &dyn Fn(u8) -> bool| {
        from + bytes[from..].iter().take_while(|&&b| accept(b)).count()
    };
    let (significand, markers): (usize, &[u8]) = if matches!(bytes, [b'0', b'x' | b'X', ..]) {
        (run(2, &|b| b.is_ascii_hexdigit() || b == b'.'), b"pP")
    } else {
        (run(0, &|b| b.is_ascii_digit() || b == b'.'), b"eEdD")
    };
    if !bytes.get(significand).is_some_and(|marker| markers.contains(marker)) {
        return significand;
    }
    let digits = significand + 1 + usize::from(matches!(bytes.get(significand + 1), Some(b'+' | b'-')));
    let end = run(digits, &|b| b.is_ascii_digit());
    if end > digits { end } else { significand }
}
