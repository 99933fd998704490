package lesson

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
)

// placeholderParser reads {{FIELD SETTINGS}} and {{check CLAIM}}.
type placeholderParser struct{}

func (placeholderParser) Trigger() []byte { return []byte("{") }

func (placeholderParser) Parse(_ ast.Node, reader text.Reader, _ parser.Context) ast.Node {
	if line, _ := reader.PeekLine(); !bytes.HasPrefix(line, []byte("{{")) {
		return nil
	}
	reader.Advance(len("{{"))
	source, closed := readUntil(reader, func(line []byte) int { return bytes.Index(line, []byte("}}")) })
	if !closed {
		return &snippet{resolve: func(*document, *snippet) error {
			return errors.New(`{{ has no closing }}; for the braces themselves, write \{\{`)
		}}
	}
	reader.Advance(len("}}"))
	return &snippet{source: oneLine(source), plain: "…", resolve: (*document).resolvePlaceholder}
}

func (d *document) resolvePlaceholder(s *snippet) (err error) {
	if claim, isClaim := strings.CutPrefix(s.source, "check "); isClaim {
		s.plain, err = "", d.check(claim)
	} else {
		var value measurement
		value, err = d.measure(s.source)
		s.html, s.plain = value.String(), value.String()
	}
	if err != nil {
		return fmt.Errorf("{{%s}}: %w", s.source, err)
	}
	return nil
}

// The spaces tell a comparison from the equals sign of a setting.
var comparison = regexp.MustCompile(` (<=|>=|<|>|=) `)

// check tests a chain of comparisons, such as 4 < calls_per_node &runs=20 < 5.
func (d *document) check(claim string) error {
	signs := comparison.FindAllStringSubmatch(claim, -1)
	if signs == nil {
		return errors.New("a claim compares values by <, <=, =, >= or >, with a space on each side")
	}
	var left float64
	for i, side := range comparison.Split(claim, -1) {
		right, err := d.sum(side)
		if err != nil {
			return err
		}
		if i > 0 && !holds(left, signs[i-1][1], right) {
			return fmt.Errorf("the claim is false: the runs give %.6g %s %.6g", left, signs[i-1][1], right)
		}
		left = right
	}
	return nil
}

func holds(left float64, sign string, right float64) bool {
	return left < right && sign[0] == '<' || left > right && sign[0] == '>' || left == right && strings.HasSuffix(sign, "=")
}

func (d *document) sum(side string) (sum float64, err error) {
	for term := range strings.SplitSeq(side, " + ") {
		product, err := d.product(term)
		if err != nil {
			return 0, err
		}
		sum += product
	}
	return sum, nil
}

// product multiplies numbers and measurements, as in 2 * steps.
func (d *document) product(term string) (float64, error) {
	product := 1.0
	for factor := range strings.SplitSeq(term, " * ") {
		number, err := strconv.ParseFloat(factor, 64)
		if err != nil {
			value, err := d.measure(factor)
			if err != nil {
				return 0, err
			}
			number = value.number
		}
		product *= number
	}
	return product, nil
}
