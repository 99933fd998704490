package main

import (
	"cmp"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/gossiplab/gossiplab/internal/interrupt"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
	"github.com/gossiplab/gossiplab/internal/site"
)

func newSiteCommand() *cobra.Command {
	var flags courseFlags
	var out string
	var isPackage bool
	cmd := &cobra.Command{
		Use:   "site",
		Short: "Write a copy of the site, with your own lessons if you have any",
		Args:  refuseArguments,
		RunE:  func(cmd *cobra.Command, _ []string) error { return writeSite(cmd, flags, out, isPackage) },
	}
	flags.addTo(cmd, "Add the Markdown files in `DIR` as lessons")
	cmd.Flags().StringVar(&out, "out", "", "Write the site to `DIR`, which is new, empty or an earlier copy")
	cmd.Flags().BoolVar(&isPackage, "scorm", false, "Write a SCORM 1.2 package for a course system, to --out FILE.zip")
	return cmd
}

func writeSite(cmd *cobra.Command, flags courseFlags, out string, isPackage bool) error {
	if out == "" && !isPackage {
		return setting.Refuse("out", "it is missing; name the folder to write, as in --out site")
	}
	course, err := flags.course()
	if err != nil {
		return err
	}
	check, write := course.CheckOutputFolder, site.Files.Replace
	if isPackage {
		check, write = site.CheckPackagePath, site.Files.WriteZip
	}
	if err := check(out); err != nil {
		return err
	}

	installed, err := site.Installed(cmd.Context(), cmd.ErrOrStderr())
	if err != nil {
		return err
	}
	publisher, err := interrupt.Await(cmd.Context(), func() (*site.Publisher, error) {
		return site.NewPublisher(installed, course)
	})
	if err != nil {
		return err
	}
	edition, err := interrupt.Await(cmd.Context(), publisher.Publish)
	if isPackage && err == nil {
		err = edition.Package(course)
	}
	if err := cmp.Or(cmd.Context().Err(), reportEdition(cmd.ErrOrStderr(), edition, err)); err != nil {
		return err
	}
	if err := write(edition.Files, cmd.Context(), out); err != nil {
		return cmp.Or(cmd.Context().Err(), refuseFile("out", out, err))
	}
	done := "Wrote the site to %s, with %s of yours. To see it: gossiplab serve --site %[1]s\n"
	if isPackage {
		done = "Wrote a SCORM 1.2 package to %s, with %s of yours. Upload it to your course system as it is.\n" +
			"In Moodle, keep the grading method \"Highest grade\" and the maximum grade 100: it cuts scores off, and does not scale them.\n" +
			"Each new attempt gives new first tries, so allow one attempt if they should count.\n"
	}
	fmt.Fprintf(cmd.OutOrStdout(), done, words.Printable(out), words.Counted(edition.Added, "lesson"))
	return nil
}
