package scene

import (
	"strconv"
	"strings"
)

// Palette has the colours of a theme.
type Palette struct {
	Surface, Ink, Faint, Warning, Suspect Colour
	// Unaware is the colour of a node that has learned nothing.
	Unaware Colour
	// Time runs from early to late, and Signed from far too low to far too high. Hues go once round the wedges.
	Time, Hues, Signed Ramp
}

// Ramp is a row of colours, indexed by level.
type Ramp [256]Colour

// newRamp blends evenly between the stops.
func newRamp(stops []Colour) (ramp Ramp) {
	for i := range ramp {
		at := float32(i) / 255 * float32(len(stops)-1)
		stop := min(int(at), len(stops)-2)
		ramp[i] = stops[stop].towards(stops[stop+1], at-float32(stop))
	}
	return ramp
}

// NewPalette reads a theme. The function value returns a CSS variable of web/src/styles/themes.css.
func NewPalette(value func(name string) string) Palette {
	ramp := func(name string) Ramp {
		var stops []Colour
		for stop := range strings.SplitSeq(value(name), ",") {
			stops = append(stops, ParseColour(stop))
		}
		return newRamp(stops)
	}
	one := func(name string) Colour { return ParseColour(value(name)) }
	return Palette{
		Surface: one("--surface"), Ink: one("--ink"), Faint: one("--faint"), Warning: one("--warning"),
		Unaware: one("--unaware"), Suspect: one("--doubt"),
		Time: ramp("--time"), Hues: ramp("--hues"), Signed: ramp("--signed"),
	}
}

// ParseColour reads #rrggbb. Anything else is black.
func ParseColour(text string) Colour {
	rgb, _ := strconv.ParseUint(strings.TrimLeft(text, " #"), 16, 24)
	return Colour{float32(rgb>>16) / 255, float32(rgb>>8&255) / 255, float32(rgb&255) / 255, 1}
}

// Hex writes the colour as #rrggbb, without its opacity.
func (c Colour) Hex() string {
	return "#" + strconv.FormatInt(1<<24|int64(c[0]*255+0.5)<<16|int64(c[1]*255+0.5)<<8|int64(c[2]*255+0.5), 16)[1:]
}

// contrasting is black or white, whichever reads better on the colour.
func (c Colour) contrasting() Colour {
	if 0.21*c[0]*c[0]+0.72*c[1]*c[1]+0.07*c[2]*c[2] > 0.21 {
		return Colour{0, 0, 0, 1}
	}
	return Colour{1, 1, 1, 1}
}
