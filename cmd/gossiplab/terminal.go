package main

import (
	"io"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// printableWriter wraps standard error and makes control characters harmless. Any message may hold a name from
// a file, which must not be able to send commands to the terminal.
type printableWriter struct{ raw io.Writer }

func (w printableWriter) Write(text []byte) (int, error) {
	lines := strings.Split(string(text), "\n")
	for i, line := range lines {
		lines[i] = words.Printable(line)
	}
	_, err := io.WriteString(w.raw, strings.Join(lines, "\n"))
	return len(text), err
}
