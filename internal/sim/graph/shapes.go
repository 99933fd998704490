package graph

import "math"

// shape stores the graph in which later(v, add) names v's higher-numbered
// neighbours. Numbers of n and above are left out, so every shape takes any n.
func shape(n int, later func(v int, add func(w int))) Graph {
	return store(n, func(yield func(int32, []int32) bool) {
		var row []int32
		add := func(w int) {
			if w < n {
				row = append(row, int32(w))
			}
		}
		for v := range n {
			row = row[:0]
			later(v, add)
			if !yield(int32(v), row) {
				return
			}
		}
	})
}

func ring(s Spec) Graph {
	return shape(s.N, func(v int, add func(int)) {
		add(v + 1)
		if v == 0 && s.N > 2 {
			add(s.N - 1)
		}
	})
}

// GridWidth is the length of a row of the grid on n nodes.
func GridWidth(n int) int { return int(math.Ceil(math.Sqrt(float64(n)))) }

func grid(s Spec) Graph {
	width := GridWidth(s.N)
	return shape(s.N, func(v int, add func(int)) {
		if (v+1)%width != 0 {
			add(v + 1)
		}
		add(v + width)
	})
}

func hypercube(s Spec) Graph {
	return shape(s.N, func(v int, add func(int)) {
		for bit := 1; bit < s.N; bit *= 2 {
			if v&bit == 0 {
				add(v | bit)
			}
		}
	})
}

func star(s Spec) Graph {
	return shape(s.N, func(v int, add func(int)) {
		for w := 1; v == 0 && w < s.N; w++ {
			add(w)
		}
	})
}

// barbell joins two cliques by the edge between nodes n/2 − 1 and n/2.
func barbell(s Spec) Graph {
	half := s.N / 2
	return shape(s.N, func(v int, add func(int)) {
		end := s.N
		if v < half {
			end = max(half, v+2)
		}
		for w := v + 1; w < end; w++ {
			add(w)
		}
	})
}
