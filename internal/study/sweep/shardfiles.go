package sweep

import (
	"bufio"
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/gossiplab/gossiplab/internal/study/records"
)

// This file resumes one shard of a sweep. It works out which assignment of runs to shards the existing files
// follow, so that no run is made twice.

// ErrOtherSplit is returned for a shard's file that was begun with a different split of the runs.
var ErrOtherSplit = errors.New(
	"its runs were split by another --shard or other lists, so going on could repeat runs of other files; " +
		"repeat the command that began it, or join all the shards' files and resume that without --shard",
)

// savedRun is a run of the plan that was found in the file of a shard.
type savedRun struct {
	position int32
	shard    int
}

// resumeShard returns shard i of k of a whole plan, split in the same way as when the file was begun. It leaves
// out the runs that only the sibling files of other shards have, and counts them in elsewhere. A file's layout
// shows which assignment it follows, so an empty file whose siblings are from the first release is given their
// layout.
func (p Plan) resumeShard(file *File, i, k int) (share Plan, elsewhere int, err error) {
	others := siblingFiles(file.Name(), i, file.Layout.Format)
	all, own := p.savedRuns(append(others, shardFile{shard: i, done: file.Done}), i)
	isFirstRelease := file.isFirstRelease ||
		slices.ContainsFunc(others, func(f shardFile) bool { return f.isFirstRelease })
	if isFirstRelease && file.Empty {
		file.Layout = records.Layout{Format: file.Layout.Format}
	}

	// With the sibling files at hand any assignment is safe, since their runs are left out.
	assign, hasSiblings := p.assignBySettings(k), len(others) > 0
	if isFirstRelease {
		assign = p.firstReleaseAssignment(i, k, all, hasSiblings)
	}
	if !hasSiblings && !fits(assign, own) && !p.hasWholeShards(assign, own) {
		return Plan{}, 0, ErrOtherSplit
	}

	taken := map[int32]bool{}
	for _, saved := range all {
		taken[saved.position] = true
	}
	for _, saved := range own {
		delete(taken, saved.position)
	}
	share = p.filterShard(assign, i)
	assigned := share.Len()
	share.positions = slices.DeleteFunc(share.positions, func(position int32) bool { return taken[position] })
	return share, assigned - share.Len(), nil
}

// firstReleaseAssignment returns the assignment with which the first release wrote these runs, allowing for
// --runs having been raised since. Without sibling files, the runs are those of shard i alone.
func (p Plan) firstReleaseAssignment(i, k int, runs []savedRun, hasSiblings bool) assignment {
	withRuns := p.assignRoundRobin(k)
	same := withRuns(p.repeats)
	has := map[int32]bool{}
	for _, saved := range runs {
		has[saved.position] = true
	}
	// Records are written in order, so a lone file that fits the assignment but has gaps may fit by chance.
	sameFits := fits(same, runs)
	isMissing := func(position int32) bool { return !has[position] }
	if sameFits && (hasSiblings || !slices.ContainsFunc(p.filterShard(same, i).positions[:len(runs)], isMissing)) {
		return same
	}
	for fewer := p.repeats - 1; fewer > 0; fewer-- {
		earlier := withRuns(fewer)
		lacks := func(position int32) bool {
			return int(position)%p.repeats < fewer && !has[position] && earlier(position) == i
		}
		// A lone file is evidence of a lower --runs only if it has all the runs of its shard.
		if fits(earlier, runs) && (hasSiblings || !slices.ContainsFunc(p.positions, lacks)) {
			return earlier
		}
	}
	return same
}

// savedRuns lists the plan's runs that are in any of the files, and those that are in the file of one shard.
func (p Plan) savedRuns(files []shardFile, shard int) (all, own []savedRun) {
	shardsByKey := map[string][]int{}
	for _, file := range files {
		for key := range file.done {
			shardsByKey[key] = append(shardsByKey[key], file.shard)
		}
	}
	if len(shardsByKey) == 0 {
		return nil, nil
	}
	for position, key := range p.keys {
		for _, inShard := range shardsByKey[key] {
			all = append(all, savedRun{position, inShard})
			if inShard == shard {
				own = append(own, savedRun{position, inShard})
			}
		}
	}
	return all, own
}

// fits reports whether every run is in the file of the shard that it is assigned to.
func fits(assign assignment, runs []savedRun) bool {
	return !slices.ContainsFunc(runs, func(saved savedRun) bool { return assign(saved.position) != saved.shard })
}

// hasWholeShards reports whether a file has all or none of the runs of each other shard, as it does when several
// shards are run into one file in turn.
func (p Plan) hasWholeShards(assign assignment, runs []savedRun) bool {
	missing := map[int]int{}
	for _, position := range p.positions {
		missing[assign(position)]++
	}
	for _, saved := range runs {
		missing[assign(saved.position)]--
	}
	return !slices.ContainsFunc(runs, func(saved savedRun) bool {
		return assign(saved.position) != saved.shard && missing[assign(saved.position)] > 0
	})
}

// shardFile describes the results file of one shard. done holds the records.Key of each of its runs.
type shardFile struct {
	shard int
	done  map[string]bool
	// isFirstRelease is true if the first release began the file.
	isFirstRelease bool
}

// numberInName matches a number in a file's name. It includes the "of" in part-8-of-8, so that the total is
// not taken for the shard's number.
var numberInName = regexp.MustCompile(`(?i)(of[-_ ]?)?[0-9]+`)

// siblingFiles reads the files of the other shards: the files in path's folder whose names differ from path only
// in the shard's number. It finds none unless the name has that number exactly once.
func siblingFiles(path string, shard int, format records.Format) (found []shardFile) {
	folder, name := filepath.Dir(path), filepath.Base(path)
	var places [][]int
	for _, place := range numberInName.FindAllStringIndex(name, -1) {
		if number, err := strconv.Atoi(name[place[0]:place[1]]); err == nil && number == shard {
			places = append(places, place)
		}
	}
	if len(places) != 1 {
		return nil
	}
	entries, _ := os.ReadDir(folder) // a folder that cannot be listed has no siblings
	for _, entry := range entries {
		rest, starts := strings.CutPrefix(entry.Name(), name[:places[0][0]])
		digits, ends := strings.CutSuffix(rest, name[places[0][1]:])
		number, err := strconv.ParseUint(digits, 10, 31)
		if starts && ends && err == nil && number > 0 && int(number) != shard {
			if other, ok := readShardFile(filepath.Join(folder, entry.Name()), format); ok {
				other.shard = int(number)
				found = append(found, other)
			}
		}
	}
	return found
}

// readShardFile reads the complete lines of a results file, which another process may still be writing.
func readShardFile(path string, format records.Format) (result shardFile, ok bool) {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return result, false
	}
	file, err := os.Open(path)
	if err != nil {
		return result, false
	}
	defer file.Close()
	reader := bufio.NewReaderSize(file, longestLine)
	line, err := reader.ReadSlice('\n')
	layout, ok, unknown := records.LayoutOf(format, line)
	if err != nil || !ok {
		return result, false
	}
	result = shardFile{done: map[string]bool{}, isFirstRelease: layout.IsFirstRelease() && unknown == nil}
	for ; err == nil; line, err = reader.ReadSlice('\n') {
		if key, named := records.KeyOf(format, line); named {
			result.done[key] = true
		}
	}
	return result, true
}
