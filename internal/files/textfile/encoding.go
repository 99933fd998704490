package textfile

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
)

const (
	utf8BOM      = "\xef\xbb\xbf"
	dosEndOfFile = "\x1a"
	sniffBytes   = 4096
)

// ErrMixed is the error for a file that is UTF-8 only in part.
var ErrMixed = errors.New("the file mixes encodings or is cut short")

func toUTF8(data []byte) (text []byte, encoding string, err error) {
	encoding = detectEncoding(data)
	if encoding == UTF16LE || encoding == UTF16BE {
		if data, err = fromUTF16(data, encoding); err != nil {
			return nil, "", err
		}
	}
	// Concatenated files have a byte-order mark at the start of each part.
	if bytes.Contains(data, []byte(utf8BOM)) {
		data = removeBOMs(data)
	}
	data = unifyLineEnds(bytes.TrimSuffix(data, []byte(dosEndOfFile)))
	if looksBinary(data) {
		return nil, "", errors.New("the file looks like binary data, not text; export it as CSV or plain text in UTF-8")
	}
	if utf8.Valid(data) {
		return data, cmp.Or(encoding, UTF8), nil
	}
	if first, mostlyUTF8 := surveyInvalid(data); mostlyUTF8 || encoding == UTF8 {
		line := 1 + bytes.Count(data[:first], []byte("\n"))
		return nil, "", fmt.Errorf(
			"line %d: byte 0x%02X is not UTF-8 like the rest, so %w; correct the line and save it as UTF-8",
			line, data[first], ErrMixed)
	}
	return fromWindows1252(data), Windows1252, nil
}

// fromWindows1252 stands in for x/text's charmap, which links every code page
// into the wasm binary. Only 0x80 to 0x9F differ from Unicode.
func fromWindows1252(data []byte) []byte {
	from0x80 := []rune("€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ")
	text := make([]byte, 0, len(data)+len(data)/8)
	for _, b := range data {
		r := rune(b)
		if 0x80 <= b && b <= 0x9f {
			r = from0x80[b-0x80]
		}
		text = utf8.AppendRune(text, r)
	}
	return text
}

// removeBOMs removes all byte-order marks. It works in place, to spare a copy of a large file.
func removeBOMs(data []byte) []byte {
	kept := data[:0]
	for part := range bytes.SplitSeq(data, []byte(utf8BOM)) {
		kept = append(kept, part...)
	}
	return kept
}

// detectEncoding goes by the byte-order mark or else by the zero bytes that
// UTF-16 puts beside every ASCII character. It returns "" for neither.
func detectEncoding(data []byte) string {
	switch {
	case bytes.HasPrefix(data, []byte(utf8BOM)):
		return UTF8
	case bytes.HasPrefix(data, []byte("\xff\xfe")):
		return UTF16LE
	case bytes.HasPrefix(data, []byte("\xfe\xff")):
		return UTF16BE
	}
	head := data[:min(len(data), sniffBytes)]
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	enough := max(2, len(head)/32)
	switch {
	case zeros[1] >= enough && zeros[1] > 2*zeros[0]:
		return UTF16LE
	case zeros[0] >= enough && zeros[0] > 2*zeros[1]:
		return UTF16BE
	}
	return ""
}

func fromUTF16(data []byte, encoding string) ([]byte, error) {
	if len(data)%2 != 0 {
		return nil, errors.New(
			"the file looks like UTF-16 that ends in the middle of a character; save it again as UTF-8",
		)
	}
	order := unicode.LittleEndian
	if encoding == UTF16BE {
		order = unicode.BigEndian
	}
	return unicode.UTF16(order, unicode.IgnoreBOM).NewDecoder().Bytes(data)
}

// surveyInvalid finds the first byte that is not UTF-8. Legacy text seldom
// forms UTF-8 sequences by chance, so a good share of them means damaged UTF-8.
func surveyInvalid(data []byte) (first int, mostlyUTF8 bool) {
	var sequences, invalid int
	for at := 0; at < len(data); {
		r, width := utf8.DecodeRune(data[at:])
		if width > 1 {
			sequences++
		} else if r == utf8.RuneError {
			if invalid == 0 {
				first = at
			}
			invalid++
		}
		at += width
	}
	return first, sequences >= invalid
}
