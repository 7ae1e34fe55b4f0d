//! Bytes to text, in the encodings that editors save.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::diagnostic::{Diagnostic, Span};
use super::limits::FILE_BYTES;

/// Reads UTF-8, UTF-16 or Windows-1252, drops a byte-order mark, and ends every line with `\n`.
pub(crate) fn decode(bytes: &[u8]) -> Result<String, Diagnostic> {
    if bytes.len() as u64 > FILE_BYTES {
        let message = format!("the file is past the limit of {} MB: split it", FILE_BYTES >> 20);
        return Err(Span::default().limit(message).locate(""));
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (guess(bytes), 0));
    let (text, damaged) = match str::from_utf8(&bytes[mark..]) {
        Ok(text) if encoding == UTF_8 => (text.into(), false),
        _ => encoding.decode_without_bom_handling(&bytes[mark..]),
    };
    const LINE_ENDS: [char; 4] = ['\r', '\u{85}', '\u{2028}', '\u{2029}'];
    let text = if LINE_ENDS.iter().any(|&end| text.contains(end)) {
        text.replace("\r\n", "\n").replace(LINE_ENDS, "\n")
    } else {
        text.into_owned()
    };
    let flaw = text.find('\0').or_else(|| damaged.then(|| text.find('\u{fffd}').unwrap_or(0)));
    let Some(at) = flaw else { return Ok(text) };
    let message = "this is not plain text: save the problem as a UTF-8 text file";
    Err(Span { start: at, end: at }.fault(message).locate(&text))
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    // Mathematics is mostly ASCII, so in UTF-16 every other byte is mostly zero.
    let sample = &bytes[..bytes.len().min(4096)];
    let mostly_zero = |first: usize| {
        4 * sample.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count() > sample.len()
    };
    if mostly_zero(1) {
        UTF_16LE
    } else if mostly_zero(0) {
        UTF_16BE
    } else if str::from_utf8(bytes).is_ok() {
        UTF_8
    } else {
        WINDOWS_1252
    }
}
