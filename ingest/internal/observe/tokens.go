package observe

import (
	"context"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/ingest/internal/observe/erc20"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/segment"
)

const (
	// tokensAtOnce, of three calls each, fit in one call to Multicall3.
	tokensAtOnce = 33
	// multicallTries are the calls that may be spent before Multicall3 turns out to be of no use.
	multicallTries = 2
	tokenInterval  = 15 * time.Second
)

// tokenReader asks each token in the stored rows, once, what it is. The stored answers are its cache.
type tokenReader struct {
	*Observer
	refused  bool          // the node answered for none of the last ones
	combined bool          // Multicall3 answered for them
	interval time.Duration // it grows, so that a first look at the dashboard finds the symbols
}

func (r *tokenReader) round(ctx context.Context) (time.Duration, error) {
	if r.Once { // the other tasks share the pass's last minute
		limited, cancel := context.WithTimeout(ctx, 20*time.Second)
		defer cancel()
		ctx = limited
	}
	_, pace := r.paces()
	if wait := r.allowance.until(multicallTries + TokenCalls); pace.Shared && wait > 0 && r.tokens.searched() {
		return wait, nil
	}
	r.interval = min(2*r.interval, tokenInterval)
	began := time.Now()
	settled := r.Plan.Settled(began.Add(-time.Minute))
	err := r.tokens.refresh(settled, func(since segment.Version) (coverage.Unknowns, error) {
		return r.Memory.UnknownTokens(ctx, r.ChainID, since, longestBacklog)
	})
	if err != nil {
		return r.interval, err
	}
	searched := time.Since(began)
	wait, err := r.readAll(ctx, pace, r.tokens.addresses(r.refused))
	caughtUp := r.tokens.isEmpty() && r.interval == tokenInterval
	return max(wait, r.interval, restAfter(searched, caughtUp, r.CountChains())), err
}

// readAll returns how long the shared calls are then left to the wallets.
func (r *tokenReader) readAll(ctx context.Context, pace Pace, waiting []common.Address) (time.Duration, error) {
	defer r.allowance.inTurn(ctx, pace)()
	for len(waiting) > 0 {
		// Tokens may use the calls that wallets must leave, but then only half of those that are earned.
		scarce := pace.Shared && !r.Once && r.allowance.left() < walletReserve+TokenCalls
		count := min(len(waiting), r.mostAtOnce(pace))
		if count <= 0 {
			break
		}
		done, calls, err := r.read(ctx, pace, waiting[:count])
		switch {
		case scarce:
			return 2 * time.Duration(calls) * LookupInterval, err
		case done == 0:
			return 0, err
		case !pace.Shared && !r.Once:
			pause.Sleep(ctx, atRate(done, pace.PerSecond))
		}
		waiting = waiting[count:]
	}
	return 0, nil
}

// mostAtOnce is how many tokens the allowance covers, even if Multicall3 fails.
func (r *tokenReader) mostAtOnce(pace Pace) int {
	most, left := tokensAtOnce, r.allowance.left()
	if r.refused { // one shows cheaply whether the node answers again
		most = 1
	}
	if !pace.Shared {
		return most
	}
	if !r.combined && !r.Once { // without Multicall3 they would use up the wallets' calls at once
		most = min(most, max(1, (left-walletReserve)/TokenCalls))
	}
	return min(most, (left-multicallTries)/TokenCalls)
}

// read returns for how many tokens the node answered, and how many calls that took.
func (r *tokenReader) read(ctx context.Context, pace Pace, asked []common.Address) (done int, calls int64, err error) {
	counted, tally := r.allowance.count(ctx, pace)
	err = r.atTop(ctx, func(at point) error {
		tokens, err := erc20.Read(counted, at.source.Provider, at.top.To, asked)
		r.refused = len(tokens) == 0
		if r.refused {
			return err
		}
		r.combined = tally.Load() <= multicallTries
		answered := make([]common.Address, len(tokens))
		for i := range tokens {
			tokens[i].Version = at.version
			answered[i] = tokens[i].Address
		}
		if err := r.Out.Send(ctx, &segment.Raw{ChainID: r.ChainID, Tokens: tokens}); err != nil {
			return err
		}
		r.tokens.finish(answered, tally.Load())
		done = len(tokens)
		return nil
	})
	return done, tally.Load(), err
}
