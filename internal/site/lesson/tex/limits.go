package tex

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"

	"github.com/gossiplab/gossiplab/internal/sim/words"
)

const (
	// maxInlineBytes is how far the end of a formula in a sentence, or of a macro's argument, is looked for.
	maxInlineBytes = 20_000
	// maxFormulaBytes and maxExpansions hold for one formula.
	maxFormulaBytes, maxExpansions = 100_000, 2000
	// maxGrowth holds for a lesson, so that a few short lines cannot stand for gigabytes of TeX.
	maxGrowth = 2_000_000
)

var (
	errLong   = fmt.Errorf("a formula may have at most %s bytes; split it", words.Count(maxFormulaBytes))
	errGrowth = fmt.Errorf("macros and references may add at most %s bytes to a lesson", words.Count(maxGrowth))
)

// Grow counts bytes that a macro or a reference adds to the lesson, and fails once there are too many.
func (s *Scope) Grow(bytes int) error {
	s.growth += bytes
	if s.growth > maxGrowth {
		return errGrowth
	}
	return nil
}

// columnPairs matches the number that alignat takes. Temml makes that many columns, however few the rows have.
var columnPairs = regexp.MustCompile(`align(?:ed)?at\*?\}\s*\{\s*([^}]*?)\s*\}`)

// checkSize refuses TeX that temml would take too long over.
func checkSize(tex string) error {
	if len(tex) > maxFormulaBytes {
		return errLong
	}
	for _, match := range columnPairs.FindAllStringSubmatch(tex, -1) {
		if pairs, err := strconv.Atoi(match[1]); err != nil || pairs > 100 {
			return errors.New("alignat takes a number of column pairs, up to 100")
		}
	}
	return nil
}
