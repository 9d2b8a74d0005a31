package budget

import (
	"errors"
	"testing"
)

func TestLargeRequestsShareThePoolAndSmallOnesDoNotWait(t *testing.T) {
	pool := NewPool()
	read := func(bytes int, want error) (release func()) {
		t.Helper()
		ctx, release := pool.Begin(t.Context())
		if err := Of(ctx).Read(bytes); !errors.Is(err, want) {
			t.Errorf("%d bytes: got %v, want %v", bytes, err, want)
		}
		return release
	}
	read(MaxBytes+1, ErrTooLarge)
	first := read(MaxBytes, nil)
	for range 3 {
		read(MaxBytes, nil)
	}
	read(MaxBytes, ErrBusy)
	read(ownBytes, nil)
	first()
	first()
	read(MaxBytes, nil)
	read(MaxBytes, ErrBusy)
}
