// Package textfile turns the bytes of a saved file into UTF-8 text, and escapes the cells of CSV files.
package textfile

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
)

// The values of Form.Encoding.
const (
	UTF8    = "UTF-8"
	UTF16LE = "UTF-16LE"
	UTF16BE = "UTF-16BE"
	// Windows1252 is always a guess, as no file marks it: tell the user.
	Windows1252 = "Windows-1252"
)

// Form says how a file was saved.
type Form struct {
	Encoding string
	Gzip     bool
}

const gzipMagic = "\x1f\x8b"

// Decode reads at most limit bytes (also once unzipped) and returns UTF-8 text
// with \n line ends and no byte-order mark.
func Decode(r io.Reader, limit int64) (text []byte, form Form, err error) {
	data, zipped, err := readWithin(r, limit)
	if err != nil {
		return nil, Form{}, err
	}
	if err := refuseKnownBinary(data); err != nil {
		return nil, Form{}, err
	}
	text, encoding, err := toUTF8(data)
	if err != nil {
		return nil, Form{}, err
	}
	return text, Form{Encoding: encoding, Gzip: zipped}, nil
}

func readWithin(r io.Reader, limit int64) (data []byte, zipped bool, err error) {
	// One byte more tells a file at the limit from a file past it.
	allowance := min(limit, math.MaxInt64-1) + 1
	expected := min(bytesLeft(r), allowance)
	saved := &io.LimitedReader{R: r, N: allowance}
	buffered := bufio.NewReader(saved)
	magic, err := buffered.Peek(len(gzipMagic))
	zipped = string(magic) == gzipMagic
	switch {
	case zipped:
		data, err = unzip(buffered, allowance)
	case err == nil || errors.Is(err, io.EOF):
		data, err = readAll(buffered, expected)
	}
	switch {
	case saved.N <= 0:
		err = fmt.Errorf("the file is larger than the limit of %s; use a smaller file", formatSize(limit))
	case int64(len(data)) > limit:
		err = fmt.Errorf("once unzipped, the file is larger than the limit of %s; use a smaller file",
			formatSize(limit))
	case err != nil && zipped:
		err = fmt.Errorf("the gzip file is damaged or cut short (%w); download or compress it again", err)
	case err != nil:
		err = fmt.Errorf("the file cannot be read: %w", err)
	}
	return data, zipped, err
}

// bytesLeft returns the size of a reader whose bytes are in memory, as they are in the browser, and otherwise 0.
func bytesLeft(r io.Reader) int64 {
	if sized, ok := r.(interface{ Len() int }); ok {
		return int64(sized.Len())
	}
	return 0
}

// readAll is io.ReadAll, but needs half the memory when the size is known.
func readAll(r io.Reader, expected int64) ([]byte, error) {
	if expected <= 0 {
		return io.ReadAll(r)
	}
	buffer := bytes.NewBuffer(make([]byte, 0, expected+bytes.MinRead))
	_, err := buffer.ReadFrom(r)
	return buffer.Bytes(), err
}

func unzip(r io.Reader, allowance int64) ([]byte, error) {
	unzipped, err := gzip.NewReader(r)
	if err != nil {
		return nil, err
	}
	return io.ReadAll(io.LimitReader(readerFunc(unzipped.Read), allowance))
}

// readerFunc keeps gzip.Reader out of interfaces. Its header holds a time.Time,
// whose parser and time zones would then be linked into the wasm binary.
type readerFunc func([]byte) (int, error)

func (read readerFunc) Read(p []byte) (int, error) { return read(p) }

func formatSize(n int64) string {
	switch {
	case n > 0 && n%1e6 == 0:
		return fmt.Sprintf("%d MB", n/1e6)
	case n > 0 && n%(1<<20) == 0:
		return fmt.Sprintf("%d MiB", n>>20)
	}
	return fmt.Sprintf("%d bytes", n)
}

// unifyLineEnds turns every line end into \n, in place. CR CR LF, which Python's csv module writes on Windows, is one
// line end.
func unifyLineEnds(text []byte) []byte {
	if bytes.IndexByte(text, '\r') < 0 {
		return text
	}
	unified := text[:0]
	for {
		line, rest, found := bytes.Cut(text, []byte("\r"))
		unified = append(unified, line...)
		if !found {
			return unified
		}
		if !bytes.HasPrefix(rest, []byte("\n")) && !bytes.HasPrefix(rest, []byte("\r\n")) {
			unified = append(unified, '\n')
		}
		text = rest
	}
}

// WithoutPath returns the cause of an error, for a message that names the file itself.
func WithoutPath(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}
