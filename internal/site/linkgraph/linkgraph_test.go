package linkgraph

import (
	"bytes"
	"errors"
	"slices"
	"testing"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
)

// Saved links hold these bytes: never change them, only add versions.
var firstRelease = []byte{1, 4, 4, 1, 'A', 1, 'B', 1, 'C', 1, 'D', 4, 0, 0, 0, 1, 1, 0, 1, 0}

func TestTheFormatOfSavedLinks(t *testing.T) {
	own := &graph.UserGraph{
		Graph: graph.FromEdges(4, [][2]int32{{0, 1}, {0, 2}, {1, 2}, {2, 3}}),
		Names: []string{"A", "B", "C", "D"},
	}
	if got := Pack(own); !bytes.Equal(got, firstRelease) {
		t.Errorf("packs as %v", got)
	}
	again, err := Unpack(firstRelease, 10)
	if err != nil || again.Fingerprint() != own.Fingerprint() || !slices.Equal(again.Names, own.Names) {
		t.Errorf("unpacks as %+v, %v", again, err)
	}
}

func TestALinkCutShortIsRefused(t *testing.T) {
	for length := range firstRelease {
		if _, err := Unpack(firstRelease[:length], 10); !errors.Is(err, ErrDamaged) {
			t.Errorf("the first %d bytes give %v", length, err)
		}
	}
}

func FuzzUnpack(f *testing.F) {
	f.Add(firstRelease)
	f.Fuzz(func(t *testing.T, data []byte) {
		own, err := Unpack(data, 1000)
		if err != nil {
			return
		}
		if again, err := Unpack(Pack(own), 1000); err != nil || again.Fingerprint() != own.Fingerprint() {
			t.Errorf("%v does not survive packing: %v", data, err)
		}
	})
}
