package grade

import (
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/internal/sim/script"
)

func TestACommentInAnyCodePageDoesNoHarm(t *testing.T) {
	for name, comment := range map[string]string{
		"GBK": "\xcb\xe6\xbb\xfa\xd2\xbb\xd2\xbb", "Shift JIS": "\x95\x5c\x8e\xa6\x83\x5c", "Windows-1251": "\xf8\xe0\xe3",
		"UTF-8 and Latin-1": "größe \xe9",
	} {
		text, err := ReadScript(strings.NewReader("# " + comment + "\r\ndef step(me):  # " + comment + "\r\n  pass"))
		if err == nil {
			err = script.Compile(text).Err
		}
		if err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}
