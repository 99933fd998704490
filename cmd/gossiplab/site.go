package main

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
	"github.com/gossiplab/gossiplab/internal/site"
)

func newSiteCommand() *cobra.Command {
	var lessons, out string
	cmd := &cobra.Command{
		Use:   "site",
		Short: "Write a copy of the site, with your own lessons if you have any",
		Args:  refuseArguments,
		RunE:  func(cmd *cobra.Command, _ []string) error { return writeSite(cmd, lessons, out) },
	}
	cmd.Flags().StringVar(&lessons, "lessons", "", "Add the Markdown files in `DIR` as lessons")
	cmd.Flags().StringVar(&out, "out", "", "Write the site to `DIR`, which is new, empty or an earlier copy")
	return cmd
}

func writeSite(cmd *cobra.Command, lessons, out string) error {
	if out == "" {
		return setting.Refuse("out", "it is missing; name the folder to write, as in --out site")
	}
	entries, _ := os.ReadDir(out)
	if _, err := os.Stat(filepath.Join(out, "gossip-lab.js")); len(entries) > 0 && err != nil {
		return setting.Refuse("out", "%s holds other files; use a new or empty folder, or an earlier copy of the site", out)
	}
	if _, err := os.ReadDir(lessons); lessons != "" && err != nil {
		return refuseFile("lessons", lessons, err)
	}

	installed, err := site.Installed(cmd.Context(), cmd.ErrOrStderr())
	if err != nil {
		return err
	}
	files, err := site.Read(installed)
	if err != nil {
		return err
	}
	added := 0
	if lessons != "" {
		if files, added, err = files.WithLessons(os.DirFS(lessons), lessons); err != nil {
			return setting.Refuse("lessons", "%v", err)
		}
	}
	if err := files.Write(out); err != nil {
		return refuseFile("out", out, err)
	}
	fmt.Fprintf(cmd.OutOrStdout(), "Wrote the site to %s, with %s of yours. To see it: gossiplab serve --site %s\n", out, words.Counted(added, "lesson"), out)
	return nil
}
