package store

import (
	"testing"
	"time"
)

// Impatient shortens the waits for a host that hangs.
func Impatient(t *testing.T) {
	wait, timeout := longWait, probeTimeout
	longWait, probeTimeout = 100*time.Millisecond, 3*time.Second
	t.Cleanup(func() { longWait, probeTimeout = wait, timeout })
}

// ForgetFailures lets a host that has failed be tried as early as any other.
func ForgetFailures(t *testing.T) {
	before := passedOverFor
	passedOverFor = 0
	t.Cleanup(func() { passedOverFor = before })
}
