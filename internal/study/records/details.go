package records

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/task"
)

// Detail is a kind of CSV file about a single run, such as the trace of its calls.
type Detail struct {
	// Name is the flag that asks for the file. Kind ("a trace") and Holds ("every call") describe it in messages.
	Name, Kind, Holds string
	header            string
	// writeRows ignores write errors, because the buffer keeps the first one and Flush returns it.
	writeRows func(out *bufio.Writer, r *run.Run, steps int)
}

// Details lists the kinds of detail file.
var Details = []Detail{
	{"trace", "a trace", "every call", "step,phase,caller,callee,flow,carries", writeTrace},
	{"curve", "a curve", "the costs and knowledge after each step", curveHeader, writeCurve},
	{"roles", "a list of roles", "the source, roots, leaders and failed nodes", "node,role,step", writeRoles},
}

const curveHeader = "step,phase,calls,packets,known,sent,exact"

// IsHeader reports whether a file that starts with the line is of this kind.
func (d Detail) IsHeader(line string) bool {
	return strings.TrimSuffix(strings.TrimSuffix(line, "\n"), errorColumn) == d.header
}

// Write writes the file for the first steps of a run.
func (d Detail) Write(w io.Writer, r *run.Run, steps int) error {
	out := bufio.NewWriterSize(w, 1<<16)
	header := d.header
	if header == curveHeader && hasError(r) {
		header += errorColumn
	}
	fmt.Fprintln(out, header)
	d.writeRows(out, r, steps)
	return out.Flush()
}

func writeTrace(out *bufio.Writer, r *run.Run, steps int) {
	for i, step := range r.Steps[:steps] {
		start := strconv.Itoa(i+1) + "," + step.Stage.Phase + ","
		for call := range step.All {
			row := append(out.AvailableBuffer(), start...)
			row = append(strconv.AppendInt(row, int64(call.Caller), 10), ',')
			row = append(strconv.AppendInt(row, int64(call.Callee), 10), ',')
			row = append(append(row, call.Flow.String()...), ',')
			row = append(append(row, step.Carries(call)...), '\n')
			_, _ = out.Write(row)
		}
	}
}

// errorColumn is the last column of the curve for a task that measures an error, such as averaging.
const errorColumn = ",error"

func hasError(r *run.Run) bool { return slices.Contains(r.Algorithm.Task.Fields, "error") }

func writeCurve(out *bufio.Writer, r *run.Run, steps int) {
	for _, p := range r.Curve(steps) {
		fmt.Fprintf(out, "%d,%s,%d,%d,%s,%d,%t",
			p.Step, p.Phase, p.Calls, p.Packets, formatFloat(p.Known), p.Sent, p.Exact)
		if hasError(r) {
			fmt.Fprint(out, ",", p.Error)
		}
		_ = out.WriteByte('\n')
	}
}

func writeRoles(out *bufio.Writer, r *run.Run, _ int) {
	for _, role := range r.Roles() {
		step := ""
		if role.Role == task.Failed {
			step = strconv.Itoa(role.Step)
		}
		fmt.Fprintf(out, "%d,%s,%s\n", role.Node, role.Role, step)
	}
}
