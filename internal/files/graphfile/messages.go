package graphfile

import (
	"errors"
	"fmt"
	"strconv"
)

const (
	guessedEncodingNote = "The file is not UTF-8 and was read as Windows-1252. If names look wrong, save it as UTF-8."
	directionsNote      = "The file gives its edges a direction. Directions were dropped."

	fixByExport  = "save the graph as an edge list (two names a line) or as GraphML"
	fixByColumns = "choose the two columns of nodes (--columns)"
	fixByHeader  = "add a header that names the columns, with Source and Target for the two nodes"
)

var errNoEdges = errors.New("there are no edges in the file; give at least one edge between two different nodes")

func errorAt(line int, format string, args ...any) error {
	return fmt.Errorf("line %d: %s", line, fmt.Sprintf(format, args...))
}

// quote keeps a value from the file short, printable and on one line.
func quote(value string) string { return strconv.Quote(shorten(value)) }

func shorten(value string) string {
	const mostRunes = 60
	runes := 0
	for at := range value {
		if runes++; runes > mostRunes {
			return value[:at] + "…"
		}
	}
	return value
}

func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
