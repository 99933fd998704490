// Package words puts numbers and lists into sentences.
package words

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Count rounds a number to an integer, and writes it with commas between groups of three digits.
func Count[Number int | int64 | float64](number Number) string {
	digits := strconv.FormatFloat(float64(number), 'f', 0, 64)
	for at := len(digits) - 3; at > 0 && digits[at-1] != '-'; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

// Counted writes a count and its noun, which takes an s in the plural.
func Counted[Number int | int64](count Number, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return Count(count) + " " + noun
}

// List joins items as in "a, b or c".
func List(items []string, conjunction string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " " + conjunction + " " + items[last]
}

// Quote quotes a user's input for a message, cut to one short line.
func Quote(text string) string {
	if runes := []rune(text); len(runes) > 40 {
		text = string(runes[:40]) + "…"
	}
	return strconv.Quote(text)
}

// Printable escapes control characters, so that text stays on one line and cannot command a terminal.
func Printable(text string) string {
	if utf8.ValidString(text) && !strings.ContainsFunc(text, unicode.IsControl) {
		return text
	}
	var shown strings.Builder
	for _, r := range strings.ReplaceAll(text, "\t", " ") {
		if unicode.IsControl(r) {
			shown.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		} else {
			shown.WriteRune(r)
		}
	}
	return shown.String()
}

// Bytes writes a size in decimal megabytes or gigabytes.
func Bytes(size float64) string {
	if size < 1e9 {
		return strconv.FormatFloat(size/1e6, 'f', 0, 64) + " MB"
	}
	return strings.TrimSuffix(strconv.FormatFloat(size/1e9, 'f', 1, 64), ".0") + " GB"
}

// Percent writes a share with two significant digits, and never rounds it to 100%.
func Percent(share float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(100*share, 'g', 2, 64), 64)
	switch {
	case rounded == 100 && share < 1:
		return "over 99%"
	case 0 < rounded && rounded < 1e-4:
		return "under 0.0001%"
	}
	return strconv.FormatFloat(rounded, 'f', -1, 64) + "%"
}

// OneLine replaces each run of white space by a single space.
func OneLine(text string) string { return strings.Join(strings.Fields(text), " ") }
