package fetch

import (
	"context"
	"errors"
	"log/slog"
	"testing"
	"testing/synctest"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/ingest/internal/plan"
	"github.com/opscope/opscope/ingest/internal/providers"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/rpc"
)

type silentNode struct{}

func (silentNode) RoundTrip(ctx context.Context, _ []byte, _ *rpc.Reply) (rpc.Response, error) {
	<-ctx.Done()
	return rpc.Response{}, ctx.Err()
}

func TestASlowTraceDoesNotHoldUpTheHead(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		provider := rpc.Over(silentNode{}, rpc.Endpoint{}, slog.New(slog.DiscardHandler))
		trace := rpc.Trace(common.Hash{1}, func(*rpc.Frame) {}).AsOptional()
		began := time.Now()
		lacking := replay(t.Context(), &Task{Job: new(plan.Job), Source: providers.NewSource(provider)}, []*rpc.Call{trace})
		if took := time.Since(began); took > headTraceWait || !lacking {
			t.Errorf("the trace took %s, and is to be asked for again: %t", took, lacking)
		}
	})
}

type downNode struct{}

func (downNode) RoundTrip(context.Context, []byte, *rpc.Reply) (rpc.Response, error) {
	return rpc.Response{}, errors.New("connection refused")
}

func TestAnOutageIsNotTakenForMissingReceipts(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		j := &Task{
			Job:    &plan.Job{Retry: plan.Retry{Range: coverage.Range{From: 100, To: 100}, Failures: 1}},
			Source: providers.NewSource(rpc.Over(downNode{}, rpc.Endpoint{}, slog.New(slog.DiscardHandler))),
		}
		header := rpc.Header{Number: 100, Hash: common.Hash{1}}
		log := rpc.Log{Placement: rpc.Placement{BlockNumber: 100, BlockHash: header.Hash, TransactionHash: common.Hash{2}}}
		result := providers.Found{First: header, Last: header, Logs: []rpc.Log{log}}
		all, err := draftsOf(j, claimOf(j, &result), &result)
		if err != nil {
			t.Fatal(err)
		}
		if _, lacking, err := new(Fetcher).complete(t.Context(), j, all); !rpc.KindOf(err).OfProvider() {
			t.Errorf("got the error %v and a block that lacks %q, want the provider's failure", err, lacking)
		}
	})
}
