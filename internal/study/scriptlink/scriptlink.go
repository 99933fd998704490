// Package scriptlink reads and writes the links that carry a script after their #.
package scriptlink

import (
	"encoding/base64"
	"encoding/binary"
	"errors"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// A script in a link is its format's version, its length in two bytes, and its text.
const (
	version     = 1
	headerBytes = 3
)

// MaxGraphBytes is the size up to which a packed graph travels in a link, as on the page.
const MaxGraphBytes = 5400

var (
	encoding   = base64.RawURLEncoding
	errDamaged = errors.New("the script in this link is damaged or cut short; ask for the link again")
)

// Read decodes the text that follows script= after a link's #.
func Read(text string) (string, error) {
	data, err := encoding.DecodeString(text)
	if err != nil || len(data) < headerBytes || data[0] != version ||
		int(binary.BigEndian.Uint16(data[1:])) != len(data)-headerBytes {
		return "", errDamaged
	}
	return string(data[headerBytes:]), nil
}

// Replay returns a link that opens the page on one run, with the script in the editor. page is the page's
// address, and settings is the run's query.
func Replay(page, settings, script string, packedGraph []byte) string {
	var attached []string
	if packedGraph != nil && len(packedGraph) <= MaxGraphBytes {
		attached = append(attached, "graph="+encoding.EncodeToString(packedGraph))
	}
	script = script[:min(len(script), math.MaxUint16)] // still too long to run, as the page will say
	header := binary.BigEndian.AppendUint16([]byte{version}, uint16(len(script)))
	attached = append(attached, "script="+encoding.EncodeToString(append(header, script...)))
	isFingerprint := func(pair string) bool { return strings.HasPrefix(pair, "script=") }
	query := strings.Join(slices.DeleteFunc(strings.Split(settings, "&"), isFingerprint), "&")
	return page + "?v=1&" + query + "&screen=write#" + strings.Join(attached, "&")
}

// gap matches what mail programs and editors insert into a long link: line ends, quoting marks and invisible
// characters.
const gap = `[\s\p{Z}\p{Cf}>]*`

var (
	// scriptStart matches the start of a script in a link, up to the letter A that encodes the version byte. A
	// link nested in another link, as mail scanners write it, has %3D for =.
	scriptStart = regexp.MustCompile(strings.Join(strings.Split("script", ""), gap) + gap + `(?:=|%3[dD])` + gap + `A`)
	piece       = regexp.MustCompile(`^` + gap + `([\w-]+)`)
)

// mostLinks bounds the work on one text.
const mostLinks = 20

// Find returns the script of each link in a text. It also returns an error if any link is damaged.
func Find(text string) (scripts []string, err error) {
	for _, at := range scriptStart.FindAllStringIndex(text, mostLinks) {
		if script, ok := joinPieces(text[at[1]-1:]); ok {
			scripts = append(scripts, script)
		} else {
			err = errDamaged
		}
	}
	return scripts, err
}

// joinPieces joins the pieces of a wrapped link until they have the length that the header states.
func joinPieces(text string) (script string, ok bool) {
	var joined []byte
	take := func(length int) bool {
		for len(joined) < length {
			match := piece.FindStringSubmatch(text)
			if match == nil {
				return false
			}
			joined, text = append(joined, match[1]...), text[len(match[0]):]
		}
		return true
	}
	length := encoding.EncodedLen(headerBytes)
	if !take(length) {
		return "", false
	}
	header, _ := encoding.DecodeString(string(joined[:length]))
	length = encoding.EncodedLen(headerBytes + int(binary.BigEndian.Uint16(header[1:])))
	// A truncated link would absorb the words that follow it. Such words seldom end at exactly the stated length,
	// and seldom decode to valid UTF-8.
	if !take(length) || strings.Trim(string(joined[length:]), "_-") != "" {
		return "", false
	}
	script, err := Read(string(joined[:length]))
	return script, err == nil && utf8.ValidString(script)
}
