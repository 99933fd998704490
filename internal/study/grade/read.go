package grade

import (
	"io"

	"github.com/gossiplab/gossiplab/internal/files/textfile"
	"github.com/gossiplab/gossiplab/internal/sim/script"
)

// ReadScript returns the text of a file as any editor may have saved it.
func ReadScript(file io.Reader) (string, error) {
	// UTF-16 and CRLF take more bytes than the text has.
	text, _, err := textfile.Decode(file, 4*script.MostBytes)
	return string(text), err
}
