package textfile

import (
	"bytes"
	"fmt"
)

const (
	unpack    = "unpack it and use the text file inside (only gzip is read directly)"
	saveAsCSV = "save the data as CSV"
	useData   = "use the data behind it, saved as CSV or plain text"
	saveUTF8  = "save it as UTF-8"
)

// binaryKinds lists the signatures of common binary files, with advice for each. No table starts with one of them.
var binaryKinds = []struct {
	offset           int
	magic, kind, fix string
}{
	{0, "PK\x03\x04", "a zip archive or a workbook (xlsx, ods)", "unpack the archive, or save the sheet as CSV"},
	{0, "\xd0\xcf\x11\xe0", "an Excel or Word file (xls, doc)", saveAsCSV},
	{0, "%PDF-", "a PDF document", useData},
	{0, `{\rtf`, "a rich text (RTF) document", "save it as plain text"},
	{0, "\x89PNG", "a PNG image", useData},
	{0, "\xff\xd8\xff", "a JPEG image", useData},
	{0, "GIF87a", "a GIF image", useData},
	{0, "GIF89a", "a GIF image", useData},
	{8, "WEBPVP8", "a WebP image", useData},
	{4, "1AY&SY", "a bzip2 archive", unpack},
	{0, "\xfd7zXZ", "an xz archive", unpack},
	{0, "\x28\xb5\x2f\xfd", "a Zstandard archive", unpack},
	{0, "7z\xbc\xaf", "a 7-Zip archive", unpack},
	{0, "Rar!\x1a", "a RAR archive", unpack},
	{257, "ustar\x00", "a tar archive", unpack},
	{257, "ustar  \x00", "a tar archive", unpack},
	{0, gzipMagic, "gzip inside gzip", "unzip it once"},
	{0, "SQLite format 3\x00", "an SQLite database", saveAsCSV},
	{0, "PAR1\x15", "a Parquet table", saveAsCSV},
	{0, "\x93NUMPY", "a NumPy array", saveAsCSV},
	{0, "MATLAB 5.0 MAT-file", "a MATLAB file", saveAsCSV},
	{0, "\x89HDF", "an HDF5 file", saveAsCSV},
	{0, "\xff\xfe\x00\x00", "UTF-32 text", saveUTF8},
	{0, "\x00\x00\xfe\xff", "UTF-32 text", saveUTF8},
}

func refuseKnownBinary(data []byte) error {
	for _, k := range binaryKinds {
		if len(data) > k.offset && bytes.HasPrefix(data[k.offset:], []byte(k.magic)) {
			return fmt.Errorf("the file looks like %s; %s", k.kind, k.fix)
		}
	}
	return nil
}

// looksBinary reports whether the text has a zero byte or many control characters. Colour codes do not count.
func looksBinary(text []byte) bool {
	head := text[:min(len(text), sniffBytes)]
	controls := 0
	for _, b := range head {
		if b < ' ' && (b < '\t' || b > '\r') && b != '\x1b' {
			controls++
		}
	}
	return controls > 1+len(head)/50 || bytes.IndexByte(text, 0) >= 0
}
