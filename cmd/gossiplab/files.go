package main

import (
	"bufio"
	"fmt"
	"os"

	"github.com/gossiplab/gossiplab/internal/files/textfile"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
)

// refuseFile returns an input error that names the flag, the file and the cause, each once.
func refuseFile(flag, path string, err error) error {
	return setting.Refuse(flag, "%s: %v", path, textfile.WithoutPath(err))
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return a == b || errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// atomicFile is an output file that is written under a temporary name and renamed by commit, so that a partial
// trace or edge list is never mistaken for a whole one.
type atomicFile struct {
	*os.File
	path string
}

// newAtomicFile starts a file of some kind, such as "a trace". It replaces an existing file only if isSameKind
// accepts that file's first line.
func newAtomicFile(path, kind string, isSameKind func(line string) bool) (*atomicFile, error) {
	info, err := os.Stat(path)
	if err == nil && info.Mode().IsRegular() && info.Size() > 0 && !isSameKind(firstLine(path)) {
		return nil, fmt.Errorf("the file exists and is not %s; remove it, or choose another name", kind)
	}
	name := fmt.Sprintf("%s.%d.part", path, os.Getpid())
	// Renaming would replace a pipe, a device or a link instead of writing to it.
	if info, err := os.Lstat(path); err == nil && !info.Mode().IsRegular() {
		name = path
	}
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o666)
	return &atomicFile{file, path}, err
}

func firstLine(path string) string {
	file, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer file.Close()
	line, _ := bufio.NewReader(file).ReadSlice('\n')
	return string(line)
}

// commit closes the file and gives it its final name.
func (d *atomicFile) commit() error {
	if err := d.Close(); err != nil || d.Name() == d.path {
		return err
	}
	return os.Rename(d.Name(), d.path)
}

// discard removes the temporary file. It does nothing after commit.
func (d *atomicFile) discard() {
	d.Close()
	if d.Name() != d.path {
		os.Remove(d.Name())
	}
}
