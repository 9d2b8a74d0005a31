package claimstore

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
)

const (
	// VisibilitySlack is how long after the time of its stamp a claim may become visible.
	VisibilitySlack = 5 * time.Second
	// All is read anew this often, for whatever was slower still.
	reloadInterval = 5 * time.Minute
	// or more seldom, by this for each claim, so that a long history does not cost more and more.
	reloadPerClaim = 10 * time.Millisecond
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
	spans    coverage.Map
	newest   segment.Version
	readAt   time.Time // by the database's clock
	loadedAt time.Time
	claims   int // that were read then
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
	const query = `
		SELECT arraySort(groupUniqArray(chain_id))
		FROM (SELECT chain_id FROM status_rows UNION ALL SELECT DISTINCT chain_id FROM claim_rows)`
	err := store.ScanOne(ctx, p.db, query, nil, &ids)
	return ids, err
}

// Read returns one chain's progress.
func (p *Progress) Read(ctx context.Context, chainID uint64) (coverage.Progress, error) {
	all, err := p.ReadAll(ctx, []uint64{chainID})
	return all[chainID], err
}

// ReadAll returns the progress of those of the chains that an ingester has worked on. No ids mean all.
func (p *Progress) ReadAll(ctx context.Context, ids []uint64) (map[uint64]coverage.Progress, error) {
	all, _, err := p.readAll(ctx, ids)
	return all, err
}

// readAll also returns when the reading began, by the database's clock.
func (p *Progress) readAll(ctx context.Context, ids []uint64) (map[uint64]coverage.Progress, time.Time, error) {
	// The statuses are read first: a claim that left before one has had its time to arrive.
	all, now, err := p.readStatuses(ctx, ids)
	if err == nil && len(all) > 0 {
		err = p.refresh(ctx, all, now)
	}
	if err != nil {
		return nil, now, fmt.Errorf("reading the chains' progress: %w", store.Explain(err))
	}
	return all, now, nil
}

func (p *Progress) readStatuses(
	ctx context.Context, ids []uint64,
) (all map[uint64]coverage.Progress, now time.Time, err error) {
	all = map[uint64]coverage.Progress{}
	query := `
		SELECT ` + store.NowSQL + `, chain_id, argMax(status, reported_at)
		FROM (
			SELECT chain_id, status, reported_at FROM status_rows
			UNION ALL
			SELECT DISTINCT chain_id, '', 0 FROM claim_rows)
		GROUP BY chain_id`
	var args []any
	if len(ids) == 1 {
		query = "SELECT " + store.NowSQL + ", toUInt64(?), argMax(status, reported_at) " +
			"FROM status_rows WHERE chain_id = ?"
		args = []any{ids[0], ids[0]}
	}
	err = store.Each(ctx, p.db, query, args, func(row store.Row) error {
		var id uint64
		var status string
		var progress coverage.Progress
		err := row.Scan(&now, &id, &status)
		if err == nil && status != "" {
			err = json.Unmarshal([]byte(status), &progress.Status)
		}
		if len(ids) == 0 || slices.Contains(ids, id) {
			all[id] = progress
		}
		return err
	})
	return all, now, err
}

const changedSince = "chain_id IN ? AND written_at >= fromUnixTimestamp64Milli(?) " +
	"AND stored_at >= fromUnixTimestamp64Milli(?)"

// wentBack reports whether the database's clock has, as it does until a writer next checks it.
func wentBack(before, now time.Time) bool { return before.Sub(now) > VisibilitySlack }

// refresh works on copies, so that readers do not wait for each other's queries.
func (p *Progress) refresh(ctx context.Context, all map[uint64]coverage.Progress, now time.Time) error {
	chains, arrived := map[uint64]*chainProgress{}, map[uint64][]int64{}
	readSince := map[int64][]uint64{} // chains that are read together share a time
	p.mu.Lock()
	for id := range all {
		chain := *cmp.Or(p.chains[id], &chainProgress{})
		since := chain.readAt.Add(-VisibilitySlack).UnixMilli()
		chain.spans = slices.Clone(chain.spans)
		isDue := now.Sub(chain.loadedAt) > max(reloadInterval, time.Duration(chain.claims)*reloadPerClaim)
		if isDue || wentBack(chain.readAt, now) {
			chain.spans = nil
			chain.loadedAt = now
			chain.claims = 0
			since = 1 // after the claims that seals stand for
		}
		readSince[since] = append(readSince[since], id)
		chains[id] = &chain
	}
	p.mu.Unlock()

	var conditions []string
	var args []any
	for since, ids := range readSince {
		conditions = append(conditions, changedSince)
		args = append(args, store.SortedSet(ids), since, since)
	}
	err := ReadClaims(ctx, p.db, func(row ClaimRow) {
		chain := chains[row.ChainID]
		first := chain.readAt.IsZero()
		chain.newest = max(chain.newest, row.Version)
		switch {
		case row.State == Stored:
			chain.spans.Apply(coverage.Span{Claim: row.Claim})
		case row.State == Writing && (first && p.distrustful || now.Sub(row.WrittenAt) > Abandoned):
			chain.spans.Apply(coverage.Span{Claim: row.Claim, Unfinished: true})
		}
		if row.State != Writing && !first && row.StoredAt.After(chain.readAt.Add(-reloadInterval)) {
			arrived[row.ChainID] = append(arrived[row.ChainID], row.Version.Fetched())
		}
		if chain.loadedAt.Equal(now) {
			chain.claims++
		}
		if chain.claims%1024 == 0 {
			chain.spans.Compact()
		}
	}, strings.Join(conditions, " OR "), args...)
	if err != nil {
		return err
	}

	p.mu.Lock()
	defer p.mu.Unlock()
	for id, chain := range chains {
		chain.spans.Compact()
		all[id] = coverage.Progress{
			Spans:   slices.Clone(chain.spans),
			Arrived: arrived[id],
			Newest:  chain.newest,
			Status:  all[id].Status,
		}
		// A reader keeps nothing of an empty chain, or asking for made-up ones would fill memory.
		kept := p.chains[id]
		isLatest := kept == nil || !kept.readAt.After(now) || wentBack(kept.readAt, now)
		if isLatest && (len(chain.spans) > 0 || p.distrustful) {
			chain.readAt, p.chains[id] = now, chain
		}
	}
	return nil
}
