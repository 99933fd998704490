package graph

import (
	"fmt"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/gossiplab/gossiplab/internal/sim/rng"
)

func build(t *testing.T, spec Spec) Graph {
	t.Helper()
	spec, err := spec.Resolve()
	if err != nil {
		t.Fatal(err)
	}
	return spec.Build()
}

// checkFit is a chi-squared test at the 0.1% level. Cells with a small expected count are pooled.
func checkFit(t *testing.T, observed, expected []float64) {
	t.Helper()
	var statistic, cells, pooledObserved, pooledExpected float64
	for i := range expected {
		pooledObserved, pooledExpected = pooledObserved+observed[i], pooledExpected+expected[i]
		if pooledExpected >= 10 {
			statistic += (pooledObserved - pooledExpected) * (pooledObserved - pooledExpected) / pooledExpected
			cells, pooledObserved, pooledExpected = cells+1, 0, 0
		}
	}
	if p := (distuv.ChiSquared{K: cells - 1}).Survival(statistic); !(p > 0.001) {
		t.Errorf("χ² = %.1f on %v cells, p = %.2g", statistic, cells, p)
	}
}

func TestGNPDegreesAreBinomial(t *testing.T) {
	for _, spec := range []Spec{{N: 50_000, Degree: 1.5}, {N: 50_000, Degree: 30}, {N: 60_000, Degree: 250}, {N: 2000, Degree: 1500}} {
		spec.Model, spec.Seed = GNP, 1
		g, law := build(t, spec), distuv.Binomial{N: float64(spec.N - 1), P: spec.Degree / float64(spec.N)}
		observed, expected := make([]float64, spec.N), make([]float64, spec.N)
		for v := range spec.N {
			observed[g.Degree(int32(v))]++
			expected[v] = float64(spec.N) * law.Prob(float64(v))
		}
		checkFit(t, observed, expected)
	}
}

func TestEveryGNPGraphOnFourNodesHasItsProbability(t *testing.T) {
	const runs, p = 40_000, 0.4
	observed, expected := make([]float64, 64), make([]float64, 64)
	for seed := range uint64(runs) {
		edges := 0
		for v, row := range build(t, Spec{Model: GNP, N: 4, Degree: 4 * p, Seed: seed}).Rows {
			for _, w := range row {
				edges |= 1 << (w*(w-1)/2 + v)
			}
		}
		observed[edges]++
	}
	for edges := range expected {
		expected[edges] = runs
		for bit := range 6 {
			expected[edges] *= []float64{1 - p, p}[edges>>bit&1]
		}
	}
	checkFit(t, observed, expected)
}

func TestEveryGNPEdgeIsEquallyFrequent(t *testing.T) {
	const n, runs, degree = 60, 5000, 1.2
	observed := make([]float64, n*(n-1)/2)
	for seed := range uint64(runs) {
		for v, row := range build(t, Spec{Model: GNP, N: n, Degree: degree, Seed: seed}).Rows {
			for _, w := range row {
				observed[w*(w-1)/2+v]++
			}
		}
	}
	checkFit(t, observed, slices.Repeat([]float64{runs * degree / n}, len(observed)))
}

func TestAllFifteenPairingsOfSixStubsAreEquallyLikely(t *testing.T) {
	const runs = 30_000
	counts := map[string]float64{}
	for seed := range uint64(runs) {
		partner := pairing(6, rng.New(seed, rng.Graph))
		for stub, other := range partner {
			if int(other) == stub || int(partner[other]) != stub {
				t.Fatalf("%v is not a pairing", partner)
			}
		}
		counts[fmt.Sprint(partner)]++
	}
	var observed []float64
	for _, count := range counts {
		observed = append(observed, count)
	}
	if len(observed) != 15 {
		t.Fatalf("%d pairings arose", len(observed))
	}
	checkFit(t, observed, slices.Repeat([]float64{runs / 15}, 15))
}

func TestRegularKeepsLoopsAndParallelEdges(t *testing.T) {
	g := build(t, Spec{Model: Regular, N: 5, Degree: 40, Seed: 2})
	ends, loops := make([]int, 5), 0
	for v, row := range g.Rows {
		for _, w := range row {
			ends[v]++
			ends[w]++
			if v == w {
				loops++
			}
		}
	}
	if !slices.Equal(ends, []int{40, 40, 40, 40, 40}) || loops == 0 || g.HasMoreNeighboursThan(0, 5) {
		t.Errorf("degrees %v with %d loops", ends, loops)
	}
}

func TestDialsAreUniformOverTrueNeighbours(t *testing.T) {
	for _, model := range []string{GNP, Complete} {
		g := build(t, Spec{Model: model, N: 40, Degree: 12, Seed: 1})
		var neighbours []int32
		for v, row := range g.Rows {
			if v == 7 {
				neighbours = append(neighbours, row...)
			} else if slices.Contains(row, 7) {
				neighbours = append(neighbours, v)
			}
		}
		dial, observed := g.Dialer(rng.New(1, rng.Dial)), make([]float64, len(neighbours))
		for range 1000 * len(neighbours) {
			observed[slices.Index(neighbours, dial.Dial(7))]++
		}
		checkFit(t, observed, slices.Repeat([]float64{1000}, len(neighbours)))
	}
}

