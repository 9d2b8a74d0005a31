package answers

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/99designs/gqlgen/graphql"

	"github.com/opscope/opscope/internal/store"
)

// source is data whose stamp and answer are its version. A reading takes 100 ms of the test's own clock.
type source struct {
	*Cache
	version, merges, readings atomic.Uint64
	unreachable               atomic.Bool
}

func withSource(t *testing.T, test func(*testing.T, *source)) {
	synctest.Test(t, func(t *testing.T) {
		s := new(source)
		s.Cache = New(func(context.Context, store.Stamp) (store.Stamp, error) {
			if s.unreachable.Load() {
				return store.Stamp{}, errors.New("unreachable")
			}
			return store.Stamp{Stored: s.version.Load(), Any: s.version.Load() + s.merges.Load()}, nil
		})
		test(t, s)
	})
}

func (s *source) read(ctx context.Context) *graphql.Response {
	s.readings.Add(1)
	data := fmt.Append(nil, s.version.Load())
	select {
	case <-time.After(100 * time.Millisecond):
		return &graphql.Response{Data: data}
	case <-ctx.Done():
		return graphql.ErrorResponse(ctx, "left")
	}
}

// crowd asks many times at once.
func (s *source) crowd(t *testing.T, read graphql.ResponseHandler, want string, readings uint64) {
	t.Helper()
	var group sync.WaitGroup
	for range 20 {
		group.Go(func() {
			if got := s.Answer(t.Context(), Key{}, read); string(got.Data) != want {
				t.Errorf("got %q, want %q", got.Data, want)
			}
		})
	}
	group.Wait()
	if got := s.readings.Load(); got != readings {
		t.Errorf("%d readings, want %d", got, readings)
	}
}

func TestACrowdSharesOneReadingUntilAWrite(t *testing.T) {
	withSource(t, func(t *testing.T, s *source) {
		s.crowd(t, s.read, "0", 1)
		time.Sleep(time.Minute)
		s.crowd(t, s.read, "0", 1)
		s.version.Add(1)
		s.crowd(t, s.read, "1", 2)
	})
}

func TestAReadingFromBeforeAWriteIsNotJoined(t *testing.T) {
	withSource(t, func(t *testing.T, s *source) {
		go s.Answer(t.Context(), Key{}, s.read)
		synctest.Wait()
		s.version.Add(1)
		s.crowd(t, s.read, "1", 2)
	})
}

func TestAClientThatLeavesFailsNoOther(t *testing.T) {
	withSource(t, func(t *testing.T, s *source) {
		ctx, leave := context.WithTimeout(t.Context(), 50*time.Millisecond)
		defer leave()
		go s.Answer(ctx, Key{}, s.read)
		synctest.Wait()
		s.crowd(t, s.read, "0", 2)
	})
}

func TestAnAnswerByTheClockExpires(t *testing.T) {
	withSource(t, func(t *testing.T, s *source) {
		read := func(ctx context.Context) *graphql.Response {
			ByClock(ctx)
			return s.read(ctx)
		}
		s.crowd(t, read, "0", 1)
		s.crowd(t, read, "0", 1)
		time.Sleep(3 * time.Second)
		s.crowd(t, read, "0", 2)
	})
}

func TestErrorsAreNotKeptAndNothingIsReusedUnchecked(t *testing.T) {
	withSource(t, func(t *testing.T, s *source) {
		s.Answer(t.Context(), Key{}, func(ctx context.Context) *graphql.Response {
			return graphql.ErrorResponse(ctx, "failed")
		})
		s.crowd(t, s.read, "0", 1)
		s.unreachable.Store(true)
		s.version.Add(1)
		if got := s.Answer(t.Context(), Key{}, s.read); string(got.Data) != "1" {
			t.Errorf("got %s", got.Data)
		}
	})
}

func TestMemoryIsBounded(t *testing.T) {
	withSource(t, func(t *testing.T, s *source) {
		for i := range 100 {
			s.Answer(t.Context(), Key{byte(i)}, func(context.Context) *graphql.Response {
				return &graphql.Response{Data: make([]byte, (1+i%2*2)<<20)}
			})
		}
		if s.kept.Len() != 15 || len(s.running) != 0 {
			t.Errorf("%d answers of 1 MiB are kept, and %d are running", s.kept.Len(), len(s.running))
		}
	})
}

func TestOnlyADearAnswerOutlastsAChangeThatStoresNothingAndNotForLong(t *testing.T) {
	withSource(t, func(t *testing.T, s *source) {
		s.crowd(t, s.read, "0", 1)
		s.merges.Add(1)
		s.crowd(t, s.read, "0", 1)
		time.Sleep(3 * time.Second)
		s.crowd(t, s.read, "0", 2)

		cheap := func(context.Context) *graphql.Response {
			return &graphql.Response{Data: fmt.Append(nil, s.merges.Load())}
		}
		s.Answer(t.Context(), Key{1}, cheap)
		s.merges.Add(1)
		if got := s.Answer(t.Context(), Key{1}, cheap); string(got.Data) != "2" {
			t.Errorf("got %s", got.Data)
		}
	})
}

func TestACheapAnswerIsReadAgainAsSoonAsThisProcessBeginsAWrite(t *testing.T) {
	withSource(t, func(t *testing.T, s *source) {
		cheap := func(context.Context) *graphql.Response {
			return &graphql.Response{Data: fmt.Append(nil, s.readings.Add(1))}
		}
		s.crowd(t, cheap, "1", 1)
		store.BeginWrite([]string{"operation_rows"}).End()
		s.crowd(t, cheap, "2", 2)
		s.crowd(t, cheap, "2", 2)
	})
}
