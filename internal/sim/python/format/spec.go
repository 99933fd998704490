package format

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"go.starlark.net/starlark"
)

// spec is a parsed format specification such as >8.2f. kind is its final letter, and precision is −1 if not given.
type spec struct {
	fill, align, sign, grouping, kind string
	isAlternate                       bool
	width, precision                  int
}

// kindIn reports whether the spec's kind is one of the letters, or is empty.
func (s spec) kindIn(kinds string) bool { return strings.Contains(kinds, s.kind) }

// A width or a precision has at most three digits, so that a short format cannot make a long text.
var specPattern = regexp.MustCompile(
	`^(?:(.)?([<>=^]))?([+\- ])?(#)?(0)?(\d{0,3})([,_])?(?:\.(\d{1,3}))?([bcdeEfFgGosxX%])?$`,
)

// Field formats a value by a format spec, after applying the conversion "r" or "s" if there is one.
func Field(value starlark.Value, conversion, format string) (string, error) {
	switch conversion {
	case "r":
		value = starlark.String(Repr(value))
	case "s":
		value = starlark.String(Str(value))
	}
	if format == "" {
		return Str(value), nil
	}
	found := specPattern.FindStringSubmatch(format)
	if found == nil {
		return "", fmt.Errorf("%q is not a format such as >5 or .2f", format)
	}
	s := spec{
		fill: found[1], align: found[2], sign: found[3], isAlternate: found[4] != "",
		width: atoiOr(found[6], 0), grouping: found[7], precision: atoiOr(found[8], -1), kind: found[9],
	}
	if found[5] == "0" {
		s.fill = cmp.Or(s.fill, "0")
		if _, isString := value.(starlark.String); !isString {
			s.align = cmp.Or(s.align, "=")
		}
	}
	return s.write(value)
}

func atoiOr(digits string, fallback int) int {
	if value, err := strconv.Atoi(digits); err == nil {
		return value
	}
	return fallback
}

func (s spec) write(value starlark.Value) (string, error) {
	value = BoolToInt(value)
	switch v := value.(type) {
	case starlark.String:
		if runes := []rune(string(v)); s.kind == "" || s.kind == "s" {
			if s.precision >= 0 {
				runes = runes[:min(len(runes), s.precision)]
			}
			s.align = cmp.Or(s.align, "<")
			return s.pad("", string(runes)), nil
		}
	case starlark.Int:
		if base := bases[s.kind]; base > 0 {
			return s.formatInt(v, base), nil
		} else if code, err := starlark.AsInt32(v); s.kind == "c" && err == nil {
			return s.pad("", string(rune(code))), nil
		} else if s.kind != "s" && s.kind != "c" {
			return s.formatFloat(float64(v.Float())), nil
		}
	case starlark.Float:
		if s.kindIn("eEfFgG%") {
			return s.formatFloat(float64(v)), nil
		}
	}
	return "", fmt.Errorf("this format does not suit a value of type %s", value.Type())
}

// BoolToInt turns True into 1 and False into 0, as Python's arithmetic does. Other values stay as they are.
func BoolToInt(value starlark.Value) starlark.Value {
	switch value {
	case starlark.True:
		return starlark.MakeInt(1)
	case starlark.False:
		return starlark.MakeInt(0)
	}
	return value
}

var bases = map[string]int{"": 10, "d": 10, "b": 2, "o": 8, "x": 16, "X": 16}

func (s spec) formatInt(value starlark.Int, base int) string {
	prefix, group := "", 3
	digits := strings.TrimPrefix(value.BigInt().Text(base), "-")
	digits = strings.Repeat("0", max(0, s.precision-len(digits))) + digits
	if base != 10 {
		group = 4
		if s.isAlternate {
			prefix = "0" + s.kind
		}
	}
	return s.layOutNumber(value.Sign() < 0, prefix, digits, "", group)
}

func (s spec) formatFloat(x float64) string {
	size, suffix, precision := math.Abs(x), "", s.precision
	if precision < 0 {
		precision = 6
	}
	if s.kind == "%" {
		size, suffix = 100*size, "%"
	}
	var digits string
	switch kind := strings.ToLower(s.kind); {
	case math.IsNaN(size) || math.IsInf(size, 0) || kind == "" && s.precision < 0:
		digits = floatRepr(size)
	case kind == "f" || kind == "%":
		digits = strconv.FormatFloat(size, 'f', precision, 64)
	case kind == "e":
		digits = strconv.FormatFloat(size, 'e', precision, 64)
	case kind == "g":
		digits = general(size, max(1, precision), 0)
	default:
		digits = withPoint(general(size, max(1, precision), 1))
	}
	rest := strings.TrimLeft(digits, "0123456789")
	return s.layOutNumber(math.Signbit(x) && !math.IsNaN(x), "", strings.TrimSuffix(digits, rest), rest+suffix, 3)
}

// general is the format g: it rounds to that many significant digits, and uses an exponent if x is tiny or if fewer
// than minDecimals of the digits would follow the point.
func general(x float64, digits, minDecimals int) string {
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(x, 'e', digits-1, 64), "e")
	suffix := "e" + exponent
	if power := atoiOr(exponent, 0); -4 <= power && power < digits-minDecimals {
		mantissa, suffix = strconv.FormatFloat(x, 'f', digits-1-power, 64), ""
	}
	if strings.Contains(mantissa, ".") {
		mantissa = strings.TrimSuffix(strings.TrimRight(mantissa, "0"), ".")
	}
	return mantissa + suffix
}

// layOutNumber adds the sign, separates the whole part into groups of digits, and pads the result.
func (s spec) layOutNumber(isNegative bool, prefix, whole, rest string, group int) string {
	sign := strings.TrimPrefix(s.sign, "-")
	if isNegative {
		sign = "-"
	}
	if s.grouping != "" {
		// Zeros that fill the width are grouped too.
		for s.fill == "0" && s.align == "=" && len(sign+prefix+whole+rest)+(len(whole)-1)/group < s.width {
			whole = "0" + whole
		}
		for i := len(whole) - group; i > 0; i -= group {
			whole = whole[:i] + s.grouping + whole[i:]
		}
	}
	whole += rest
	if s.kind != strings.ToLower(s.kind) {
		whole = strings.ToUpper(whole)
	}
	return s.pad(sign+prefix, whole)
}

func (s spec) pad(sign, body string) string {
	room := max(0, s.width-utf8.RuneCountInString(sign+body))
	fill := func(count int) string { return strings.Repeat(cmp.Or(s.fill, " "), count) }
	switch s.align {
	case "<":
		return sign + body + fill(room)
	case "^":
		return fill(room/2) + sign + body + fill(room-room/2)
	case "=":
		return sign + fill(room) + body
	}
	return fill(room) + sign + body
}
