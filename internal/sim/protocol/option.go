package protocol

import (
	"cmp"
	"strconv"

	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// Option is a choice that only some algorithms have. Each becomes a setting.
type Option struct {
	Name, Label, Help, Default string
	// Phrases has its words, each with what to call it in a sentence.
	Phrases [][2]string
	// An option without words counts from 1 to Most of Noun.
	Most int
	Noun string
}

func (o *Option) value(p Params) string { return cmp.Or(p.Options[o.Name], o.Default) }

func (o *Option) count(p Params) int {
	count, _ := strconv.Atoi(o.value(p)) // the settings were checked
	return count
}

// Phrase puts a value of the option into a few words.
func (o *Option) Phrase(value string) string {
	for _, phrase := range o.Phrases {
		if phrase[0] == value {
			return phrase[1]
		}
	}
	count, _ := strconv.Atoi(value)
	return words.Counted(count, o.Noun)
}
