package failure

import "testing"

func TestChosenBlocksAreSpelledAsTheyAreRead(t *testing.T) {
	for _, c := range []struct {
		n, blocks int
		isChosen  func(block int) bool
		want      string
	}{
		{7, 7, func(int) bool { return false }, ""},
		{7, 7, func(block int) bool { return block < 3 || block == 6 }, "0-2/6"},
		{1003, 5, func(block int) bool { return block%4 == 0 }, "0-199/802-1002"},
		{60, 60, func(block int) bool { return block%2 == 0 }, "60xlalalalalala"},
	} {
		chosen := make([]bool, c.blocks)
		for block := range chosen {
			chosen[block] = c.isChosen(block)
		}
		if got := SpellBlocks(c.n, chosen); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}
