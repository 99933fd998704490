package sweep

import (
	"errors"
	"os"
	"runtime"

	"github.com/gofrs/flock"
)

// ErrBusy is the refusal to share a file with another process, which would make every run again.
var ErrBusy = errors.New("another process is writing to it; let that one end, or give each shard a file of its own")

// lock claims the file until Close. The system lets go if the process dies, so no lock is ever stale.
func (f *File) lock() error {
	path := f.Name()
	if runtime.GOOS == "windows" {
		path += ".lock" // a lock there would also keep out this process's own writes
	}
	// NFS locks only files that are open for writing.
	claim := flock.New(path, flock.SetFlag(os.O_RDWR|os.O_CREATE), flock.SetPermissions(0o666))
	switch locked, err := claim.TryLock(); {
	case err != nil:
		// Some clusters mount their disks without locks, and sweeps must still run there.
		f.Unlocked = err
	case !locked:
		return ErrBusy
	default:
		f.claim = claim
	}
	return nil
}

// Close closes the file and lets others have it.
func (f *File) Close() error {
	err := f.File.Close()
	if f.claim != nil {
		err = errors.Join(err, f.claim.Unlock())
	}
	return err
}
