package watch

import (
	"log/slog"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/holiman/uint256"
	"github.com/shopspring/decimal"

	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store/alertstore"
	"github.com/opscope/opscope/internal/store/filestore"
	"github.com/opscope/opscope/test/kit/testdb"
)

func capOf(per, unit string, amount int64) config.Cap {
	return config.Cap{Per: per, Unit: unit, Amount: decimal.NewFromInt(amount)}
}

func acrossChains(limit config.Cap) config.Cap {
	limit.AcrossChains = true
	return limit
}

// capWorld has, on Ethereum, Base and Sepolia each, four sponsored operations of 0.01 ETH: three of the
// project game's wallet and one of another. A paymaster that is not watched pays for a fifth, of game.
func capWorld(t *testing.T, firstBlock uint64, ofPaymaster, ofGame []config.Cap) *world {
	w := &world{T: t, db: testdb.New(t), now: time.Now()}
	for _, chainID := range []uint64{1, 8453, 11155111} {
		blocks, status := w.blocks(firstBlock, head), w.report(func(s *segment.Status) { s.Start = firstBlock })
		blocks.ChainID, status.ChainID = chainID, chainID
		for i, sender := range []common.Address{player, player, player, visitor, player} {
			blocks.Operations = append(blocks.Operations, segment.Operation{
				Place: w.place(head, uint64(i)), EntryPoint: entryPoint, EntryPointVersion: "0.7", Sender: sender,
				Paymaster: sponsor, ActualGasCost: uint256.Int{1e16}, Hash: common.Hash{byte(i)},
			})
		}
		blocks.Operations[4].Paymaster = common.Address{0x6}
		w.write(blocks, status)
	}
	game := config.Project{Name: "game", Wallets: []common.Address{player}, Caps: ofGame}
	w.must(filestore.ReplaceProjects(t.Context(), w.db, []config.Project{game}))
	policies := []config.Policy{{Address: sponsor, Caps: ofPaymaster}}
	watcher := &Watcher{
		DB: w.db, Policies: func(uint64) []config.Policy { return policies }, Log: slog.New(slog.DiscardHandler),
	}
	w.checks = watcher.newChecks()
	return w
}

// price gives these chains' coin, and no other's, a price of $1000.
func (w *world) price(chains ...string) {
	var prices []filestore.FilePrice
	for _, chain := range chains {
		from, until := w.now.AddDate(0, 0, -1), w.now.AddDate(0, 0, 1)
		prices = append(prices, filestore.FilePrice{Coin: chain, From: from, Until: until, USD: decimal.NewFromInt(1000)})
	}
	w.must(filestore.ReplacePrices(w.Context(), w.db, prices))
}

// wantCapAlerts runs a round. Each wanted text is part of one open alert, on Base or across chains.
func (w *world) wantCapAlerts(want ...string) {
	w.Helper()
	w.must(w.checks.paymasters(w.Context()))
	open, err := alertstore.OpenAlerts(w.Context(), w.db, []string{capNear, capPassed, capUnknown})
	w.must(err)
	var got []string
	for _, a := range open {
		if _, text, _ := strings.Cut(a.Message, ": "); a.ChainID == 0 || a.ChainID == 8453 {
			got = append(got, a.Kind+" "+text)
		}
	}
	isMissing := func(part string) bool {
		return !slices.ContainsFunc(got, func(text string) bool { return strings.Contains(text, part) })
	}
	if len(got) != len(want) || slices.ContainsFunc(want, isMissing) {
		w.Errorf("open alerts:\n%s\nwant:\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

func TestCapsInEveryUnitAndScope(t *testing.T) {
	w := capWorld(t, 0, []config.Cap{
		capOf("day", config.Wei, 3e16), capOf("day", config.USD, 40), capOf("month", config.Operations, 100),
		capOf("operation", config.USD, 9), capOf("wallet-day", config.Operations, 2),
		acrossChains(capOf("month", config.USD, 50)),
	}, []config.Cap{capOf("day", config.USD, 20), acrossChains(capOf("day", config.Operations, 7))})
	w.price("1", "8453")
	w.wantCapAlerts(
		"cap-passed today's sponsorship took 0.04 ETH ($40.00, 4 operations), 133% of the cap of 0.03 ETH.",
		"cap-near today's sponsorship took $40.00 (0.04 ETH, 4 operations), 100% of the cap of $40.00.",
		"took $10.00 (0.01 ETH), 111% of the cap of $9.00.",
		"wallet, 0x0a00000000000000000000000000000000000000, took 3 operations (0.03 ETH, $30.00), 150%",
		"cap-passed this month's sponsorship on all chains took $80.00 (8 operations), 160%",
		`cap-passed today's sponsorship of project "game" took $30.00 (0.03 ETH, 3 operations), 150%`,
		`cap-near today's sponsorship of project "game" on all chains took 6 operations ($60.00), 86%`,
	)
}

func TestAMissingPriceNeitherHidesNorResolvesACap(t *testing.T) {
	w := capWorld(t, 0, []config.Cap{acrossChains(capOf("day", config.USD, 30))}, nil)
	w.price("1")
	const passed = "cap-passed today's sponsorship on all chains took at least $40.00"
	w.wantCapAlerts(passed)
	w.price()
	w.wantCapAlerts(passed)
}

func TestACapSaysWhenPricesStayMissing(t *testing.T) {
	s := newSlowChain(t, capOf("day", config.USD, 50))
	s.write(s.span(0, 19, operation(19, 0, 1)), s.headAt(19))
	for _, step := range []struct {
		age    time.Duration
		alerts int
	}{{time.Minute, 0}, {time.Hour, 1}} {
		later := s.headAt(19)
		later.Status.HeadTime += uint32(step.age.Seconds())
		s.write(later)
		s.round()
		open, err := alertstore.OpenAlerts(t.Context(), s.db, []string{capUnknown})
		s.must(err)
		if len(open) != step.alerts || len(open) > 0 && !strings.Contains(open[0].Message, "no price for 1 of") {
			t.Errorf("after %s without a price: %v", step.age, open)
		}
	}
}

func TestACapSaysWhenItsPeriodIsNotIndexed(t *testing.T) {
	w := capWorld(t, head, []config.Cap{capOf("month", config.Operations, 100)}, nil)
	w.wantCapAlerts()
	w.letLacksLast()
	w.wantCapAlerts("The cap cannot be judged. Not all blocks of Base since 1 ")
	earlier := w.blocks(0, head-1)
	earlier.ChainID = 8453
	w.write(earlier)
	w.wantCapAlerts()
}
