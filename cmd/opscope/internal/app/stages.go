package app

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/opscope/opscope/cmd/opscope/internal/progressbar"
	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/decode"
	"github.com/opscope/opscope/ingest"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/erc4337/abis"
	"github.com/opscope/opscope/internal/erc4337/calls"
	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/queue"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/claimstore"
	"github.com/opscope/opscope/internal/store/partystore"
	"github.com/opscope/opscope/internal/store/totalstore"
	"github.com/opscope/opscope/sink"
)

func (a *App) nodes() ([]ingest.Node, error) {
	if len(a.config.Nodes) == 0 {
		return nil, errors.New("no node is given: add --rpc URL")
	}
	var nodes []ingest.Node
	names := map[string]int{}
	for _, node := range a.config.Nodes {
		provider, err := rpc.New(node.Endpoint, a.log)
		if err != nil {
			return nil, err
		}
		if names[provider.Name]++; names[provider.Name] > 1 {
			provider.Name += fmt.Sprintf("#%d", names[provider.Name])
		}
		nodes = append(nodes, ingest.Node{Provider: provider, ChainID: node.ChainID})
	}
	return nodes, nil
}

// ingest begins anew, from what is stored, whenever it is to look for other paymasters or factories.
func (a *App) ingest(ctx context.Context, db *database, nodes []ingest.Node, out queue.Producer[*segment.Raw]) error {
	if db.server != nil {
		unmark, err := db.server.MarkIngesting()
		if err != nil {
			return err
		}
		defer unmark()
	}
	return a.following(ctx, (*config.Config).OfIngester, func(ctx context.Context, settings *config.Config) error {
		for {
			err := a.keepStored(ctx, db, settings)
			if err == nil {
				break
			}
			if a.config.Once || !store.Unreachable(err) || !pause.Sleep(ctx, time.Second) {
				return err
			}
		}
		return a.ingestWith(ctx, db, settings, nodes, out)
	})
}

func (a *App) ingestWith(
	ctx context.Context, db *database, settings *config.Config, nodes []ingest.Node, out queue.Producer[*segment.Raw],
) error {
	progress := claimstore.NewIngestProgress(db)
	ingester := &ingest.Ingester{
		Nodes: nodes, Settings: settings.Chain, Memory: partystore.Observed{DB: db},
		History: claimstore.History{DB: db}, Out: out, Once: a.config.Once, Log: a.log,
		Progress: func(ctx context.Context, chainID uint64) (coverage.Progress, error) {
			return progress.Read(store.OnOneThread(ctx), chainID)
		},
	}
	a.ingester.Store(ingester)
	defer pause.InBackground(ctx, func(ctx context.Context) {
		a.screen.Watch(ctx, a.log, func() (tasks []progressbar.Task) {
			for _, backlog := range ingester.Backlogs() {
				tasks = append(
					tasks,
					progressbar.Task{
						Name:  contracts.ChainName(backlog.ChainID),
						Total: backlog.Wanted,
						Left:  backlog.Left,
					},
				)
			}
			return tasks
		})
	})()
	return ingester.Run(ctx)
}

func (a *App) decoder() (*decode.Decoder, error) {
	decoder := &decode.Decoder{KeepRaw: a.config.KeepRaw}
	var err error
	if len(a.config.ABIs) > 0 {
		if decoder.ABIs, err = abis.Load(a.config.ABIs); err != nil {
			return nil, err
		}
	}
	decoder.Accounts, err = calls.New(decoder.ABIs, a.config.AccountCalls)
	return decoder, err
}

func decodeAll(
	ctx context.Context, decoder *decode.Decoder, in queue.Consumer[*segment.Raw], out queue.Producer[*segment.Decoded],
) error {
	return in.Consume(ctx, queue.Batching{Bytes: 4 << 20, Quiet: time.Millisecond, Wait: 5 * time.Millisecond},
		func(ctx context.Context, batch []*segment.Raw) error {
			decoded := make([]*segment.Decoded, len(batch))
			for i, raw := range batch {
				decoded[i] = decoder.Decode(raw)
			}
			return out.Send(ctx, decoded...)
		})
}

// sinkBatching makes few large inserts of a backfill, and still writes a new block soon.
var sinkBatching = queue.Batching{
	Bytes:     40 << 20,
	Quiet:     3 * time.Millisecond,
	Wait:      250 * time.Millisecond,
	BulkBytes: 2 << 20,
	BulkWait:  2 * time.Second,
}

func (a *App) sink(ctx context.Context, db *database, in queue.Consumer[*segment.Decoded]) error {
	if err := storeLabels(ctx, db, a.config, true); err != nil {
		return err
	}
	writer := &sink.Sink{DB: db, Log: a.log, Writes: &a.writes}
	old := &keeper{App: a, db: db}
	stop := pause.InBackground(ctx, func(ctx context.Context) {
		// Nothing is dropped in the first round, before the ingesters have said what they want.
		for round := 0; round == 0 || pause.Sleep(ctx, time.Minute); round++ {
			err := errors.Join(writer.Tidy(ctx), rollUpIfDue(ctx, writer))
			if err == nil && round > 0 {
				err = old.apply(ctx)
			}
			if err != nil && ctx.Err() == nil {
				a.log.Warn("cannot update the totals or remove old rows, and will try again",
					"error", store.Explain(err))
			}
		}
	})
	batching := sinkBatching
	if !a.config.Once {
		batching.Interval = a.config.WriteInterval
	}
	err := in.Consume(ctx, batching, func(ctx context.Context, segments []*segment.Decoded) error {
		a.writingSince.Store(new(time.Now()))
		defer a.writingSince.Store(nil)
		return writer.Write(ctx, segments)
	})
	stop()
	if err != nil {
		return err
	}
	return old.applyAtEnd(ctx, writer)
}

func rollUpIfDue(ctx context.Context, writer *sink.Sink) error {
	due, err := totalstore.RollUpIsDue(ctx, writer.DB)
	if err != nil || !due {
		return err
	}
	return writer.RollUp(ctx)
}

// seesAChain fails while an ingester hears of no chain's head.
func (a *App) seesAChain(context.Context) error {
	const patience = 5 * time.Minute
	isFresh := func(backlog ingest.Backlog) bool { return time.Since(backlog.HeadSeenAt) < patience }
	if ingester := a.ingester.Load(); ingester != nil && !slices.ContainsFunc(ingester.Backlogs(), isFresh) {
		return unready("no node answers: see the log")
	}
	return nil
}

// storesRows fails while one write has been tried for so long that readers take it to have failed.
func (a *App) storesRows(context.Context) error {
	if since := a.writingSince.Load(); since != nil && time.Since(*since) > claimstore.Abandoned {
		return unready("rows cannot be stored: see the log")
	}
	return nil
}
