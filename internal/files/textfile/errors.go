package textfile

import (
	"errors"
	"io/fs"
)

// WithoutPath returns the cause of an error, for a message that names the file itself.
func WithoutPath(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}
