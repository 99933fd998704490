package rng

import "github.com/gossiplab/gossiplab/internal/sim/portable"

// Trials finds the successes in a long row of independent coin flips by jumping
// from one to the next (Batagelj and Brandes, 2005), in time linear in their number.
// A jump is an exponential variate from a ziggurat (Marsaglia and Tsang, 2000).
type Trials struct {
	meanGap float64
	// gap has, for each layer of the ziggurat, the factor that turns 53 random bits into a jump.
	gap [layers]float64
}

const (
	layers    = 256
	tailStart = 7.69711747013104972      // where the ziggurat's tail begins
	layerArea = 0.0039496598225815571993 // the area of each of its layers
)

// Layer i is width[i] wide and lies between height[i] and height[i+1]; a point
// below inside[i] is under the curve whatever its height.
var width, height, inside = ziggurat()

func ziggurat() (width, height [layers + 1]float64, inside [layers]int64) {
	width[0], width[1] = tailStart+1, tailStart
	height[1] = layerArea / (tailStart + 1)
	for i := 2; i < layers; i++ {
		height[i] = height[i-1] + layerArea/width[i-1]
		width[i] = -portable.Ln(height[i])
	}
	height[layers] = 1
	for i := range inside {
		inside[i] = int64(width[i+1] / width[i] * 0x1p53)
	}
	return width, height, inside
}

// NewTrials prepares flips that succeed with probability 0 ≤ p < 1.
func NewTrials(p float64) *Trials {
	// The cap keeps jumps within int64; one that long passes the end of any row.
	t := &Trials{meanGap: 1e16}
	if p > 1e-16 {
		t.meanGap = -1 / portable.LnOneMinus(p)
	}
	for i := range t.gap {
		t.gap[i] = width[i] * 0x1p-53 * t.meanGap
	}
	return t
}

// Append flips a coin for each number in [from, to) and appends the successes.
func (t *Trials) Append(successes []int32, key Key, from, to int) []int32 {
	// The loop is unrolled to four jumps with one branch. Each iteration is costly in Go's WebAssembly,
	// and natively the processor overlaps the four.
	for at := int64(from) - 1; ; key = key.Skip(4) {
		k0, k1, k2, k3 := key.At(0), key.At(1), key.At(2), key.At(3)
		j0, j1, j2, j3 := t.quickJump(k0), t.quickJump(k1), t.quickJump(k2), t.quickJump(k3)
		if excess(k0)&excess(k1)&excess(k2)&excess(k3) >= 0 {
			j0, j1, j2, j3 = t.correctJump(j0, k0), t.correctJump(j1, k1), t.correctJump(j2, k2), t.correctJump(j3, k3)
		}
		a0, a1, a2, a3 := at+j0, at+j0+j1, at+j0+j1+j2, at+j0+j1+j2+j3
		at = a3
		if at < int64(to) {
			successes = append(successes, int32(a0), int32(a1), int32(a2), int32(a3))
			continue
		}
		for _, last := range [...]int64{a0, a1, a2} {
			if last < int64(to) {
				successes = append(successes, int32(last))
			}
		}
		return successes
	}
}

// excess is negative for the 98% of keys whose point lies inside its layer, where quickJump is correct.
func excess(key Key) int64 { return int64(key>>11) - inside[uint8(key)] }

func (t *Trials) quickJump(key Key) int64 {
	return 1 + int64(float64(int64(key>>11))*t.gap[uint8(key)])
}

// correctJump returns the result of quickJump if that is correct for the key, and otherwise computes the jump in
// full.
func (t *Trials) correctJump(jump int64, key Key) int64 {
	if excess(key) < 0 {
		return jump
	}
	return t.slowJump(key)
}

//go:noinline
func (t *Trials) slowJump(key Key) int64 { return 1 + int64(exponential(key)*t.meanGap) }

// exponential draws an exponential variate with mean 1 by the full ziggurat method.
func exponential(key Key) float64 {
	for ; ; key = key.At(1) {
		layer := int(uint8(key))
		x := float64(key.Float() * width[layer])
		if int64(key>>11) < inside[layer] {
			return x
		}
		u := key.At(0).Float()
		if layer == 0 {
			return tailStart - portable.Ln(1-u)
		}
		if isUnderCurve(layer, x, height[layer]+float64(u*(height[layer+1]-height[layer]))) {
			return x
		}
	}
}

// isUnderCurve reports whether y < e⁻ˣ, for a point in the wedge of a layer. A Taylor series at the wedge's upper
// corner decides nearly all points without a logarithm, with a margin far above rounding errors.
func isUnderCurve(layer int, x, y float64) bool {
	d := x - width[layer+1]
	below := height[layer+1] * (1 - d + d*d*(0.5-d*(1.0/6)))
	if y < below-1e-9 {
		return true
	}
	return y < below+d*d*d*d*(1.0/24)+1e-9 && portable.Ln(y) < -x
}
