package protocol

import (
	"cmp"
	"strconv"

	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// Option is a choice that only some algorithms have. Each becomes a setting.
type Option struct {
	Name, Label, Help, Default string
	// Phrases pairs each word that the option accepts with its description in a sentence.
	Phrases [][2]string
	// An option without words is a number from Min to Max, and whole unless Fraction is set.
	Min, Max float64
	Fraction bool
	// Noun is what the number counts, as in "3 trees". Without a noun, the number follows Prefix.
	Noun, Prefix string
	// Syntax is set if the option accepts structured text besides its words.
	Text *Syntax
}

// Syntax is a syntax for values, such as a list of calls.
type Syntax struct {
	// Allowed describes the syntax, as the end of a sentence.
	Allowed string
	// Normalize returns the canonical spelling of a value, and whether the value is valid.
	Normalize func(string) (string, bool)
	// Phrase describes a value in a few words.
	Phrase func(string) string
	// Fault, if set, says what is wrong with an invalid value.
	Fault func(string) string
}

func (o *Option) value(p Params) string { return cmp.Or(p.Options[o.Name], o.Default) }

func (o *Option) number(p Params) float64 {
	number, _ := strconv.ParseFloat(o.value(p), 64) // the settings were checked
	return number
}

// Count returns the value of an option that is a whole number.
func (o *Option) Count(p Params) int { return int(o.number(p)) }

// Phrase puts a value of the option into a few words.
func (o *Option) Phrase(value string) string {
	for _, phrase := range o.Phrases {
		if phrase[0] == value {
			return phrase[1]
		}
	}
	if o.Text != nil {
		return o.Text.Phrase(value)
	}
	if o.Noun == "" {
		return o.Prefix + value
	}
	count, _ := strconv.Atoi(value)
	return words.Counted(count, o.Noun)
}
