package engine

import (
	"os"
	"path/filepath"
	"slices"
	"syscall"
	"testing"
)

func TestAnEngineThatAKilledBackupLeftHaltedGoesOn(t *testing.T) {
	dir := t.TempDir()
	running := open(t, dir)
	seed(t, running)
	killedBackup := func() {
		must(t, os.Mkdir(running.dir.path(linksDir), 0o700))
		must(t, running.signal(syscall.SIGSTOP))
	}
	killedBackup()
	wantSeed(t, running) // a client that is there resumes it

	running.unwatch()
	running.unwatch = func() {}
	killedBackup()
	wantSeed(t, open(t, dir)) // and so does the next to come
	if running.dir.has(linksDir) {
		t.Error("the backup's links are left")
	}
}

func TestAnInterruptedRestoreLeavesNoEmptyDatabaseAndCanBeRepeated(t *testing.T) {
	source, backup, dir := open(t, t.TempDir()), filepath.Join(t.TempDir(), "backup"), t.TempDir()
	seed(t, source)
	var shares []float64
	note := func(copied, total int64) { shares = append(shares, float64(copied)/float64(total)) }
	wantProgress := func() {
		t.Helper()
		if len(shares) < 2 || !slices.IsSorted(shares) || shares[0] == 1 || shares[len(shares)-1] != 1 {
			t.Errorf("the progress was %v, and should rise to 1", shares)
		}
		shares = nil
	}
	_, err := source.Backup(t.Context(), backup, note)
	must(t, err)
	wantProgress()

	must(t, os.WriteFile(folder(dir).path(turnLock), nil, 0o600))
	wantError(t, CheckData(dir), "there is no data")
	must(t, os.Mkdir(folder(dir).path(restoringDir), 0o700))
	wantError(t, CheckData(dir), "`opscope restore` again")
	_, err = Open(t.Context(), Options{Dir: dir})
	wantError(t, err, "`opscope restore` again")

	must(t, Restore(t.Context(), backup, dir, note))
	wantProgress()
	wantSeed(t, open(t, dir))
}

func TestNothingInADataFolderThatAllMayReadIsReadable(t *testing.T) {
	dir := t.TempDir()
	must(t, os.Chmod(dir, 0o755))
	must(t, os.Mkdir(folder(dir).path(tablesDir), 0o755))
	seed(t, open(t, dir))
	entries, err := os.ReadDir(dir)
	must(t, err)
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && info.Mode().Perm()&0o077 != 0 {
			t.Errorf("%s has mode %v", entry.Name(), info.Mode())
		}
	}
}
