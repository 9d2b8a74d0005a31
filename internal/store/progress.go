package store

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/segment"
)

const (
	// VisibilitySlack is how long after the time of its stamp a claim may become visible.
	VisibilitySlack = 5 * time.Second
	// All is read anew this often, for whatever was slower still.
	reloadInterval = 5 * time.Minute
	// Abandoned is the age at which an unfinished write is taken to have failed.
	Abandoned = 2 * time.Minute
)

// Progress reads what is stored of every chain. After the first time it reads
// only what has changed, so it is cheap to ask often. It is safe to share.
type Progress struct {
	db clickhouse.Conn
	// distrustful takes any unfinished write for a failed one at the first
	// reading, since an ingester's start may follow a crash.
	distrustful bool

	mu     sync.Mutex
	chains map[uint64]*chainProgress
}

type chainProgress struct {
	mu       sync.Mutex
	spans    coverage.Map
	newest   segment.Version
	readAt   time.Time // by the server's clock
	loadedAt time.Time
}

// NewProgress is for readers.
func NewProgress(db clickhouse.Conn) *Progress {
	return &Progress{db: db, chains: map[uint64]*chainProgress{}}
}

// NewIngestProgress is for an ingester.
func NewIngestProgress(db clickhouse.Conn) *Progress {
	progress := NewProgress(db)
	progress.distrustful = true
	return progress
}

// ChainIDs lists the chains that an ingester has worked on, ascending.
func (p *Progress) ChainIDs(ctx context.Context) ([]uint64, error) {
	var ids []uint64
	err := p.db.QueryRow(ctx, `SELECT arraySort(groupUniqArray(chain_id))
		FROM (SELECT chain_id FROM status_rows UNION ALL SELECT DISTINCT chain_id FROM claim_rows)`).Scan(&ids)
	return ids, err
}

// ReadAll returns the progress of some chains, or of all.
func (p *Progress) ReadAll(ctx context.Context, ids []uint64) (all map[uint64]coverage.Progress, err error) {
	if len(ids) != 1 { // a client may name any number of chains that do not exist
		stored, err := p.ChainIDs(ctx)
		if err != nil {
			return nil, err
		}
		ids = slices.DeleteFunc(stored, func(id uint64) bool { return len(ids) > 0 && !slices.Contains(ids, id) })
	}
	all = map[uint64]coverage.Progress{}
	for _, id := range ids {
		if all[id], err = p.Read(ctx, id); err != nil {
			return nil, err
		}
	}
	return all, nil
}

// Read returns one chain's progress.
func (p *Progress) Read(ctx context.Context, chainID uint64) (coverage.Progress, error) {
	p.mu.Lock()
	chain := p.chains[chainID]
	if chain == nil {
		chain = &chainProgress{}
		p.chains[chainID] = chain
	}
	p.mu.Unlock()
	chain.mu.Lock()
	defer chain.mu.Unlock()

	// The status is read first: a claim that left before it has had its time to arrive.
	var progress coverage.Progress
	var now time.Time
	var status string
	err := p.db.QueryRow(ctx, "SELECT now64(3), argMax(status, reported_at) FROM status_rows WHERE chain_id = ?", chainID).Scan(&now, &status)
	if err == nil && status != "" {
		err = json.Unmarshal([]byte(status), &progress.Status)
	}
	if err == nil {
		progress.Arrived, err = p.refresh(ctx, chainID, chain, now)
	}
	if err != nil {
		return progress, fmt.Errorf("reading the progress of chain %d: %w", chainID, Explain(err))
	}
	if len(chain.spans) == 0 { // or asking for made-up chains would fill memory
		defer func() {
			p.mu.Lock()
			defer p.mu.Unlock()
			if !p.distrustful {
				delete(p.chains, chainID)
			}
		}()
	}
	progress.Spans, progress.Newest = slices.Clone(chain.spans), chain.newest
	return progress, nil
}

func (p *Progress) refresh(ctx context.Context, chainID uint64, chain *chainProgress, now time.Time) (arrived []int64, err error) {
	first, reload := chain.readAt.IsZero(), now.Sub(chain.loadedAt) > reloadInterval
	spans, since, lately := slices.Clone(chain.spans), chain.readAt.Add(-VisibilitySlack), chain.readAt.Add(-reloadInterval)
	if reload {
		spans, since = nil, time.Unix(0, 0)
	}
	count := 0
	err = ReadClaims(ctx, p.db, func(row ClaimRow) {
		chain.newest = max(chain.newest, row.Version)
		switch {
		case row.State == Stored:
			spans.Apply(coverage.Span{Claim: row.Claim})
		case row.State == Writing && (first && p.distrustful || now.Sub(row.WrittenAt) > Abandoned):
			spans.Apply(coverage.Span{Claim: row.Claim, Unfinished: true})
		}
		if row.State != Writing && !first && row.WrittenAt.After(lately) {
			arrived = append(arrived, row.Version.Fetched())
		}
		if count++; count%1024 == 0 {
			spans.Compact()
		}
	}, "chain_id = ? AND written_at >= fromUnixTimestamp64Milli(toInt64(?))", chainID, since.UnixMilli())
	if err != nil {
		return nil, err
	}
	spans.Compact()
	chain.spans, chain.readAt = spans, now
	if reload {
		chain.loadedAt = now
	}
	return arrived, nil
}
