package experiment

import (
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/setting"
)

// File is a file of precomputed results under assets/results.
type File struct {
	Name    string
	batches []batch
}

// Larger runs get fewer seeds, which keeps all files together to about half an hour of one core.
var (
	costFile = &File{"cost.csv", []batch{
		{gossiping + "&n=100,200,500,1k,2k,5k,20k", 30},
		{gossiping + "&n=10k", 100},
		{gossiping + "&n=50k,100k", 20},
		{gossiping + "&n=200k", 5},
		{"algorithm=push-pull,fast&n=500k,1M", 2},
		{"algorithm=memory&n=500k,1M", 5},
	}}
	closeupFile = &File{"fast-closeup.csv", []batch{
		{fastOnly + "&n=256..30000:x1.1", 20},
		{fastOnly + "&n=32768..65536:4096,65537", 10},
		{fastOnly + "&n=72000..300000:x1.15", 4},
	}}
	failuresFile = &File{"failures.csv", []batch{
		{threeTrees + "&" + failuresQuery(100_000, finePercents...), 15},
		{threeTrees + "&" + failuresQuery(100_000, 4) + "&seed=16", 15},
		{threeTrees + "&" + failuresQuery(500_000, finePercents...), 5},
	}}
	// fewRunsFile has too few runs per point to estimate a share, so the experiment loss-share leaves it out.
	fewRunsFile = &File{"failures-few-runs.csv", []batch{
		{threeTrees + "&" + failuresQuery(1_000_000, widePercents...), 3},
		{threeTrees + "&gather=apart&" + failuresQuery(100_000, widePercents...), 5},
		{threeTrees + "&gather=apart&" + failuresQuery(100_000, 4) + "&seed=6", 25},
	}}
	densityGossipFile    = &File{"density-gossip.csv", []batch{{gossiping + "&" + densityQuery(50_000), 10}}}
	densityBroadcastFile = &File{"density-broadcast.csv", []batch{{broadcasting + "&" + densityQuery(50_000), 10}}}
	broadcastSizeFile    = &File{"broadcast-size.csv", inVariants(lowDegrees,
		batch{pushPullBroadcast + "&n=256..16384:x4", 60},
		batch{pushPullBroadcast + "&n=65536", 30},
		batch{pushPullBroadcast + "&n=262144,1048576", 15},
	)}
	detectionFile = &File{"detection.csv", []batch{{oneCrash + "&n=8..256:x2", 50}, {oneCrash + "&n=512,1000", 20}}}
	mistakesFile  = &File{"mistakes.csv", inVariants(detectorVariants, batch{"n=32&loss=0.02,0.05..0.4:0.05", 20})}
)

// Files lists the files of all experiments, each once.
func Files() (files []*File) {
	for _, e := range All {
		for _, file := range e.files {
			if !slices.Contains(files, file) {
				files = append(files, file)
			}
		}
	}
	return files
}

// Runs lists the file's runs in the order of its rows.
func (f *File) Runs() (runs []setting.Config, err error) {
	for _, b := range f.batches {
		configs, err := b.configs()
		if err != nil {
			return nil, err
		}
		runs = append(runs, configs...)
	}
	return runs, nil
}
