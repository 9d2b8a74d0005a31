package ingest

import (
	"context"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/ingest/internal/erc20"
	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/segment"
)

const (
	// tokenBurst tokens, of three calls each, fit in one call to Multicall3.
	tokenBurst = 33
	// tokensPerRound bounds how long a new token that pays for gas waits behind others.
	tokensPerRound = 30 * tokenBurst
	tokenInterval  = 15 * time.Second
	// listLasts is how long the tokens are not searched for again while the node answers for none.
	listLasts = 3 * time.Minute
)

// tokenMemory is what a Memory must also tell for tokens to be read. It stands apart since Memory is released.
type tokenMemory interface {
	// UnknownTokens lists the tokens, in rows from a version on, that have not been read.
	UnknownTokens(ctx context.Context, chainID uint64, since segment.Version, limit int) ([]common.Address, error)
	// OldestTokenRound is OldestRound for a token's feed.
	OldestTokenRound(ctx context.Context, chainID uint64, of segment.TokenPrice) (segment.Price, error)
}

// tokenReader asks each token in the stored rows, once, what it is. The stored answers are its cache.
type tokenReader struct {
	*chain
	stored   tokenMemory
	since    segment.Version // older rows' tokens are all done
	refused  bool            // the node answered for none of the last burst
	caughtUp bool            // the last round left no token unread

	listed   []common.Address // by the last search
	listedAt time.Time
}

// newTokenReader returns nil if tokens are not to be read.
func (c *chain) newTokenReader() *tokenReader {
	stored, ok := c.memory.(tokenMemory)
	if !ok || c.settings.TokenLookups <= 0 {
		return nil
	}
	return &tokenReader{chain: c, stored: stored}
}

func (c *chain) followTokens(ctx context.Context) error {
	reader, warned := c.newTokenReader(), false
	if reader == nil || c.once {
		return nil
	}
	failures := pause.Backoff(tokenInterval, 5*time.Minute)
	// The first rounds come sooner, for the sake of a first look at the dashboard.
	interval := 2 * time.Second
	for wait := interval; pause.Sleep(ctx, wait); {
		interval = min(2*interval, tokenInterval)
		searched, err := reader.round(ctx)
		// The first rounds are not held back for other chains either.
		caughtUp := reader.caughtUp && interval == tokenInterval
		wait = max(interval, restAfter(searched, caughtUp, c.searchShares()))
		if err == nil {
			failures.Reset()
			continue
		}
		wait = max(wait, failures.NextBackOff())
		if !warned && ctx.Err() == nil {
			c.log.Warn("cannot read some tokens' symbols and decimals, and will keep trying", "error", err)
		}
		warned = true
	}
	return nil
}

// round reads the tokens that are not known yet. It returns how long the database took to list them.
func (r *tokenReader) round(ctx context.Context) (searched time.Duration, err error) {
	r.caughtUp = false
	if r.refused && len(r.listed) > 1 && time.Since(r.listedAt) < listLasts && r.isCruising() {
		if _, answered, err := r.probe(ctx, r.listed); !answered {
			return 0, err
		}
	}
	began := time.Now()
	settled := r.plan.settled(began.Add(-time.Minute))
	unknown, err := r.stored.UnknownTokens(ctx, r.id, r.since, tokensPerRound)
	searched = time.Since(began)
	if err != nil {
		return searched, err
	}
	whole := len(unknown) < tokensPerRound
	r.listed, r.listedAt = slices.Clone(unknown), began
	if r.refused && len(unknown) > 1 {
		picked, answered, err := r.probe(ctx, unknown)
		if !answered {
			return searched, err
		}
		unknown = slices.Delete(unknown, picked, picked+1)
	}
	for burst := range slices.Chunk(unknown, tokenBurst) {
		done, err := r.read(ctx, burst)
		if done == 0 {
			return searched, err
		}
		whole = whole && done == len(burst)
		if !r.once {
			pause.Sleep(ctx, time.Duration(float64(done)/r.settings.TokenLookups*float64(time.Second)))
		}
	}
	if whole {
		r.since = settled
		r.caughtUp = true
	}
	return searched, nil
}

// probe shows cheaply whether the node answers again, by reading one of some tokens.
// Chance picks it, as a token may be at fault.
func (r *tokenReader) probe(ctx context.Context, tokens []common.Address) (picked int, answered bool, err error) {
	picked = rand.IntN(len(tokens))
	done, err := r.read(ctx, tokens[picked:picked+1])
	return picked, done > 0, err
}

// read returns for how many tokens the node answered.
func (r *tokenReader) read(ctx context.Context, addresses []common.Address) (int, error) {
	top, _, version, ok := r.plan.observable()
	if !ok {
		return 0, nil
	}
	source, ok := r.providers.forBlocks(ctx, top.To)
	if !ok {
		return 0, ctx.Err()
	}
	tokens, err := erc20.Read(ctx, source.Provider, top.To, addresses)
	r.providers.done(source)
	r.refused = len(tokens) == 0
	if r.refused {
		return 0, err
	}
	for i := range tokens {
		tokens[i].Version = version
	}
	if err := r.out.Send(ctx, &segment.Raw{ChainID: r.id, Tokens: tokens}); err != nil {
		return 0, err
	}
	return len(tokens), nil
}

// finishTokens is a single pass's one round.
func (c *chain) finishTokens(ctx context.Context) {
	reader := c.newTokenReader()
	if reader == nil {
		return
	}
	// The other observations share the pass's last minute.
	ctx, cancel := context.WithTimeout(ctx, 20*time.Second)
	defer cancel()
	if _, err := reader.round(ctx); err != nil {
		c.log.Warn("not all tokens' symbols and decimals were read; the next run reads the rest", "error", err)
	}
}
