// Command bench measures the speed of the command line and the page. Most results are ratios of two timings taken
// on the same machine, so that they depend little on the hardware. Run it as `make bench`, on an idle machine.
package main

import (
	"flag"
	"fmt"
	"log"
	"runtime"
	"slices"
	"strings"
)

// group is a set of measurements that the flag -only can select.
type group struct {
	name    string
	measure func()
}

var groups = []group{
	{"targets", measureTargets},
	{"runs", measureRuns},
	{"lecture", measureLecture},
	browserGroup("frames"), browserGroup("start"), browserGroup("script"), browserGroup("sliding"),
	browserGroup("cost"), browserGroup("changes"), browserGroup("million"),
}

func main() {
	log.SetFlags(0)
	plain := flag.Int("plain", 0, "only run the plain method on this many nodes")
	only := flag.String("only", "", "measure only these `groups`, joined by commas")
	flag.Parse()
	if *plain > 0 {
		steps, err := plainPushPull(*plain)
		exitOnError(err)
		fmt.Printf("{\"steps\":%d}\n", steps)
		return
	}

	chosen, err := selectGroups(*only)
	exitOnError(err)
	fmt.Printf("%s/%s, %d cores.\n", runtime.GOOS, runtime.GOARCH, runtime.NumCPU())
	for _, g := range chosen {
		fmt.Println()
		g.measure()
	}
}

// selectGroups returns the groups that a list names, or all for an empty list.
func selectGroups(list string) (chosen []group, err error) {
	if list == "" {
		return groups, nil
	}
	var names []string
	for _, g := range groups {
		names = append(names, g.name)
	}
	for name := range strings.SplitSeq(list, ",") {
		i := slices.Index(names, strings.TrimSpace(name))
		if i < 0 {
			return nil, fmt.Errorf("there is no group %q; use %s", name, strings.Join(names, ", "))
		}
		chosen = append(chosen, groups[i])
	}
	return chosen, nil
}

// browserGroup returns a group that web/tools/bench.mjs measures in a browser.
func browserGroup(name string) group {
	return group{name, func() { fmt.Printf("%s", runBrowserBench(name)) }}
}

func runBrowserBench(arguments ...string) []byte {
	m, err := measure("web", append([]string{"node", "tools/bench.mjs"}, arguments...)...)
	exitOnError(err)
	return m.output
}

func exitOnError(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