func TestAStreamedGraphDialsLikeAStoredOne(t *testing.T) {
	for _, degree := range []float64{0.8, 9, 70, 600} {
		spec := Spec{N: 900, Degree: degree, Seed: 5}
		key := rng.New(5, rng.Dial)
		stored, streamed := store(spec.N, gnpRows(spec)).Dialer(key), stream(spec).Dialer(key)
		spec.Threads = 3
		spec.FirstDials = ReadFirstDials(spec.WriteFirstDials())
		precomputed := gnp(spec).Dialer(key)
		// Nodes dial at different rates, so refills find them at different places.
		for round := range 3 * window {
			for v := range int32(spec.N) {
				if round%(1+int(v)%5) != 0 {
					continue
				}
				if want, got := stored.Dial(v), streamed.Dial(v); got != want || precomputed.Dial(v) != want {
					t.Fatalf("degree %v, round %d: node %d dials %d, want %d", degree, round, v, got, want)
				}
			}
		}
	}
}

func TestDiallingAllAtOnceEqualsDiallingOneByOne(t *testing.T) {
	key, sparse, dense := rng.New(5, rng.Dial), Spec{N: 100, Degree: 1.5, Seed: 5}, Spec{N: 100, Degree: 30, Seed: 5}
	for _, g := range []Graph{complete(100), gnp(sparse), gnp(dense), stream(sparse), stream(dense)} {
		single, all, callees := g.Dialer(key), g.Dialer(key), make([]int32, 100)
		for round := range 3 * window {
			if round == window+3 && single.Dial(7) != all.Dial(7) {
				t.Fatalf("%T: node 7 dials another neighbour out of turn", g)
			}
			all.DialAll(callees)
			for v, got := range callees {
				if want := single.Dial(int32(v)); got != want {
					t.Fatalf("%T, round %d: node %d dials %d, want %d", g, round, v, got, want)
				}
			}
		}
	}
}

func TestPaddedListsAreCorrectOrOverflowInRecycledMemory(t *testing.T) {
	for seed := range uint64(60) {
		spec := Spec{N: 20 + int(seed*7%50), Degree: float64(1 + seed%19), Seed: seed}
		want, longest := store(spec.N, gnpRows(spec)), 0
		for v := range int32(spec.N) {
			longest = max(longest, want.Degree(v))
		}
		for capacity := 1; capacity < longest; capacity++ {
			if storePadded(spec.N, capacity, gnpRowMaker(spec)) != nil {
				t.Fatalf("seed %d: a list of %d fits in a capacity of %d", seed, longest, capacity)
			}
		}
		got := storePadded(spec.N, longest, gnpRowMaker(spec))
		for v := range int32(spec.N) {
			if !slices.Equal(got.list(v), want.list(v)) || got.Edges() != want.Edges() {
				t.Fatalf("seed %d: node %d has %v, want %v", seed, v, got.list(v), want.list(v))
			}
		}
		Recycle(got)
	}
}

func TestShapesHaveTheirEdges(t *testing.T) {
	for _, c := range []struct {
		model    string
		n, edges int
	}{
		{Ring, 2, 1}, {Ring, 9, 9}, {Grid, 9, 12}, {Grid, 7, 8}, {"hypercube", 16, 32}, {"hypercube", 5, 5},
		{"star", 9, 8}, {Barbell, 10, 21}, {Barbell, 2, 1}, {Barbell, 7, 10}, {"preferential", 50, 97}, {Complete, 9, 36},
	} {
		g := build(t, Spec{Model: c.model, N: c.n, Degree: AutoDegree})
		if parts := Components(g, nil).Count; int(g.Edges()) != c.edges || parts != 1 {
			t.Errorf("%s on %d nodes has %d edges and %d components, want %d and 1",
				c.model, c.n, g.Edges(), parts, c.edges)
		}
	}
}

func TestPreferentialAttachmentHasThePowerLawOfItsModel(t *testing.T) {
	const n = 40_000
	g := build(t, Spec{Model: "preferential", N: n, Degree: 4, Seed: 1})
	observed, expected := make([]float64, 30), make([]float64, 30)
	for v := range int32(n) {
		if k := g.Degree(v); k < 30 {
			observed[k]++
		}
	}
	for k := 2.0; k < 30; k++ {
		expected[int(k)] = n * 12 / (k * (k + 1) * (k + 2))
	}
	checkFit(t, observed, expected)
}

func TestResolve(t *testing.T) {
	for _, c := range []struct {
		spec Spec
		want string
	}{
		{Spec{Model: GNP, N: 1024, Degree: AutoDegree}, "gnp 100"},
		{Spec{Model: GNP, N: 16, Degree: AutoDegree}, "complete 15"},
		{Spec{Model: GNP, N: 100, Degree: 99}, "complete 99"},
		{Spec{Model: Regular, N: 100, Degree: CompleteDegree}, "complete 99"},
		{Spec{Model: Regular, N: 1000, Degree: AutoDegree}, "regular 99"},
		{Spec{Model: Regular, N: 1001, Degree: AutoDegree}, "regular 100"},
		{Spec{Model: Regular, N: 5, Degree: 3}, "a regular graph needs n × degree to be even, and 5 × 3 is odd; use degree 2 or 4"},
	} {
		spec, err := c.spec.Resolve()
		got := fmt.Sprint(spec.Model, " ", spec.Degree)
		if err != nil {
			got = err.Error()
		}
		if got != c.want {
			t.Errorf("%+v gives %q, want %q", c.spec, got, c.want)
		}
	}
}

func TestLargestComponentKeepsNamesAndEdges(t *testing.T) {
	own := &UserGraph{
		Graph: FromEdges(6, [][2]int32{{0, 4}, {1, 3}, {3, 5}}),
		Names: []string{"a", "b", "c", "d", "e", "f"},
	}
	largest := own.LargestComponent()
	if Components(own, nil).Count != 3 || !slices.Equal(largest.Names, []string{"b", "d", "f"}) ||
		largest.Degree(1) != 2 {
		t.Errorf("got %v with %d edges", largest.Names, largest.Edges())
	}
	if own.Fingerprint() == largest.Fingerprint() {
		t.Error("two graphs share a fingerprint")
	}
}
