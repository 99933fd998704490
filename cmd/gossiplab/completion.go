package main

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/gossiplab/gossiplab/internal/sim/setting"
)

// flagWords lists the values to complete for flags that are not settings.
var flagWords = map[string][]string{
	"run --format":   {"table", "json", "csv"},
	"graph --format": {"table", "json"},
	"run --header":   {"yes", "no"},
	"graph --header": {"yes", "no"},
}

// completeValues sets up shell completion of each flag's values. File names are completed only for flags that
// take a file.
func completeValues(root *cobra.Command) {
	for _, cmd := range root.Commands() {
		cmd.ValidArgsFunction = cobra.NoFileCompletions
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			if wanted, _ := pflag.UnquoteUsage(flag); wanted == "FILE" || wanted == "DIR" {
				return
			}
			complete := cobra.FixedCompletions(
				flagWords[cmd.Name()+" --"+flag.Name],
				cobra.ShellCompDirectiveNoFileComp,
			)
			if s := setting.Named(flag.Name); s != nil {
				complete = completeList(s.Words)
			}
			// It fails only for a flag that is missing or already has a completion function.
			_ = cmd.RegisterFlagCompletionFunc(flag.Name, complete)
		})
	}
}

// completeList completes the last item of a list.
func completeList(allowed []string) cobra.CompletionFunc {
	return func(_ *cobra.Command, _ []string, typed string) (completions []string, _ cobra.ShellCompDirective) {
		earlier := typed[:strings.LastIndex(typed, ",")+1]
		for _, word := range allowed {
			if strings.HasPrefix(earlier+word, typed) && !slices.Contains(strings.Split(earlier, ","), word) {
				completions = append(completions, earlier+word)
			}
		}
		return completions, cobra.ShellCompDirectiveNoFileComp
	}
}
