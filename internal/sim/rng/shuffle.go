package rng

// A number stays where it is through all rounds with a chance of 2⁻¹².
const shuffleRounds = 12

// Shuffle returns where i goes in a random order of the numbers below n. It is swap-or-not
// (Hoang, Morris and Rogaway, 2012), so that the order need not be stored.
func (k Key) Shuffle(i, n int) int {
	for round := range shuffleRounds {
		i = k.At(round).swap(i, n)
	}
	return i
}

// Unshuffle returns the number that Shuffle sends to i.
func (k Key) Unshuffle(i, n int) int {
	for round := shuffleRounds - 1; round >= 0; round-- {
		i = k.At(round).swap(i, n)
	}
	return i
}

// swap is one round of the shuffle. It pairs the numbers off, and swaps each pair or not by a coin toss.
func (k Key) swap(i, n int) int {
	other := k.Below(n) - i
	if other < 0 {
		other += n
	}
	if k.At(max(i, other))&1 == 1 {
		return other
	}
	return i
}
