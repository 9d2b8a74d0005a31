package main

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/holiman/uint256"
	"golang.org/x/sync/errgroup"

	"github.com/opscope/opscope/decode"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store/claimstore"
	"github.com/opscope/opscope/sink"
	"github.com/opscope/opscope/test/kit/synth"
)

const (
	year          = 365 * 24 * 60 * 60
	blocksAtOnce  = 1000
	observeEvery  = 250  // blocks between the observations of a paymaster's deposit
	priceInterval = 1200 // seconds between the rounds of the coin's feed
	// tokenPriceInterval is that of a stablecoin's feed.
	tokenPriceInterval = 24 * 60 * 60
)

var datasetChains = []uint64{1, 10, 137, 8453, 42161}

// dataset is a year of five chains, up to some time.
type dataset struct {
	chains []synth.Chain
	blocks uint64 // of each
	end    uint32
}

func newDataset(operations uint64, end uint32) dataset {
	d := dataset{blocks: max(2, operations/synth.PerBundle/uint64(len(datasetChains))), end: end}
	for _, id := range datasetChains {
		d.chains = append(d.chains, synth.Chain{
			ID: id, Every: 1, Start: end - year, BlockSeconds: year / float64(d.blocks-1), Varied: true,
		})
	}
	return d
}

func (d dataset) operations() uint64 { return d.blocks * synth.PerBundle * uint64(len(d.chains)) }

func claim(chain synth.Chain, from, to uint64) *segment.Claim {
	scope := config.DefaultChain().Scope
	scope.RevertedBundles, scope.Authorizations, scope.Safes = true, true, true
	return &segment.Claim{
		From: from, To: to, Version: segment.FetchedAt(time.Now().UnixMilli()), Scope: scope, Final: true,
		ParentHash: chain.Hash(from - 1), LastHash: chain.Hash(to), FromTime: chain.Time(from), ToTime: chain.Time(to),
	}
}

// segment must be asked for a chain's segments in turn, since each takes up the deposits of the one before.
func (d dataset) segment(chain synth.Chain, deposits synth.Deposits, from uint64) *segment.Raw {
	raw := &segment.Raw{ChainID: chain.ID, Claim: claim(chain, from, min(from+blocksAtOnce, d.blocks)-1)}
	version := raw.Claim.Version
	for number := from; number <= raw.Claim.To; number++ {
		block := deposits.Block(chain, number)
		block.BaseFee = uint256.NewInt(9e7 + number%1000)
		raw.Blocks = append(raw.Blocks, block)
		if blocksLeft := d.blocks - 1 - number; blocksLeft%observeEvery != 1 {
			continue
		}
		for n := range uint64(synth.Paymasters) {
			paymaster := chain.Address("paymaster", n)
			raw.Balances = append(raw.Balances, segment.Balance{
				EntryPoint: synth.EntryPoint.Address, Account: paymaster, BlockNumber: number,
				BlockTime: chain.Time(number), Version: version, Deposit: *uint256.NewInt(deposits[paymaster]),
			})
		}
	}
	raw.Prices = feedRounds(raw.Claim, priceInterval, 3000e8)
	for n := range uint64(synth.FeeTokens) {
		token := chain.Address("token", n)
		for _, price := range feedRounds(raw.Claim, tokenPriceInterval, 1e8) {
			price.Feed = chain.Address("feed", n)
			raw.TokenPrices = append(raw.TokenPrices, segment.TokenPrice{Token: token, Price: price})
		}
		if from == 0 {
			symbol := fmt.Sprint("USD", n)
			raw.Tokens = append(raw.Tokens,
				segment.Token{Address: token, Version: version, Symbol: symbol, Name: symbol, Decimals: new(uint8(6))})
		}
	}
	return raw
}

// feedRounds are those of a feed during a claim, up to a hundredth above a price of 8 decimals.
func feedRounds(of *segment.Claim, interval uint32, price uint64) (prices []segment.Price) {
	for round := of.FromTime / interval; round <= of.ToTime/interval; round++ {
		prices = append(prices, segment.Price{
			Round: uint64(round), Version: of.Version, From: round * interval, Until: (round + 1) * interval,
			Answer: *uint256.NewInt(price + price/10_000*uint64(round%100)), Decimals: 8,
		})
	}
	return prices
}

// head is what an ingester reports there, as of now.
func (d dataset) head(chain synth.Chain) *segment.Decoded {
	last, now := d.blocks-1, time.Now().UnixMilli()
	return &segment.Decoded{ChainID: chain.ID, Status: &segment.Status{
		ReportedAt: now, Target: last, Head: last, HeadTime: chain.Time(last), HeadSeenAt: now,
		Final: last, Complete: []segment.Run{{}},
	}}
}

// store sends it through the real decoder and sink.
func (d dataset) store(ctx context.Context, db clickhouse.Conn) error {
	writer, decoder := &sink.Sink{DB: db, Log: slog.Default()}, &decode.Decoder{KeepRaw: true}
	deposits := map[uint64]synth.Deposits{}
	for _, chain := range d.chains {
		deposits[chain.ID] = synth.Deposits{}
	}
	group, writing := errgroup.WithContext(ctx)
	group.SetLimit(2)
	for from := uint64(0); from < d.blocks && writing.Err() == nil; from += blocksAtOnce {
		if from%(50*blocksAtOnce) == 0 {
			fmt.Fprintf(os.Stderr, "storing block %d of %d\n", from, d.blocks)
		}
		var segments []*segment.Raw
		for _, chain := range d.chains {
			segments = append(segments, d.segment(chain, deposits[chain.ID], from))
		}
		group.Go(func() error {
			var batch []*segment.Decoded
			for i, raw := range segments {
				batch = append(batch, addBeyond(d.chains[i], decoder.Decode(raw)))
			}
			return writer.Write(writing, batch)
		})
	}
	return errors.Join(group.Wait(), ctx.Err())
}

// touch rolls up, and then stores the head again, so that today is counted on the
// spot, as on a server that follows the chains.
func (d dataset) touch(ctx context.Context, db clickhouse.Conn) error {
	writer, decoder := &sink.Sink{DB: db, Log: slog.Default()}, &decode.Decoder{KeepRaw: true}
	time.Sleep(claimstore.VisibilitySlack)
	if err := writer.RollUp(ctx); err != nil {
		return err
	}
	var batch []*segment.Decoded
	for _, chain := range d.chains {
		last := claim(chain, d.blocks-1, d.blocks-1)
		blocks, err := claimstore.History{DB: db}.Blocks(ctx, chain.ID, *last)
		if err != nil {
			return err
		}
		raw := &segment.Raw{ChainID: chain.ID, Claim: last, Blocks: blocks}
		batch = append(batch, d.head(chain), decoder.Decode(raw))
	}
	return writer.Write(ctx, batch)
}
