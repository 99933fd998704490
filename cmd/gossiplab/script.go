package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/script"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
	"github.com/gossiplab/gossiplab/internal/site/rerun"
	"github.com/gossiplab/gossiplab/internal/study/autograder"
	"github.com/gossiplab/gossiplab/internal/study/grade"
)

func readScript(path string, stdin io.Reader) (string, error) {
	if path == standardStream {
		return grade.ReadScript(stdin)
	}
	return autograder.ReadScriptFile(path)
}

// addScript compiles the script of --script or of a link, and makes it one of the algorithms.
func (f *runFlags) addScript(cmd *cobra.Command, r *rerun.Runs) (err error) {
	name := cmp.Or(f.script, "the link's script")
	if f.script != "" {
		if r.Source, err = readScript(f.script, cmd.InOrStdin()); err != nil {
			return refuseFile("script", name, err)
		}
	}
	algorithms, _ := setting.Named(setting.Algorithm).ParseList(r.Given[setting.Algorithm])
	isListed := slices.Contains(algorithms, setting.Value{Word: protocol.Script.Name})
	if f.script == "" && (r.Source == "" || !isListed) {
		if isListed {
			return setting.Refuse(setting.Algorithm, "script needs a script; add --script FILE")
		}
		return nil
	}
	r.Program = script.Compile(r.Source)
	if r.Program.Err != nil {
		return refuseFile("script", name, r.Program.Err)
	}
	if recorded := r.Given[setting.Script]; recorded != "" && recorded != r.Program.ID {
		r.Report += fmt.Sprintf("The settings are those of another script (%s); running %s (%s).\n",
			words.Quote(recorded), name, r.Program.ID)
	}
	if !isListed {
		r.Given[setting.Algorithm] = strings.TrimSuffix(protocol.Script.Name+","+r.Given[setting.Algorithm], ",")
	}
	return nil
}
