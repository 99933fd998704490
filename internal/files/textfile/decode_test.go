package textfile

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

func gzipped(t testing.TB, text string) string {
	t.Helper()
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, err := io.WriteString(w, text)
	if err := errors.Join(err, w.Close()); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func inUTF16(order binary.AppendByteOrder, text string) string {
	var out []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		out = order.AppendUint16(out, unit)
	}
	return string(out)
}

func TestDecodeGivesTheSameTextForEveryForm(t *testing.T) {
	const want = "Zoë,€5\nJosé,b\n"
	for name, c := range map[string]struct {
		saved string
		form  Form
	}{
		"plain":           {want, Form{UTF8, false}},
		"mark":            {utf8BOM + want, Form{UTF8, false}},
		"joined files":    {utf8BOM + "Zoë,€5\n" + utf8BOM + "José,b\n", Form{UTF8, false}},
		"CRLF":            {"Zoë,€5\r\nJosé,b\r\n", Form{UTF8, false}},
		"CR":              {"Zoë,€5\rJosé,b\r", Form{UTF8, false}},
		"CR CR LF":        {"Zoë,€5\r\r\nJosé,b\n", Form{UTF8, false}},
		"DOS end of file": {want + dosEndOfFile, Form{UTF8, false}},
		"legacy":          {"Zo\xeb,\x805\nJos\xe9,b\n", Form{Windows1252, false}},
		"LE":              {inUTF16(binary.LittleEndian, want), Form{UTF16LE, false}},
		"BE":              {inUTF16(binary.BigEndian, want), Form{UTF16BE, false}},
		"LE with mark":    {inUTF16(binary.LittleEndian, utf8BOM+want), Form{UTF16LE, false}},
		"BE with mark":    {inUTF16(binary.BigEndian, utf8BOM+want), Form{UTF16BE, false}},
		"gzip":            {gzipped(t, want), Form{UTF8, true}},
		"gzip of UTF-16":  {gzipped(t, inUTF16(binary.BigEndian, want)), Form{UTF16BE, true}},
	} {
		text, form, err := Decode(iotest.OneByteReader(strings.NewReader(c.saved)), math.MaxInt64)
		if string(text) != want || form != c.form || err != nil {
			t.Errorf("%s: got %q, %v, %v; want the form %v", name, text, form, err, c.form)
		}
	}
}

func TestWindows1252AgreesWithCharmap(t *testing.T) {
	for b := range 256 {
		got, want := fromWindows1252([]byte{byte(b)}), charmap.Windows1252.DecodeByte(byte(b))
		if string(got) != string(want) {
			t.Errorf("byte %#x: got %q, want %q", b, got, want)
		}
	}
}

func TestDecodeRefuses(t *testing.T) {
	zipped := gzipped(t, "a b\nb c\n")
	for _, c := range []struct{ saved, want string }{
		{"PK\x03\x04\x14\x00", "save the sheet as CSV"},
		{"%PDF-1.7\n", "PDF"},
		{"\x89PNG\r\n", "PNG image"},
		{"BZh91AY&SY", "bzip2"},
		{gzipped(t, strings.Repeat("\x00", 257)+"ustar\x0000"), "tar archive"},
		{gzipped(t, zipped), "gzip inside gzip"},
		{zipped[:len(zipped)-5], "cut short"},
		{"\xff\xfe\x00\x00a\x00\x00\x00", "UTF-32"},
		{"\xff\xfea\x00b", "middle of a character"},
		{"\x01\x02\x03\x04", "binary data"},
		{"a b\nc\x00d e\n", "binary data"},
		{"Zoë a\nZo\xeb b\n", "line 2: byte 0xEB"},
		{utf8BOM + "a b\rb c\rZo\xc3", "line 3: byte 0xC3"},
	} {
		if _, _, err := Decode(strings.NewReader(c.saved), 1000); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got %v, want %q", c.saved, err, c.want)
		}
	}
}

func TestLimitIsExact(t *testing.T) {
	text := strings.Repeat("a b\n", 50)
	for _, saved := range []string{text, gzipped(t, text)} {
		if _, _, err := Decode(strings.NewReader(saved), 200); err != nil {
			t.Errorf("at the limit: %v", err)
		}
		_, _, err := Decode(strings.NewReader(saved), 199)
		if err == nil || !strings.Contains(err.Error(), "199 bytes") {
			t.Errorf("past the limit: got %v", err)
		}
	}
}

func TestOversizedInputIsNotReadToItsEnd(t *testing.T) {
	megabyte := strings.Repeat("a", 1<<20)
	for name, saved := range map[string]string{
		"text":               megabyte + megabyte,
		"gzip bomb":          strings.Repeat(gzipped(t, megabyte), 500),
		"empty gzip members": strings.Repeat(gzipped(t, ""), 100_000),
	} {
		r := strings.NewReader(saved)
		_, _, err := Decode(r, 1<<20)
		if err == nil || !strings.Contains(err.Error(), "limit of 1 MiB") || r.Len() == 0 {
			t.Errorf("%s: got %v with %d bytes unread", name, err, r.Len())
		}
	}
}

func TestReadErrorIsPassedOn(t *testing.T) {
	if _, _, err := Decode(iotest.ErrReader(io.ErrClosedPipe), 10); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v", err)
	}
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"", "a b\r\n", "Zo\xeb", utf8BOM + "é", inUTF16(binary.BigEndian, "a 😀\r"), gzipped(f, "a b")} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, saved []byte) {
		const limit = 1 << 12
		text, form, err := Decode(bytes.NewReader(saved), limit)
		if err != nil {
			if strings.Contains(err.Error(), "\n") {
				t.Fatalf("the error has several lines: %q", err)
			}
			return
		}
		if !utf8.Valid(text) || bytes.ContainsAny(text, "\r\x00") || len(text) > 3*limit || form.Encoding == "" {
			t.Fatalf("got %q, %v", text, form)
		}
	})
}
