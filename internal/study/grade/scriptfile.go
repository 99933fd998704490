package grade

import (
	"bytes"
	"errors"
	"io"

	"github.com/gossiplab/gossiplab/internal/files/textfile"
	"github.com/gossiplab/gossiplab/internal/sim/script"
)

// ReadScript reads a script in any encoding that an editor may have saved it in.
func ReadScript(file io.Reader) (string, error) {
	const most = 4 * script.MaxBytes // UTF-16 and CRLF take more bytes than the text has
	saved, err := io.ReadAll(io.LimitReader(file, most+1))
	if err != nil {
		return "", err
	}
	text, _, err := textfile.Decode(bytes.NewReader(saved), most)
	// A comment in an Asian code page looks like mixed encodings. Replacing its bytes does not change the program.
	if errors.Is(err, textfile.ErrMixed) {
		text, _, err = textfile.Decode(bytes.NewReader(bytes.ToValidUTF8(saved, []byte("?"))), most)
	}
	return string(text), err
}
