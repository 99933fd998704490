package format

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"go.starlark.net/starlark"
)

// maxBytes limits the output of a template, whose fields may be many and wide.
const maxBytes = 16 << 20

// conversionPattern matches a % field. Its groups are the key, the flags, the width, the precision and the kind.
var conversionPattern = regexp.MustCompile(`(?s)^%(?:\(([^)]*)\))?([-+ #0]*)(\d{0,3})(?:\.(\d{0,3}))?(.?)`)

// Percent is template % values.
func Percent(template string, values starlark.Value) (string, error) {
	unused, isTuple := values.(starlark.Tuple)
	named, isNamed := values.(starlark.Mapping)
	if !isTuple {
		unused = starlark.Tuple{values}
	}
	written, err := replaceFields(conversionPattern, template, func(found []string) (string, error) {
		var value starlark.Value
		switch {
		case found[0] == "%%":
			return "%", nil
		case strings.HasPrefix(found[0], "%(") && isNamed:
			if value, _, _ = named.Get(starlark.String(found[1])); value == nil {
				return "", fmt.Errorf("key %q not in dict", found[1])
			}
		case len(unused) == 0:
			return "", errors.New("the format has more fields than there are values after the %")
		default:
			value, unused = unused[0], unused[1:]
		}
		return percentField(value, found)
	})
	if err == nil && len(unused) > 0 && !isNamed {
		err = errors.New("the format has fewer fields than there are values after the %")
	}
	return written, err
}

// percentField formats a value by one match of conversionPattern.
func percentField(value starlark.Value, found []string) (string, error) {
	has := func(flag string) bool { return strings.Contains(found[2], flag) }
	s := spec{
		align: ">", isAlternate: has("#"), width: atoiOr(found[3], 0), precision: atoiOr(found[4], -1), kind: found[5],
	}
	if has("-") {
		s.align = "<"
	} else if has("0") && !s.kindIn("src") {
		s.fill, s.align = "0", "="
	}
	if has("+") {
		s.sign = "+"
	} else if has(" ") {
		s.sign = " "
	}
	switch _, isString := value.(starlark.String); {
	case s.kind == "r":
		value, s.kind = starlark.String(Repr(value)), ""
	case s.kind == "s" || s.kind == "c" && isString:
		value, s.kind = starlark.String(Str(value)), ""
	case s.kind == "" || !s.kindIn("cdioxXeEfFgG"):
		return "", fmt.Errorf("%s is not a format such as %%d or %%.2f; for the sign itself, write %%%%", found[0])
	case s.kindIn("dioxX"):
		if whole, err := starlark.NumberToInt(value); err == nil {
			value = whole
		}
		s.kind = strings.Replace(s.kind, "i", "d", 1)
	}
	return s.write(value)
}

// fieldPattern matches a field of str.format, or a doubled or stray brace. Its groups are the name, the conversion
// and the spec.
var fieldPattern = regexp.MustCompile(`^(?:\{\{|\}\}|\{([^{}!:]*)(?:!([rs]))?(?::((?:[^{}]|\{[^{}]*\})*))?\}|[{}])`)

// Template is template.format(*args, **kwargs).
func Template(template string, args starlark.Tuple, kwargs []starlark.Tuple) (string, error) {
	next := 0
	var write func(found []string) (string, error)
	write = func(found []string) (string, error) {
		if found[0] == "{{" || found[0] == "}}" {
			return found[0][1:], nil
		} else if len(found[0]) == 1 {
			return "", fmt.Errorf("the format has a %s without its partner; for the sign itself, write it twice",
				found[0])
		}
		var value starlark.Value
		position := atoiOr(found[1], -1)
		if found[1] == "" {
			position, next = next, next+1
		}
		if 0 <= position && position < len(args) {
			value = args[position]
		}
		for _, pair := range kwargs {
			if pair[0] == starlark.String(found[1]) {
				value = pair[1]
			}
		}
		if value == nil {
			return "", fmt.Errorf("format has no value for the field %s", found[0])
		}
		format, err := replaceFields(fieldPattern, found[3], write)
		if err != nil {
			return "", err
		}
		return Field(value, found[2], format)
	}
	return replaceFields(fieldPattern, template, write)
}

// replaceFields replaces each match of the pattern in a template by what write makes of it.
func replaceFields(pattern *regexp.Regexp, template string, write func([]string) (string, error)) (string, error) {
	var out strings.Builder
	for out.Len() < maxBytes {
		at := strings.IndexAny(template, "%{}") // quicker than the pattern's own search
		if at < 0 {
			return out.String() + template, nil
		}
		found := pattern.FindStringSubmatch(template[at:])
		field, length := template[at:at+1], 1
		if found != nil {
			var err error
			if field, err = write(found); err != nil {
				return "", err
			}
			length = len(found[0])
		}
		out.WriteString(template[:at])
		out.WriteString(field)
		template = template[at+length:]
	}
	return "", errors.New("out of memory: this text is too long")
}
