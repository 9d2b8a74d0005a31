package engine

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"
)

// A backup is the data folder as a crash would leave it, which the tables are made to survive. The engine is
// halted for the moment that it takes to link its files, since tables that are copied one after the other
// could hold a claim without its rows.

const (
	manifestFile = "opscope-backup.json" // written last, so a backup without it is not whole
	linksDir     = "backup.links"
	restoringDir = "restoring"
	backupLock   = "backup.lock"
)

// manifest has the SHA-256 of each file of a backup, and where each symbolic link points.
type manifest map[string]string

// CopyProgress is told after each file how many bytes have been copied, of how many.
type CopyProgress func(copied, total int64)

// Backup copies the engine's data, as of one moment, into a new or empty folder. It returns the number of bytes.
func (s *Server) Backup(ctx context.Context, into string, progress CopyProgress) (int64, error) {
	if err := s.checkTarget(into); err != nil {
		return 0, err
	}
	lock := s.dir.lock(backupLock)
	defer release(lock)
	if _, err := lock.TryLockContext(ctx, lockPoll); err != nil {
		return 0, s.dir.explain(err)
	}
	links := s.dir.path(linksDir)
	defer func() { _ = os.RemoveAll(links) }()
	link := func() error { return s.dir.linkData(links) }
	// While that folder is there, the other clients know that the engine may be halted.
	if err := errors.Join(os.RemoveAll(links), os.Mkdir(links, 0o700)); err != nil {
		return 0, s.dir.explain(err)
	}
	if err := s.whileHalted(link); err != nil {
		return 0, fmt.Errorf("taking a snapshot of %s: %w", s.dir, err)
	}
	sums, size, err := copyTree(ctx, links, into, progress)
	if err == nil {
		listing, _ := json.MarshalIndent(sums, "", " ") // plain data always encodes
		_, _, err = writeFile(filepath.Join(into, manifestFile), strings.NewReader(string(listing)))
	}
	if err != nil {
		return 0, fmt.Errorf("the backup is incomplete (%w): remove %s, and try again", err, into)
	}
	return size, nil
}

// resumeAfterBackup clears up after a backup that was killed, perhaps while it had halted the engine.
func (f folder) resumeAfterBackup() {
	if !f.has(linksDir) {
		return
	}
	lock := f.lock(backupLock)
	defer release(lock)
	if free, _ := lock.TryLock(); !free {
		return
	}
	s, err := f.readState()
	if alive, _ := f.heldAlone(aliveLock); alive && err == nil && s.PID != 0 {
		resume(s.PID)
	}
	_ = os.RemoveAll(f.path(linksDir)) // or else the next backup does
}

func (s *Server) checkTarget(into string) error {
	absolute, err := filepath.Abs(into)
	if err != nil {
		return err
	}
	if relative, err := filepath.Rel(string(s.dir), absolute); err == nil && filepath.IsLocal(relative) {
		return fmt.Errorf("%s is inside the data folder: name a folder elsewhere", into)
	}
	if entries, _ := os.ReadDir(into); len(entries) > 0 {
		return fmt.Errorf("%s is not empty: name a new folder", into)
	}
	return nil
}

// linkData makes a tree of hard links to the tables' files, which are never changed once they are in use.
func (f folder) linkData(links string) error {
	if err := os.Link(f.path(stateFile), filepath.Join(links, stateFile)); err != nil {
		return err
	}
	return filepath.WalkDir(f.path(tablesDir), func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		target := filepath.Join(links, strings.TrimPrefix(path, string(f)))
		switch name := entry.Name(); {
		case entry.IsDir() && (strings.HasPrefix(name, "tmp_") || strings.HasPrefix(name, "delete_tmp_")):
			return filepath.SkipDir // a part that is not yet, or no longer, in use
		case entry.IsDir():
			return os.Mkdir(target, 0o700)
		case entry.Type() == fs.ModeSymlink:
			_, err := copyLink(path, target)
			return err
		case entry.Type().IsRegular():
			return os.Link(path, target)
		}
		return nil
	})
}

// Restore fills a data folder that has no tables from a backup, and checks each file on the way.
func Restore(ctx context.Context, from, dataDir string, progress CopyProgress) error {
	var want manifest
	listing, err := os.ReadFile(filepath.Join(from, manifestFile))
	if err != nil || json.Unmarshal(listing, &want) != nil {
		return fmt.Errorf("%s is not a complete backup, since it lacks a readable %s: "+
			"name a folder that `opscope backup` has made",
			from, manifestFile)
	}
	dir, err := makeFolder(dataDir)
	if err != nil {
		return err
	}
	turn, err := dir.takeTurn(ctx)
	if err != nil {
		return err
	}
	defer release(turn)
	if dir.has(tablesDir) {
		return fmt.Errorf("%s holds data already: move it away, or restore into another folder with --data", dataDir)
	}
	draft := dir.path(restoringDir)
	defer func() { _ = os.RemoveAll(draft) }()
	if err := os.RemoveAll(draft); err != nil {
		return err
	}
	got, _, err := copyTree(ctx, from, draft, progress)
	if err != nil {
		return fmt.Errorf("nothing was restored: %w", err)
	}
	for name := range maps.Keys(want) {
		if got[name] != want[name] {
			return fmt.Errorf(
				"nothing was restored, since %s is missing or damaged in the backup: use another one", name,
			)
		}
	}
	if err := os.Rename(filepath.Join(draft, stateFile), dir.path(stateFile)); err != nil {
		return err
	}
	return os.Rename(filepath.Join(draft, tablesDir), dir.path(tablesDir))
}

func copyTree(ctx context.Context, from, to string, progress CopyProgress) (sums manifest, size int64, err error) {
	sums = manifest{}
	if from, err = filepath.EvalSymlinks(from); err != nil {
		return nil, 0, err
	}
	total, err := treeSize(from)
	if err != nil {
		return nil, 0, err
	}
	err = filepath.WalkDir(from, func(path string, entry fs.DirEntry, err error) error {
		if err = errors.Join(err, ctx.Err()); err != nil {
			return err
		}
		name, _ := filepath.Rel(from, path) // it lies within
		target := filepath.Join(to, name)
		switch {
		case entry.IsDir():
			return os.MkdirAll(target, 0o700)
		case entry.Type() == fs.ModeSymlink:
			sums[name], err = copyLink(path, target)
			return err
		}
		source, err := os.Open(path)
		if err != nil {
			return err
		}
		defer source.Close()
		sum, written, err := writeFile(target, source)
		sums[name] = sum
		size += written
		progress(size, total)
		return err
	})
	return sums, size, err
}

func treeSize(root string) (size int64, err error) {
	err = filepath.Walk(root, func(_ string, info fs.FileInfo, err error) error {
		if err == nil && info.Mode().IsRegular() {
			size += info.Size()
		}
		return err
	})
	return size, err
}

func copyLink(from, to string) (destination string, err error) {
	if destination, err = os.Readlink(from); err != nil {
		return "", err
	}
	return destination, os.Symlink(destination, to)
}

func writeFile(path string, content io.Reader) (sum string, size int64, err error) {
	file, err := os.OpenFile(path, os.O_CREATE|os.O_EXCL|os.O_WRONLY, 0o600)
	if err != nil {
		return "", 0, err
	}
	hash := sha256.New()
	size, err = io.Copy(io.MultiWriter(file, hash), content)
	return fmt.Sprintf("%x", hash.Sum(nil)), size, errors.Join(err, file.Sync(), file.Close())
}
