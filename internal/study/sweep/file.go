package sweep

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/gossiplab/gossiplab/internal/study/records"
)

// File is a results file, open for more records.
type File struct {
	*os.File
	// Done holds the records.Key of each record that it had.
	Done map[string]bool
	// Empty is true if it has not even a header.
	Empty bool
	// Torn is true if an unfinished last line was removed.
	Torn bool
}

// ErrExists is the refusal to write over results.
var ErrExists = errors.New("the file exists and is not empty")

// Create opens a file that is new or empty.
func Create(path string) (*File, error) {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return nil, err
	}
	if info, err := file.Stat(); err == nil && info.Size() > 0 {
		file.Close()
		return nil, ErrExists
	}
	return &File{File: file, Empty: true}, nil
}

// Resume opens a file to continue it, or creates it. It changes nothing in a file
// that it refuses.
func Resume(path string, format records.Format) (*File, error) {
	if info, err := os.Stat(path); err != nil || info.Size() == 0 {
		return Create(path)
	}
	file, err := os.OpenFile(path, os.O_RDWR|os.O_APPEND, 0)
	if err != nil {
		return nil, err
	}
	resumed := &File{File: file, Done: map[string]bool{}}
	if err := resumed.scan(format); err != nil {
		file.Close()
		return nil, err
	}
	return resumed, nil
}

// longestLine is far above any record, and keeps a file without line ends out of memory.
const longestLine = 4 << 20

// scan reads a line at a time, since a sweep's file may be far past the limit of records.Read.
func (f *File) scan(format records.Format) error {
	reader := bufio.NewReaderSize(f, longestLine)
	var kept int64
	for number := 1; ; number++ {
		line, err := reader.ReadSlice('\n')
		last := errors.Is(err, io.EOF)
		if number == 1 && !opens(format, line, last) {
			return fmt.Errorf("it does not start like the output of --format %s, and only an unchanged file of the same format can be resumed", format)
		}
		if err != nil && !last {
			return fmt.Errorf("line %d: %w", number, err)
		}
		switch err := f.note(format, line); {
		case last && len(line) == 0:
			return nil
		case last && err != nil:
			f.Torn, f.Empty = true, kept == 0
			// By name, since Windows cannot truncate a file that is open for appending.
			return os.Truncate(f.Name(), kept)
		case last:
			_, err := f.WriteString("\n")
			return err
		case err != nil:
			return fmt.Errorf("line %d: %w", number, err)
		}
		kept += int64(len(line))
	}
}

// opens reports whether a file in that format can have this first line.
func opens(format records.Format, line []byte, unfinished bool) bool {
	start := records.Header()
	if format == records.JSON {
		start = `{"algorithm":`
	}
	return bytes.HasPrefix(line, []byte(start)) || unfinished && strings.HasPrefix(start, string(line))
}

// note passes over headers and empty lines, which joined files have anywhere.
func (f *File) note(format records.Format, line []byte) error {
	if text := strings.TrimSpace(string(line)); text == "" || format == records.CSV && text+"\n" == records.Header() {
		return nil
	}
	record, err := records.ParseLine(format, line)
	if err == nil {
		f.Done[records.Key(record.Settings, record.GraphID)] = true
	}
	return err
}
