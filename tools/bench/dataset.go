package main

import (
	"context"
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
	priceInterval = 1200 // seconds between a feed's rounds
)

var datasetChains = []uint64{1, 10, 137, 8453, 42161}

// dataset is a year of five chains, up to some time.
type dataset struct {
	chains []synth.Chain
	blocks uint64 // of each
}

func newDataset(operations uint64, end uint32) dataset {
	d := dataset{blocks: operations / synth.PerBundle / uint64(len(datasetChains))}
	for _, id := range datasetChains {
		d.chains = append(
			d.chains,
			synth.Chain{ID: id, Every: 1, Start: end - year, BlockSeconds: year / float64(d.blocks-1)},
		)
	}
	return d
}

func (d dataset) segment(chain synth.Chain, from uint64) *segment.Raw {
	to, version := min(from+blocksAtOnce, d.blocks)-1, segment.FetchedAt(time.Now().UnixMilli())
	raw := &segment.Raw{ChainID: chain.ID, Claim: &segment.Claim{
		From: from, To: to, Version: version, Scope: config.DefaultChain().Scope, Final: true,
		ParentHash: chain.Hash(from - 1), LastHash: chain.Hash(to), FromTime: chain.Time(from), ToTime: chain.Time(to),
	}}
	for number := from; number <= to; number++ {
		raw.Blocks = append(raw.Blocks, chain.Block(number))
	}
	for round := chain.Time(from) / priceInterval; round <= chain.Time(to)/priceInterval; round++ {
		raw.Prices = append(
			raw.Prices,
			segment.Price{
				Round:   uint64(round),
				Version: version,
				From:    round * priceInterval,
				Until:   (round + 1) * priceInterval,
				Answer:  *uint256.NewInt(3000 + uint64(round%100)),
			},
		)
	}
	return raw
}

// head is what an ingester reports there, as of now.
func (d dataset) head(chain synth.Chain) *segment.Decoded {
	last, now := d.blocks-1, time.Now().UnixMilli()
	report := &segment.Decoded{ChainID: chain.ID, Status: &segment.Status{
		ReportedAt: now, Target: last, Head: last, HeadTime: chain.Time(last), HeadSeenAt: now,
		Final: last, Complete: []segment.Run{{}},
	}}
	for n := range uint64(synth.Paymasters) {
		report.Balances = append(report.Balances, segment.Balance{
			EntryPoint: synth.EntryPoint.Address, Account: chain.Address("paymaster", n),
			BlockNumber: last - 1, BlockTime: chain.Time(last - 1),
			Version: segment.FetchedAt(now), Deposit: *uint256.NewInt(1e18),
		})
	}
	return report
}

// store sends it through the real decoder and sink.
func (d dataset) store(ctx context.Context, db clickhouse.Conn) error {
	writer, decoder := &sink.Sink{DB: db, Log: slog.Default()}, &decode.Decoder{KeepRaw: true}
	group, writing := errgroup.WithContext(ctx)
	group.SetLimit(2)
	for from := uint64(0); from < d.blocks; from += blocksAtOnce {
		if from%(50*blocksAtOnce) == 0 {
			fmt.Fprintf(os.Stderr, "storing block %d of %d\n", from, d.blocks)
		}
		group.Go(func() error {
			var batch []*segment.Decoded
			for _, chain := range d.chains {
				batch = append(batch, decoder.Decode(d.segment(chain, from)))
			}
			return writer.Write(writing, batch)
		})
	}
	return group.Wait()
}

// touch rolls up, and then stores the head again, so that today is counted on the
// spot, as on a server that follows the chains.
func (d dataset) touch(ctx context.Context, db clickhouse.Conn) error {
	writer := &sink.Sink{DB: db, Log: slog.Default()}
	time.Sleep(claimstore.VisibilitySlack)
	err := writer.RollUp(ctx)
	for _, chain := range d.chains {
		if err == nil {
			err = writer.Write(
				ctx,
				[]*segment.Decoded{
					d.head(chain),
					(&decode.Decoder{KeepRaw: true}).Decode(d.segment(chain, d.blocks-1)),
				},
			)
		}
	}
	return err
}
