package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
	"github.com/gossiplab/gossiplab/internal/site"
	"github.com/gossiplab/gossiplab/internal/site/lesson"
)

// courseFlags are the flags on lessons, which the commands site and serve share.
type courseFlags struct {
	lessons, keep       string
	noAnswers, isStrict bool
}

func (f *courseFlags) addTo(cmd *cobra.Command, lessonsHelp string) {
	cmd.Flags().StringVar(&f.lessons, "lessons", "", lessonsHelp)
	cmd.Flags().StringVar(&f.keep, "keep", "all",
		"Keep only the built-in lessons in `LIST`, such as phone-calls,memory, or none")
	cmd.Flags().BoolVar(&f.noAnswers, "no-answers", false, "Leave out the answers of every lesson")
	cmd.Flags().BoolVar(&f.isStrict, "strict", false, "Refuse lessons in which anything cannot be shown as written")
}

func (f *courseFlags) areGiven() bool { return *f != courseFlags{keep: "all"} }

func (f *courseFlags) course() (site.Course, error) {
	course, err := site.NewCourse(f.lessons, f.keep)
	course.NoAnswers, course.IsStrict = f.noAnswers, f.isStrict
	return course, err
}

// reportEdition prints each notice and mistake from building the lessons, and returns an error that counts the
// mistakes.
func reportEdition(to io.Writer, edition site.CourseSite, err error) error {
	for _, notice := range edition.Notices {
		fmt.Fprintln(to, "note:", notice)
	}
	if mistakes, ok := errors.AsType[lesson.Mistakes](err); ok {
		fmt.Fprintln(to, mistakes)
		return setting.Refuse("lessons", "the folder has %s", words.Counted(len(mistakes), "mistake"))
	}
	if err != nil {
		return setting.Refuse("lessons", "%v", err)
	}
	return nil
}
