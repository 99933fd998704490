package main

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// recordingValue is a flag's value that records every text that it is set to.
type recordingValue struct {
	pflag.Value
	given []string
}

func (r *recordingValue) Set(text string) error {
	err := r.Value.Set(text)
	r.given = append(r.given, r.String())
	return err
}

// warnOfRepeatedFlags makes every command warn when a repeated flag drops a value. The last value still counts, since
// shell scripts override their own defaults that way.
func warnOfRepeatedFlags(root *cobra.Command) {
	for _, cmd := range root.Commands() {
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			if _, keepsAll := flag.Value.(pflag.SliceValue); !keepsAll {
				flag.Value = &recordingValue{Value: flag.Value}
			}
		})
	}
	root.PersistentPreRun = func(cmd *cobra.Command, _ []string) {
		cmd.Flags().Visit(func(flag *pflag.Flag) { fmt.Fprint(cmd.ErrOrStderr(), repeatWarning(flag)) })
	}
}

func repeatWarning(flag *pflag.Flag) string {
	value, ok := flag.Value.(*recordingValue)
	if !ok {
		return ""
	}
	var dropped []string
	for _, text := range value.given {
		if text != value.String() && !slices.Contains(dropped, words.Quote(text)) {
			dropped = append(dropped, words.Quote(text))
		}
	}
	if dropped == nil {
		return ""
	}
	note := fmt.Sprintf("--%s is repeated: using %s and dropping %s.",
		flag.Name, words.Quote(value.String()), words.List(dropped, "and"))
	if setting.Named(flag.Name) != nil {
		note += " For several values, give one list with commas."
	}
	return note + "\n"
}
