package edgelist

import (
	"bufio"
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/gossiplab/gossiplab/internal/files/graphfile/core"
	"github.com/gossiplab/gossiplab/internal/files/textfile"
)

// CSVHeader is the first line that WriteCSV writes.
const CSVHeader = "Source,Target\n"

// WritePlain writes lines of two node numbers.
func WritePlain(out *bufio.Writer, g core.Export) (warnings []string) {
	var lost []string
	if g.Names != nil {
		lost = append(lost, "the nodes' names")
	}
	if isolated := g.WriteEdges(out, "", " ", "\n", nil); len(isolated) > 0 {
		lost = append(lost, core.Plural(len(isolated), "isolated node"))
	}
	if lost == nil {
		return nil
	}
	list := strings.Join(lost, " and ")
	return []string{"Lines of two node numbers leave out " + list + "; a file named .csv or .graphml keeps everything."}
}

// WriteCSV keeps the names, and gives an isolated node a row with a blank Target.
func WriteCSV(out *bufio.Writer, g core.Export) (warnings []string) {
	var cells []string
	for _, name := range g.Names {
		cells = append(cells, textfile.Cell(name, "#%/`({ ")) // these would start a comment or a tuple, or end a name
	}
	if i := slices.IndexFunc(g.Names, textfile.IsFormula); i >= 0 {
		warnings = append(warnings, "Names such as "+core.Quote(g.Names[i])+" got a ' in front, so that no "+
			"spreadsheet runs them as formulas; a file named .graphml keeps them as they are.")
	}
	fmt.Fprint(out, CSVHeader)
	for _, node := range g.WriteEdges(out, "", ",", "\n", cells) {
		fmt.Fprintf(out, "%s,\n", cmp.Or(core.Words(cells).At(node), strconv.Itoa(node)))
	}
	return warnings
}
