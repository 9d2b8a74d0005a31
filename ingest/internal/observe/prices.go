package observe

import (
	"cmp"
	"context"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/ingest/internal/observe/chainlink"
	"github.com/opscope/opscope/internal/segment"
)

const (
	// PriceInterval is how often a feed is asked for its latest round.
	PriceInterval = time.Minute
	// RoundsAtOnce are asked for together.
	RoundsAtOnce = 50
)

// pricer reads a price feed's latest round, and the rounds before it back to
// the first wanted block.
type pricer struct {
	*Observer
	feed     common.Address
	token    common.Address    // zero for the chain's coin
	decimals map[uint16]*uint8 // by phase; nil where an aggregator does not tell
	stale    bool              // the log has said that the latest round gives no price
	since    uint32            // the time of the first block that is wanted or stored
	whole    segment.Price     // all rounds before this one have been read
}

// newPricers has one for the coin's feed, and one for each token's.
func (o *Observer) newPricers() (all []*pricer) {
	known, _ := contracts.ChainByID(o.ChainID)
	if known.Testnet {
		return nil
	}
	if feed := o.coinFeed(known.Feed); feed != (common.Address{}) {
		o.feedStatus.Store(&segment.FeedStatus{Address: feed, Chosen: feed != known.Feed})
		all = append(all, &pricer{Observer: o, feed: feed})
	}
	for token, feed := range o.Settings.TokenFeeds {
		all = append(all, &pricer{Observer: o, feed: feed, token: token})
	}
	return all
}

// coinFeed keeps to the last run's feed if the setting is left out.
func (o *Observer) coinFeed(builtIn common.Address) common.Address {
	last, _ := o.Plan.Status()
	switch {
	case o.Settings.PriceFeed != nil:
		return *o.Settings.PriceFeed
	case last.Feed != nil && last.Feed.Chosen:
		return last.Feed.Address
	}
	return builtIn
}

func (p *pricer) round(ctx context.Context) (time.Duration, error) {
	err := p.atTop(ctx, func(at point) error { return p.read(ctx, at) })
	if p.whole.From == 0 {
		return time.Second, err
	}
	return PriceInterval, err
}

func (p *pricer) read(ctx context.Context, at point) error {
	top, source := at.top, at.source
	feed := chainlink.Feed{Provider: source.Provider, Address: p.feed, Block: top.To}
	if p.decimals == nil {
		if _, err := feed.Decimals(ctx); err != nil { // which tells a wrong address from a retired feed
			return err
		}
		_, first, err := source.Around(ctx, at.start)
		if err != nil && !p.Plan.ReachesStart() {
			return err
		}
		// The first wanted block may be unavailable, and an earlier run may have stored older ones.
		if stored := p.Plan.Spans()[0].FromTime; err != nil || stored > 0 && stored < first.Time {
			first.Time = stored
		}
		p.decimals = map[uint16]*uint8{}
		p.since = first.Time
	}
	latest, err := feed.Latest(ctx, top.ToTime)
	if err == nil {
		p.tellIfStale(latest, top.ToTime)
	}
	for rounds, replacedAt := []segment.Price{latest}, latest.From; err == nil && len(rounds) > 0; {
		if err := p.scale(ctx, feed, rounds, latest.Phase); err != nil {
			return err
		}
		for i := range rounds {
			rounds[i].Version = at.version
			replacedAt = min(replacedAt, cmp.Or(rounds[i].From, replacedAt))
		}
		if err := p.Out.Send(ctx, p.message(rounds)); err != nil {
			return err
		}
		oldest, count := rounds[len(rounds)-1], uint64(RoundsAtOnce)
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

// scale gives the rounds of one phase their aggregator's decimals. Without those they are no prices.
func (p *pricer) scale(ctx context.Context, feed chainlink.Feed, rounds []segment.Price, latestPhase uint16) error {
	phase := rounds[0].Phase
	if _, asked := p.decimals[phase]; !asked {
		var decimals uint8
		var err error
		known := true
		if phase == latestPhase {
			decimals, err = feed.Decimals(ctx)
		} else {
			decimals, known, err = feed.PhaseDecimals(ctx, phase)
		}
		if err != nil {
			return err
		}
		p.decimals[phase] = &decimals
		if !known {
			p.decimals[phase] = nil
			p.Log.Warn("an earlier aggregator of the price feed does not tell its decimals, so its time has no "+
				"dollars: give a file as --prices", "feed", p.feed, "phase", phase)
		}
	}
	for i := range rounds {
		if decimals := p.decimals[phase]; decimals != nil {
			rounds[i].Decimals = *decimals
		} else {
			rounds[i].Until = 0
			rounds[i].Answer.Clear()
		}
	}
	return nil
}

// tellIfStale warns each time that the feed stops giving a price for the newest block.
func (p *pricer) tellIfStale(latest segment.Price, blockTime uint32) {
	stale := latest.Until <= blockTime
	if stale && !p.stale {
		p.Log.Warn("the price feed's latest round is stale or has no price, so newer operations have no dollars. "+
			"If the feed has been retired, "+chainlink.Cure,
			"feed", p.feed, "updated", time.Unix(int64(latest.From), 0).UTC())
	}
	p.stale = stale
}

func (p *pricer) message(rounds []segment.Price) *segment.Raw {
	if p.token == (common.Address{}) {
		return &segment.Raw{ChainID: p.ChainID, Prices: rounds}
	}
	raw := &segment.Raw{ChainID: p.ChainID}
	for _, round := range rounds {
		raw.TokenPrices = append(raw.TokenPrices, segment.TokenPrice{Token: p.token, Price: round})
	}
	return raw
}

func (p *pricer) oldestStored(ctx context.Context, of segment.Price) (segment.Price, error) {
	if p.token == (common.Address{}) {
		return p.Memory.OldestRound(ctx, p.ChainID, of)
	}
	return p.Memory.OldestTokenRound(ctx, p.ChainID, segment.TokenPrice{Token: p.token, Price: of})
}
