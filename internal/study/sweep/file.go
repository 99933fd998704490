package sweep

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"strings"

	"github.com/gofrs/flock"

	"github.com/gossiplab/gossiplab/internal/study/records"
)

// File is a results file, open for more records.
type File struct {
	*os.File
	// Done holds the records.Key of each record that the file had when it was opened.
	Done map[string]bool
	// Empty is true if the file had no records and no header.
	Empty bool
	// Torn is true if an unfinished last line was removed.
	Torn bool
	// Layout is how to write more records: a CSV file keeps the columns that it has.
	Layout records.Layout
	// LockErr says why the file could not be locked, and is nil if it is locked.
	LockErr error

	// isFirstRelease is true if the first release began the file.
	isFirstRelease bool
	fileLock       *flock.Flock
}

// ErrExists is returned by Create for a file that is not empty.
var ErrExists = errors.New("the file exists and is not empty")

// Create opens a file that is new or empty.
func Create(path string, format records.Format) (*File, error) {
	return open(path, format, func(*File) error { return ErrExists })
}

// Resume opens a file to continue it, or creates it. It changes nothing in a file
// that it refuses.
func Resume(path string, format records.Format) (*File, error) {
	return open(path, format, (*File).scan)
}

// open opens and locks a file, and then calls ifNotEmpty if the file has any content.
func open(path string, format records.Format, ifNotEmpty func(*File) error) (*File, error) {
	opened, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return nil, err
	}
	file := &File{File: opened, Done: map[string]bool{}, Empty: true, Layout: records.CurrentLayout(format)}
	info, err := file.Stat()
	if err == nil && !info.Mode().IsRegular() {
		return file, nil // a pipe or a device has nothing to resume or to guard
	}
	if err == nil {
		err = file.lock()
	}
	if err == nil {
		info, err = file.Stat()
	}
	if err == nil && info.Size() > 0 {
		err = ifNotEmpty(file)
	}
	if err != nil {
		file.Close()
		return nil, err
	}
	return file, nil
}

// longestLine is far above any record, and keeps a file without line ends out of memory.
const longestLine = 4 << 20

// scan reads the file's keys and layout, and removes an unfinished last line. It reads a line at a time, since
// a sweep's file may be far larger than records.Read allows.
func (f *File) scan() error {
	source, err := os.Open(f.Name())
	if err != nil {
		return err
	}
	defer source.Close()
	reader, format := bufio.NewReaderSize(source, longestLine), f.Layout.Format
	var kept int64
	for number := 1; ; number++ {
		line, err := reader.ReadSlice('\n')
		last := errors.Is(err, io.EOF)
		if number == 1 && !isFirstLine(format, line, last) {
			return fmt.Errorf(
				"it does not start like the output of --format %s, and only an unchanged file of the same format can be resumed",
				format,
			)
		}
		if err != nil && !last {
			return fmt.Errorf("line %d: %w", number, err)
		}
		switch err := f.scanLine(line, number == 1, last); {
		case last && len(line) == 0:
			return nil
		case last && err != nil:
			f.Torn = true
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

// isFirstLine reports whether a file in that format can start with this line.
func isFirstLine(format records.Format, line []byte, unfinished bool) bool {
	start := records.Header()
	if format == records.JSON {
		start = `{"algorithm":`
	}
	_, ok, _ := records.LayoutOf(format, line)
	return ok || unfinished && strings.HasPrefix(start, string(line))
}

// scanLine takes the layout from a header, or the key from a record. Files that were concatenated may have headers
// and empty lines anywhere.
func (f *File) scanLine(line []byte, isFirst, unfinished bool) error {
	if strings.TrimSpace(string(line)) == "" {
		return nil
	}
	layout, ok, err := records.LayoutOf(f.Layout.Format, line)
	switch isHeader := ok && layout.Format == records.CSV; {
	case isHeader && unfinished:
		return errors.New("the header may be cut short")
	case err != nil:
		return err
	case isHeader:
		f.Layout = layout
	default:
		record, err := f.Layout.Parse(line)
		if err != nil {
			return err
		}
		f.Done[records.Key(record.Settings, record.GraphID)] = true
	}
	if isFirst {
		f.Empty, f.isFirstRelease = false, layout.IsFirstRelease()
	}
	return nil
}

// ErrBusy is returned for a file that another process has locked. Sharing it would make every run twice.
var ErrBusy = errors.New("another process is writing to it; let that one end, or give each shard a file of its own")

// lock locks the file until Close. The operating system unlocks it if the process dies, so no lock is ever
// stale.
func (f *File) lock() error {
	path := f.Name()
	if runtime.GOOS == "windows" {
		path += ".lock" // a lock there would also keep out this process's own writes
	}
	// NFS locks only files that are open for writing.
	fileLock := flock.New(path, flock.SetFlag(os.O_RDWR|os.O_CREATE), flock.SetPermissions(0o666))
	switch locked, err := fileLock.TryLock(); {
	case err != nil:
		// Some clusters mount their disks without locks, and sweeps must still run there.
		f.LockErr = err
	case !locked:
		return ErrBusy
	default:
		f.fileLock = fileLock
	}
	return nil
}

// Close closes and unlocks the file.
func (f *File) Close() error {
	err := f.File.Close()
	if f.fileLock != nil {
		err = errors.Join(err, f.fileLock.Unlock())
	}
	return err
}
