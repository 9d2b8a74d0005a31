package ingest

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

// unknowns is a Memory of old rows, whose wallets and tokens wait until their answers are sent.
// The world's lock guards it.
type unknowns struct {
	Memory
	*world
	wallets, tokens         []coverage.Unknown
	searches, wholeSearches int // for wallets
	stateCalls              int
}

func newUnknowns(s *scene, wallets, tokens int) *unknowns {
	list := func(count int) (all []coverage.Unknown) {
		for i := range count {
			address := common.BigToAddress(big.NewInt(int64(i + 1)))
			all = append(all, coverage.Unknown{Address: address, Uses: uint64(count - i)})
		}
		return all
	}
	return &unknowns{world: s.world, wallets: list(wallets), tokens: list(tokens)}
}

func (u *unknowns) Deposits(context.Context, uint64) ([]segment.Deposit, error) { return nil, nil }

func among(all []coverage.Unknown, since segment.Version, limit int) coverage.Unknowns {
	if since > 0 {
		return coverage.Unknowns{}
	}
	return coverage.Unknowns{Top: slices.Clone(all[:min(len(all), limit)]), Count: uint64(len(all))}
}

func (u *unknowns) UnknownTokens(
	_ context.Context, _ uint64, since segment.Version, limit int,
) (found coverage.Unknowns, _ error) {
	u.with(func() { found = among(u.tokens, since, limit) })
	return found, nil
}

func (u *unknowns) UnknownWallets(
	_ context.Context, _ uint64, _ []common.Address, since segment.Version, limit int,
) (found coverage.Unknowns, _ error) {
	u.with(func() {
		found = among(u.wallets, since, limit)
		u.searches++
		if since == 0 {
			u.wholeSearches++
		}
	})
	return found, nil
}

func (u *unknowns) Send(ctx context.Context, segments ...*segment.Raw) error {
	drop := func(all *[]coverage.Unknown, done common.Address) {
		u.with(func() { *all = slices.DeleteFunc(*all, func(x coverage.Unknown) bool { return x.Address == done }) })
	}
	for _, raw := range segments {
		for _, lookup := range raw.WalletLookups {
			drop(&u.wallets, lookup.Wallet)
		}
		for _, token := range raw.Tokens {
			drop(&u.tokens, token.Address)
		}
	}
	return u.world.Send(ctx, segments...)
}

// ingester has a node without Multicall3, on which a wallet takes 11 calls.
func (u *unknowns) ingester(s *scene, change func(*config.Chain)) *Ingester {
	in := configure(s.over(), func(c *config.Chain) {
		c.PriceFeed = new(common.Address)
		change(c)
	})
	chain := &backend{world: s.world}
	node := scripted(func(call simCall) (answer string) {
		s.with(func() {
			switch {
			case !slices.Contains([]string{"eth_getCode", "eth_getStorageAt", "eth_call"}, call.Method):
				answer = chain.answer(s.chain(), call, false)
				return
			case call.Method == "eth_getCode" && quantity(call.Params[0]) < 1e6:
				answer = `"result":"0x6080"`
			default:
				answer = `"result":"0x"`
			}
			u.stateCalls++
		})
		return answer
	})
	in.Nodes = []Node{{Provider: rpc.Over(node, rpc.Endpoint{}, in.Log)}}
	in.Memory, in.Out = u, u
	return in
}

func TestLookUpsShareABurstAndThenACallInTenSeconds(t *testing.T) {
	play(t, func(s *scene) {
		u := newUnknowns(s, 3000, 2000)
		defer start(s.t, u.ingester(s, func(*config.Chain) {}))()
		for minute := 1; minute <= 120; minute++ {
			time.Sleep(time.Minute)
			s.expect(fmt.Sprint("the allowance is kept, and used, in minute ", minute), func() bool {
				return u.stateCalls <= 300+6*minute && u.stateCalls >= 230+6*minute
			})
		}
		s.expect("neither starves, and the busiest go first", func() bool {
			return len(u.wallets) <= 3000-15 && len(u.tokens) <= 2000-100 && u.wallets[0].Uses == uint64(len(u.wallets))
		})
		s.expect("old rows are searched once, and new ones only for a look-up", func() bool {
			return u.wholeSearches == 1 && u.searches <= 3000-len(u.wallets)+1
		})
		s.expect("the status says what waits, and for how long", func() bool {
			waiting := s.status.Lookups.Wallets
			seconds := 10 * float64(11*len(u.wallets)+3*len(u.tokens))
			ratio := float64(waiting.Seconds) / seconds
			return int(waiting.Count)-len(u.wallets) <= 1 && ratio > 0.95 && ratio < 1.05
		})
	})
}

func TestRestartsBringNoNewBurst(t *testing.T) {
	play(t, func(s *scene) {
		u, began := newUnknowns(s, 3000, 10), time.Now()
		for range 5 {
			in := u.ingester(s, func(*config.Chain) {})
			in.Once = true
			if err := in.Run(s.t.Context()); err != nil {
				t.Fatal(err)
			}
		}
		took := time.Since(began)
		if took > time.Minute || u.stateCalls > 300 || u.stateCalls < 230 || len(u.tokens) > 0 {
			t.Errorf("five passes took %s and %d calls, and left %d tokens", took, u.stateCalls, len(u.tokens))
		}
	})
}

func TestGivenRatesAndDevelopmentChainsAreNotHeldToTheBurst(t *testing.T) {
	for i, change := range []func(*config.Chain){
		func(c *config.Chain) { c.WalletLookups, c.TokenLookups = new(1.0), new(5.0) },
		func(c *config.Chain) { c.Development = new(true) },
	} {
		play(t, func(s *scene) {
			u := newUnknowns(s, 1500, 1500)
			defer start(s.t, u.ingester(s, change))()
			time.Sleep(20 * time.Minute)
			s.expect(fmt.Sprint("a wallet a second is looked up, in case ", i), func() bool {
				return len(u.wallets) >= 250 && len(u.wallets) <= 350 && len(u.tokens) == 0 && u.wholeSearches == 2
			})
		})
	}
}
