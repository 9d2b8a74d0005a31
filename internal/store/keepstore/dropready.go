package keepstore

import (
	"context"
	"fmt"
	"time"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/claimstore"
)

// A dropped month's totals can never be counted again, so it waits for all that they need.

// WaitError says why a month that is due is kept.
type WaitError struct {
	ChainID uint64
	Blocks  coverage.Range // those that it waits for, if any
	until   string
}

func (e *WaitError) Error() string {
	return fmt.Sprintf("old operations are kept until, on chain %d, %s", e.ChainID, e.until)
}

// TimeOfAge counts an age back from the newest stored block, or from the host's time if that is earlier.
// One wrong clock, the host's or a chain's, thus makes nothing look older than it is.
func (d Dropper) TimeOfAge(ctx context.Context, age time.Duration) (time.Time, error) {
	chains, err := claimstore.NewProgress(d.DB).ReadAll(ctx, nil)
	var newest uint32
	for _, progress := range chains {
		if top := progress.Spans.Top(); top != nil {
			newest = max(newest, top.ToTime)
		}
	}
	return store.Earlier(store.Time(newest), time.Now()).Add(-age), err
}

// ready reports whether the border can move to a later time, and no block between the two was written since began.
func (d Dropper) ready(
	ctx context.Context, border store.Border, end, began time.Time,
) (chains map[uint64]coverage.Progress, ready bool, err error) {
	if chains, err = claimstore.NewProgress(d.DB).ReadAll(ctx, nil); err != nil {
		return nil, false, err
	}
	for id, progress := range chains {
		if blocks, until := progress.Unsettled(border.Before, end); until != "" {
			return nil, false, &WaitError{id, blocks, until}
		}
	}
	const query = `
		WITH ? AS old_border, ? AS new_border
		SELECT toBool((SELECT day FROM internal_rolled_up_until) >= toDate(new_border)
			AND (SELECT max(dropped_before) FROM dropped_rows WHERE kind = 'operations') = old_border
			AND count() = 0)
		FROM claim_rows
		WHERE written_at >= fromUnixTimestamp64Milli(?) AND from_time < new_border AND to_time > 0`
	err = store.ScanOne(ctx, d.DB, query, []any{border.Before, end, began.UnixMilli()}, &ready)
	if err != nil || !ready {
		return nil, false, err
	}
	err = d.awaitPrices(ctx, chains, border.Before, end)
	return chains, err == nil, err
}

// awaitSuspects returns a WaitError if a chain may lack rows from one of its blocks until before another.
func awaitSuspects(chains map[uint64]coverage.Progress, first, end map[uint64]uint64) error {
	for id, progress := range chains {
		if progress.Status == nil {
			continue
		}
		for _, suspect := range progress.Status.Suspect {
			if suspect.To >= first[id] && suspect.From < end[id] {
				const until = "blocks %d to %d are no longer suspect: run `opscope verify --repair`"
				blocks := coverage.Range{From: suspect.From, To: suspect.To}
				return &WaitError{id, blocks, fmt.Sprintf(until, suspect.From, suspect.To)}
			}
		}
	}
	return nil
}

// awaitStreams returns a WaitError if a stream is owed rows, from one of a chain's blocks until before another.
func (d Dropper) awaitStreams(ctx context.Context, chains map[uint64]coverage.Progress, first, end map[uint64]uint64) error {
	for id, progress := range chains {
		if d.StreamBehind == nil || end[id] <= first[id] {
			continue
		}
		name, err := d.StreamBehind(ctx, id, coverage.Within(progress.Stored(), []coverage.Range{{From: first[id], To: end[id] - 1}}))
		if err != nil {
			return err
		}
		if name != "" {
			const until = "the stream %s has sent them: see `opscope streams`, or remove it from the config file"
			return &WaitError{ChainID: id, until: fmt.Sprintf(until, name)}
		}
	}
	return nil
}

// The last day on which each chain has spend without a price, and where its price files end.
const unpricedDays = `
	SELECT chain_id, toDateTime(last_day, 'UTC'), files_end
	FROM (
		SELECT chain_id, max(day) AS last_day FROM daily_rows FINAL
		WHERE dimension = 'chain' AND day >= toDate(?) AND day < toDate(?) AND arraySum(each_unpriced_operations) > 0
		GROUP BY chain_id) AS unpriced
	LEFT JOIN (SELECT chain_id, max(valid_until) AS files_end FROM internal_file_prices GROUP BY chain_id) AS files
		USING chain_id`

// awaitPrices returns a WaitError if some spend between two times has no price, and may yet get one.
func (d Dropper) awaitPrices(ctx context.Context, chains map[uint64]coverage.Progress, since, end time.Time) error {
	return store.Each(ctx, d.DB, unpricedDays, []any{since, end}, func(row store.Row) error {
		var id uint64
		var lastDay, filesEnd time.Time
		if err := row.Scan(&id, &lastDay, &filesEnd); err != nil {
			return err
		}
		progress := chains[id]
		needed := lastDay.Add(store.OneDay)
		if top := progress.Spans.Top(); top != nil {
			needed = store.Earlier(needed, store.Time(top.ToTime))
		}
		feed := feedOf(chains, id)
		hasFeed := feed != nil
		switch {
		case hasFeed && store.Time(feed.ReadUntil).Before(needed):
			return &WaitError{ChainID: id, until: "the price feed has been read: see the ingester's log, " +
				"or give those prices up with --price-feed off"}
		case !hasFeed && filesEnd.Unix() > 0 && filesEnd.Before(needed):
			return &WaitError{ChainID: id, until: "the price files reach past " + lastDay.Format(time.DateOnly) +
				": add the later prices, or give them up with --prices none"}
		}
		return nil
	})
}

// feedOf returns a chain's own feed, or else the one of its coin that has been read the furthest.
func feedOf(chains map[uint64]coverage.Progress, id uint64) (feed *segment.FeedStatus) {
	own, _ := contracts.ChainByID(id)
	for otherID, progress := range chains {
		other, _ := contracts.ChainByID(otherID)
		sameCoin := own.PricedAs() != "" && own.PricedAs() == other.PricedAs()
		switch status := progress.Status; {
		case status == nil || status.Feed == nil:
		case otherID == id:
			return status.Feed
		case sameCoin && (feed == nil || status.Feed.ReadUntil > feed.ReadUntil):
			feed = status.Feed
		}
	}
	return feed
}
