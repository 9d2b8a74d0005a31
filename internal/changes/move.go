package changes

import (
	"context"
	"fmt"
	"time"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/claimstore"
)

// Destination is where a cursor is to go on from: a block, a time, or with neither the present.
type Destination struct {
	ChainID uint64 // 0 for all
	Block   *uint64
	Time    time.Time
}

// Move returns a cursor that goes on from elsewhere, and no earlier than the first block that is kept.
// It is still told of the amendments that it has not seen.
func (s *State) Move(ctx context.Context, c Cursor, to Destination) (Cursor, error) {
	if to.ChainID != 0 && s.chains[to.ChainID] == nil {
		return c, fmt.Errorf("chain %d is not indexed: see `opscope status`", to.ChainID)
	}
	if c.database != s.database {
		c = s.Earliest()
	}
	border, err := store.Dropped(ctx, s.feed.db)
	for id, chain := range s.chains {
		if err != nil || to.ChainID != 0 && id != to.ChainID {
			continue
		}
		var block uint64
		switch top := chain.Spans.Top(); {
		case to.Block != nil:
			block = min(*to.Block, lastBlock)
		case !to.Time.IsZero():
			block, err = claimstore.BlockAfterAllBefore(ctx, s.feed.db, id, to.Time)
		case top != nil:
			block = top.To + 1
		}
		at, known := c.places[id]
		if !known {
			at = place{amended: chain.amended, floor: block}
		}
		at = at.forgetting(coverage.Range{From: block, To: lastBlock}).advanced(0, border.FirstKept[id], 0)
		at.floor = min(at.floor, block)
		c = c.with(id, at)
		passed, hasPassed := c.Top(id)
		if hasPassed {
			passed++
		}
		c = c.with(id, at.advanced(passed, block, 0))
	}
	return c, err
}
