package store

import (
	"sync"
)

// Writes tells the readers in a process of what its sink has stored. A nil one tells of nothing.
type Writes struct {
	mu   sync.Mutex
	next chan struct{}
}

// Next is closed by the next write. Call it before reading, so that no write is missed.
func (w *Writes) Next() <-chan struct{} {
	if w == nil {
		return nil
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.next == nil {
		w.next = make(chan struct{})
	}
	return w.next
}

// Note tells of a write.
func (w *Writes) Note() {
	if w == nil {
		return
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.next != nil {
		close(w.next)
		w.next = nil
	}
}
