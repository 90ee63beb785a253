//! Recognises a file that is not text by its first bytes, so that a message can say what to do.

/// A signature, the name of its format, and the program that unpacks its stdin with `-dc`.
const COMPRESSIONS: &[(&[u8], &str, &str)] = &[
    (b"\x1f\x8b", "gzip", "gzip"),
    (b"\x1f\x9d", "compress", "gzip"),
    (b"BZh", "bzip2", "bzip2"),
    (b"\xfd7zXZ", "xz", "xz"),
    (b"\x5d\0\0", "lzma", "xz"),
    (b"\x28\xb5\x2f\xfd", "zstd", "zstd"),
    // pzstd starts with a frame of its own, which zstd skips.
    (b"\x50\x2a\x4d\x18", "zstd", "zstd"),
    (b"\x04\x22\x4d\x18", "lz4", "lz4"),
];

const PICTURE: &str = "a picture, and only text can be read; type its rows into a text file";
const DOCUMENT: &str = "a spreadsheet or another document; save it as CSV or plain text";
const ZIP: &str =
    "a spreadsheet, a document or a zip archive; save it as CSV or plain text, or unpack it";
const ARCHIVE: &str = "an archive; unpack it first";

/// The offset of a signature, the signature, and what such a file is.
const OTHER_FILES: &[(usize, &[u8], &str)] = &[
    (0, b"\x89PNG", PICTURE),
    (0, b"\xff\xd8\xff", PICTURE),
    (0, b"GIF8", PICTURE),
    (0, b"II*\0", PICTURE),
    (0, b"MM\0*", PICTURE),
    (8, b"WEBP", PICTURE),
    (4, b"ftyp", PICTURE),
    (0, b"<svg", PICTURE),
    (0, b"%PDF", DOCUMENT),
    (0, b"{\\rtf", DOCUMENT),
    (0, b"\xd0\xcf\x11\xe0", DOCUMENT),
    (0, b"PK\x03\x04", ZIP),
    (0, b"7z\xbc\xaf", ARCHIVE),
    (0, b"Rar!", ARCHIVE),
    // The two kinds of tar. Text never has their NUL.
    (257, b"ustar\0", ARCHIVE),
    (257, b"ustar  \0", ARCHIVE),
];

/// The name of the format, and its program.
pub fn compression_of(head: &[u8]) -> Option<(&'static str, &'static str)> {
    let found = COMPRESSIONS.iter().find(|row| head.starts_with(row.0));
    found.map(|&(_, name, program)| (name, program))
}

/// What to tell the user about a file that starts with `head`, if it is a known binary format.
pub fn advice_for(head: &[u8]) -> Option<String> {
    if let Some((name, program)) = compression_of(head) {
        return Some(format!(
            "this is compressed with {name}; pipe it through `{program} -dc`"
        ));
    }
    let has_signature = |&&(offset, signature, _): &&(usize, &[u8], &str)| {
        head.get(offset..offset + signature.len()) == Some(signature)
    };
    let (.., advice) = OTHER_FILES.iter().find(has_signature)?;
    Some(format!("this is {advice}"))
}
