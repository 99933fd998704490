package filming

import (
	"slices"

	"github.com/gossiplab/gossiplab/internal/picture/film"
)

// PartRequest asks for a part of the picture other than the film.
type PartRequest struct {
	Name film.PartName `json:"name"`
	// Node is the selected node, and Walk the followed walk. A part that depends on neither ignores them.
	Node int32 `json:"node"`
	Walk int32 `json:"walk"`
}

// PartInfo has the numbers and words that the page shows beside a part. Each field belongs to one part.
type PartInfo struct {
	Reach *Reach `json:"reach,omitempty"`
	// Trees counts the trees that the algorithm grew itself.
	Trees int `json:"trees,omitempty"`
	// MatrixNotes say what the matrix bins or leaves out.
	MatrixNotes []string `json:"matrixNotes,omitempty"`
	// UsedEdges is the share of all edges that have carried a call, at the start and after each step.
	UsedEdges []float64 `json:"usedEdges,omitempty"`
	Hops      []Hop     `json:"hops,omitempty"`
	// Scale is the extent of the grid of calls, and HasLostCalls says whether it shows any.
	Scale        *film.CallScale `json:"scale,omitempty"`
	HasLostCalls bool            `json:"hasLostCalls,omitempty"`
}

// Part makes one of the film.Parts of the last film, and returns it encoded.
func (r *Run) Part(request PartRequest) ([]byte, PartInfo) {
	var part any
	var info PartInfo
	switch request.Name {
	case "focus":
		part, info.Reach = r.Focus(request.Node)
	case "trees":
		trees := r.Trees()
		part, info.Trees = trees, len(trees.Spreads)
	case "matrix":
		part, info.MatrixNotes = r.Matrix()
	case "spokes":
		part, info.UsedEdges = r.Spokes(request.Node)
	case "trail":
		part, info.Hops = r.Trail(request.Walk)
	case "calls":
		grid := r.Calls()
		part, info.Scale = grid, new(grid.Scale(r.steps))
		info.HasLostCalls = slices.ContainsFunc(grid.Cells, func(cell film.CallCell) bool { return cell.Lost > 0 })
	default:
		panic("filming: no way to make the part " + request.Name)
	}
	return film.Encode(part), info
}
