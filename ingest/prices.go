package ingest

import (
	"cmp"
	"context"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/ingest/internal/chainlink"
	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/segment"
)

const (
	priceInterval = time.Minute
	roundsAtOnce  = 50
)

// pricer reads a price feed's latest round, and the rounds before it back to
// the first wanted block.
type pricer struct {
	*chain
	feed     common.Address
	token    common.Address // zero for the chain's coin
	decimals *uint8
	since    uint32        // the time of the first block that is wanted or stored
	whole    segment.Price // all rounds before this one have been read
}

// newPricers has one for the coin's feed, and one for each token's.
func (c *chain) newPricers() (all []*pricer) {
	if known, _ := contracts.ChainByID(c.id); known.Testnet || c.memory == nil {
		return nil
	}
	if feed := c.coinFeed(); feed != (common.Address{}) {
		c.feedStatus.Store(&segment.FeedStatus{Address: feed, Chosen: feed != contracts.PriceFeed(c.id)})
		all = append(all, &pricer{chain: c, feed: feed})
	}
	for token, feed := range c.settings.TokenFeeds {
		all = append(all, &pricer{chain: c, feed: feed, token: token})
	}
	return all
}

// coinFeed keeps to the last run's feed if the setting is left out.
func (c *chain) coinFeed() common.Address {
	last, _ := c.plan.status()
	switch {
	case c.settings.PriceFeed != nil:
		return *c.settings.PriceFeed
	case last.Feed != nil && last.Feed.Chosen:
		return last.Feed.Address
	}
	return contracts.PriceFeed(c.id)
}

func (p *pricer) follow(ctx context.Context) error {
	warned := false
	failures := pause.Backoff(10*time.Second, 30*time.Minute)
	for wait := time.Second; !p.once && pause.Sleep(ctx, wait); {
		switch err := p.read(ctx); {
		case err != nil:
			wait = failures.NextBackOff()
			if !warned && ctx.Err() == nil {
				p.log.Warn("cannot read the price feed, and will keep trying", "feed", p.feed, "error", err)
			}
			warned = true
		case p.whole.From > 0:
			wait = priceInterval
			failures.Reset()
		}
	}
	return nil
}

func (p *pricer) read(ctx context.Context) error {
	top, start, version, ok := p.plan.observable()
	if !ok {
		return nil
	}
	source, ok := p.providers.forBlocks(ctx, top.To)
	if !ok {
		return ctx.Err()
	}
	defer p.providers.done(source)
	feed := chainlink.Feed{Provider: source.Provider, Address: p.feed, Block: top.To}
	if p.decimals == nil {
		decimals, err := feed.Decimals(ctx)
		if err != nil {
			return err
		}
		_, first, err := source.around(ctx, start)
		if err != nil && !p.plan.reachesStart() {
			return err
		}
		// The first wanted block may be unavailable, and an earlier run may have stored older ones.
		if stored := p.plan.spans()[0].FromTime; err != nil || stored > 0 && stored < first.Time {
			first.Time = stored
		}
		p.decimals = &decimals
		p.since = first.Time
	}
	latest, err := feed.Latest(ctx, top.ToTime)
	for rounds, replacedAt := []segment.Price{latest}, latest.From; err == nil && len(rounds) > 0; {
		for i := range rounds {
			rounds[i].Decimals = *p.decimals
			rounds[i].Version = version
			replacedAt = min(replacedAt, cmp.Or(rounds[i].From, replacedAt))
		}
		if err := p.out.Send(ctx, p.message(rounds)); err != nil {
			return err
		}
		oldest, count := rounds[len(rounds)-1], uint64(roundsAtOnce)
		if p.whole.From == 0 && len(rounds) > 1 { // pass over what an earlier run has stored
			oldest, err = p.oldestStored(ctx, oldest)
			if err != nil {
				return err
			}
			replacedAt = min(replacedAt, cmp.Or(oldest.From, replacedAt))
		}
		if p.whole.From > 0 && oldest.Phase == p.whole.Phase {
			count = min(count, oldest.Round-min(oldest.Round, p.whole.Round))
		}
		if count == 0 || replacedAt < max(p.since, p.whole.From) {
			break
		}
		rounds, err = feed.Before(ctx, oldest, replacedAt, count)
	}
	if err != nil {
		return err
	}
	p.whole = latest
	if p.token == (common.Address{}) {
		read := *p.feedStatus.Load()
		read.ReadUntil = top.ToTime
		p.feedStatus.Store(&read)
	}
	return nil
}

func (p *pricer) message(rounds []segment.Price) *segment.Raw {
	if p.token == (common.Address{}) {
		return &segment.Raw{ChainID: p.id, Prices: rounds}
	}
	raw := &segment.Raw{ChainID: p.id}
	for _, round := range rounds {
		raw.TokenPrices = append(raw.TokenPrices, segment.TokenPrice{Token: p.token, Price: round})
	}
	return raw
}

func (p *pricer) oldestStored(ctx context.Context, of segment.Price) (segment.Price, error) {
	if p.token == (common.Address{}) {
		return p.memory.OldestRound(ctx, p.id, of)
	}
	if stored, ok := p.memory.(tokenMemory); ok {
		return stored.OldestTokenRound(ctx, p.id, segment.TokenPrice{Token: p.token, Price: of})
	}
	return of, nil
}
