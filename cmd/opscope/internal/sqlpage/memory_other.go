//go:build !linux

package sqlpage

// limitMemory does nothing, since only Linux counts mapped memory against a process's limit.
func limitMemory(uint64) error { return nil }
