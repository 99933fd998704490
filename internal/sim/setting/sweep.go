package setting

import (
	"maps"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// Config is the settings of one run: a value for each setting, in the order of Table.
type Config []Value

// Get returns the value of a setting in the table.
func (c Config) Get(name string) Value { return c[index(name)] }

// Int returns a setting's number.
func (c Config) Int(name string) int { return int(c.Get(name).Number) }

// Set gives a setting a number, which the caller knows to be allowed.
func (c Config) Set(name string, number float64) { c[index(name)] = Value{Number: number} }

// Query names the run as a URL query: its algorithm, n and seed, and every other
// setting that is not at its default.
func (c Config) Query() string {
	var pairs []string
	for i, s := range Table {
		if s.Name == Script && !c.IsScripted() {
			continue
		}
		if text := c[i].String(); text != s.Default || s.Name == Algorithm || s.Name == N || s.Name == Seed {
			pairs = append(pairs, s.Name+"="+strings.Replace(text, "%", "%25", 1))
		}
	}
	return strings.Join(pairs, "&")
}

// Sweep is a list of values for each setting. Its runs are their cross product.
type Sweep struct {
	lists [][]Value
	// repeats is how many consecutive seeds start at each listed one.
	repeats int
}

// MaxRuns bounds a sweep.
const MaxRuns = 10_000_000

// Parse reads settings by name. Those not given have their defaults. Each listed
// seed stands for runs consecutive seeds.
func Parse(given map[string]string, runs int) (Sweep, error) {
	for _, name := range slices.Sorted(maps.Keys(given)) {
		if Named(name) == nil {
			return Sweep{}, Refuse(name, "there is no such setting")
		}
	}
	if runs < 1 || runs > MaxRuns {
		return Sweep{}, Refuse(
			"runs",
			"%d is not allowed; use a whole number from 1 to %s",
			runs,
			words.Count(MaxRuns),
		)
	}
	sweep, size := Sweep{repeats: runs}, float64(runs)
	for _, s := range Table {
		text, isGiven := given[s.Name]
		if !isGiven {
			text = s.Default
		}
		list, err := s.ParseList(text)
		if err != nil {
			return Sweep{}, err
		}
		size *= float64(len(list))
		if size > MaxRuns {
			return Sweep{}, Refuse(s.Name, "the lists multiply to too many runs; use at most %s", words.Count(MaxRuns))
		}
		sweep.lists = append(sweep.lists, list)
	}
	for _, seed := range sweep.List(Seed) {
		if seed.Number > float64(MaxSeed-int64(runs-1)) {
			return Sweep{}, Refuse(Seed, "%d runs from %s would pass the largest seed, %s",
				runs, seed, words.Count(MaxSeed))
		}
	}
	return sweep, nil
}

// SplitQuery returns the values in a query by name. The percent sign is the only character that settings
// escape.
func SplitQuery(query string) map[string]string {
	given := map[string]string{}
	for pair := range strings.SplitSeq(query, "&") {
		name, text, _ := strings.Cut(pair, "=")
		given[name] = strings.ReplaceAll(text, "%25", "%")
	}
	return given
}

// ParseQuery reads the settings of one run as Config.Query writes them.
func ParseQuery(query string) (Config, error) { return ParseOne(SplitQuery(query)) }

// ParseOne reads the settings of one run, so none of them may be a list.
func ParseOne(given map[string]string) (Config, error) {
	sweep, err := Parse(given, 1)
	if err != nil {
		return nil, err
	}
	if varied := sweep.Varied(); len(varied) > 0 {
		return nil, Refuse(varied[0], "a list is not allowed here; use one value")
	}
	return sweep.At(0), nil
}

// List returns the values of a setting in the table.
func (s Sweep) List(name string) []Value { return s.lists[index(name)] }

// Varied names the settings that have several values.
func (s Sweep) Varied() (names []string) {
	for i, list := range s.lists {
		if len(list) > 1 {
			names = append(names, Table[i].Name)
		}
	}
	return names
}

// Len returns the number of runs.
func (s Sweep) Len() int {
	size := s.repeats
	for _, list := range s.lists {
		size *= len(list)
	}
	return size
}

// Seeds returns how many consecutive runs differ only in their seed.
func (s Sweep) Seeds() int { return s.repeats * len(s.List(Seed)) }

// At returns the i-th run.
func (s Sweep) At(i int) Config {
	config := make(Config, len(Table))
	repeat := i % s.repeats
	i /= s.repeats
	for k, list := range slices.Backward(s.lists) {
		config[k] = list[i%len(list)]
		i /= len(list)
	}
	config[index(Seed)].Number += float64(repeat)
	config.FitCuts(s.List(N))
	return config
}
