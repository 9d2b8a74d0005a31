package observe

import (
	"context"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/ingest/internal/observe/erc20"
	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/segment"
)

const (
	// tokenBurst tokens, of three calls each, fit in one call to Multicall3.
	tokenBurst = 33
	// tokensPerRound bounds how long a new token that pays for gas waits behind others.
	tokensPerRound = 30 * tokenBurst
	tokenInterval  = 15 * time.Second
)

// tokenReader asks each token in the stored rows, once, what it is. The stored answers are its cache.
type tokenReader struct {
	*Observer
	since    segment.Version // older rows' tokens are all done
	refused  bool            // the node answered for none of the last burst
	interval time.Duration   // it grows, so that a first look at the dashboard finds the symbols
}

func (r *tokenReader) round(ctx context.Context) (time.Duration, error) {
	if r.Once { // the other tasks share the pass's last minute
		limited, cancel := context.WithTimeout(ctx, 20*time.Second)
		defer cancel()
		ctx = limited
	}
	r.interval = min(2*r.interval, tokenInterval)
	began := time.Now()
	settled := r.Plan.Settled(began.Add(-time.Minute))
	unknown, err := r.Memory.UnknownTokens(ctx, r.ChainID, r.since, tokensPerRound)
	if err != nil {
		return r.interval, err
	}
	searched := time.Since(began)
	whole, err := r.readAll(ctx, unknown)
	caughtUp := whole && len(unknown) < tokensPerRound
	if caughtUp {
		r.since = settled
	}
	return max(r.interval, restAfter(searched, caughtUp && r.interval == tokenInterval, r.CountChains())), err
}

// readAll reports whether the node answered for every token.
func (r *tokenReader) readAll(ctx context.Context, unknown []common.Address) (whole bool, err error) {
	// One token shows cheaply whether the node answers again. Chance picks it, as a token may be at fault.
	if r.refused && len(unknown) > 1 {
		picked := rand.IntN(len(unknown))
		if done, err := r.read(ctx, unknown[picked:picked+1]); done == 0 {
			return false, err
		}
		unknown = slices.Delete(unknown, picked, picked+1)
	}
	whole = true
	for burst := range slices.Chunk(unknown, tokenBurst) {
		done, err := r.read(ctx, burst)
		if done == 0 {
			return false, err
		}
		whole = whole && done == len(burst)
		if !r.Once {
			pause.Sleep(ctx, atRate(done, r.Settings.TokenLookups))
		}
	}
	return whole, nil
}

// read returns for how many tokens the node answered.
func (r *tokenReader) read(ctx context.Context, addresses []common.Address) (done int, err error) {
	err = r.atTop(ctx, func(at point) error {
		tokens, err := erc20.Read(ctx, at.source.Provider, at.top.To, addresses)
		r.refused = len(tokens) == 0
		if r.refused {
			return err
		}
		for i := range tokens {
			tokens[i].Version = at.version
		}
		if err := r.Out.Send(ctx, &segment.Raw{ChainID: r.ChainID, Tokens: tokens}); err != nil {
			return err
		}
		done = len(tokens)
		return nil
	})
	return done, err
}
