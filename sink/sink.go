package sink

import (
	"context"
	"encoding/json"
	"log/slog"
	"math/rand/v2"
	"sync"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/cenkalti/backoff/v4"

	"github.com/opscope/opscope/internal/metrics"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/claimstore"
)

// Sink writes to one database.
type Sink struct {
	DB     clickhouse.Conn
	Log    *slog.Logger
	Writes *store.Writes // may be nil

	begun sync.Map // the attempts under way that may have changed rows

	clock    store.Clock
	memory   memory
	mu       sync.Mutex
	kinds    []string                  // the wallet kinds that it has listed
	charged  map[chargedDeposit]uint32 // the day after the last that it has noted
	tops     map[uint64]uint64         // each chain's highest block that it has written
	sealedAt time.Time
	progress *claimstore.Progress
}

// Write stores segments. It outlasts any outage, and fails only when ctx ends.
func (s *Sink) Write(ctx context.Context, segments []*segment.Decoded) error {
	defer s.Writes.Note()
	attempt := rand.Uint64()
	waits := backoff.NewExponentialBackOff(
		backoff.WithInitialInterval(200*time.Millisecond),
		backoff.WithMaxInterval(10*time.Second),
		backoff.WithMaxElapsedTime(0),
	)
	defer s.begun.Delete(attempt)
	write := func() error { return s.write(ctx, segments, attempt) }

	// An outage is logged once, however many retries it takes.
	outageLogged := false
	onFailure := func(err error, _ time.Duration) {
		metrics.SinkErrors.Inc()
		if !outageLogged && ctx.Err() == nil {
			outageLogged = true
			s.Log.Error("cannot store rows, and will keep trying: " + store.Explain(err).Error())
		}
	}
	err := backoff.RetryNotify(write, backoff.WithContext(waits, ctx), onFailure)
	if err == nil && outageLogged {
		s.Log.Info("rows are stored again")
	}
	return err
}

func (s *Sink) write(ctx context.Context, segments []*segment.Decoded, attempt uint64) error {
	ahead, err := s.clock.Check(ctx, s.DB)
	if err != nil {
		return err
	}
	if segments, err = s.withoutDropped(ctx, segments); err != nil {
		return err
	}
	if segments, err = s.withAllowances(ctx, segments); err != nil {
		return err
	}
	if err := s.writeWalletKinds(ctx, segments); err != nil {
		return err
	}
	_, isRetry := s.begun.Swap(attempt, true)
	if err := s.writeClaimed(ctx, batchOf(segments, attempt, ahead), isRetry); err != nil {
		return err
	}
	if err := s.writeFinal(ctx, segments); err != nil {
		return err
	}
	if err := s.writeObservations(ctx, segments, ahead); err != nil {
		return err
	}
	if err := feedPrices.insertObserved(ctx, s.DB, segments, ahead); err != nil {
		return err
	}
	if err := tokenPrices.insert(ctx, s.DB, segments); err != nil {
		return err
	}
	return s.writeReports(ctx, segments)
}

func (s *Sink) writeReports(ctx context.Context, segments []*segment.Decoded) error {
	return store.Insert(ctx, s.DB, "status_rows", "chain_id, reported_at, status", func(add func(...any)) {
		for _, decoded := range segments {
			if decoded.Status != nil {
				status, _ := json.Marshal(decoded.Status) // plain data always encodes
				add(decoded.ChainID, decoded.Status.Order(), string(status))
			}
		}
	})
}
