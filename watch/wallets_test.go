package watch

import (
	"fmt"
	"log/slog"
	"math/big"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/holiman/uint256"

	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store/alertstore"
	"github.com/opscope/opscope/internal/store/filestore"
	"github.com/opscope/opscope/internal/store/gatestore"
	"github.com/opscope/opscope/test/kit/testdb"
)

// wantAlerts runs a round. Each wanted text is part of one open alert of those kinds.
func (w *world) wantAlerts(kinds string, want ...string) {
	w.Helper()
	w.must(w.checks.paymasters(w.Context()))
	open, err := alertstore.OpenAlerts(w.Context(), w.db, strings.Fields(kinds))
	w.must(err)
	for _, text := range want {
		if len(open) != len(want) || !slices.ContainsFunc(open, func(a alert) bool { return strings.Contains(a.Message, text) }) {
			w.Errorf("want %q among %d alerts, got %+v", text, len(want), open)
		}
	}
	if len(want) == 0 && len(open) > 0 {
		w.Errorf("want no alert, got %+v", open)
	}
}

func (w *world) watchWith(policy config.Policy) {
	policy.Address = sponsor
	policies := func(uint64) []config.Policy { return []config.Policy{policy} }
	w.checks = (&Watcher{DB: w.db, Policies: policies, Log: slog.New(slog.DiscardHandler)}).newChecks()
}

func TestAFarmOfNewWalletsIsNamedByWhatTheyShare(t *testing.T) {
	w := &world{T: t, db: testdb.New(t), now: time.Now()}
	app, factory := common.Address{0xa}, common.Address{0xf}
	blocks := w.blocks(0, head)
	for i := range uint64(140) {
		op := segment.Operation{
			Place: w.place(head-1, i), EntryPoint: entryPoint, EntryPointVersion: "0.7", Sender: common.Address{0xee, byte(i)},
			Paymaster: sponsor, ActualGasCost: uint256.Int{1e15}, Success: true,
		}
		switch {
		case i < 60:
			op.Factory, op.Calls = factory, []segment.Call{{Target: app}}
		case i >= 63: // the three between are new by their nonces
			op.Nonce[0] = 7
		}
		blocks.Operations = append(blocks.Operations, op)
	}
	w.write(blocks, w.report(func(*segment.Status) {}))
	const kinds = "new-wallets denied-wallet bad-config"
	w.watchWith(config.Policy{WalletSurge: 5})
	shared := fmt.Sprintf("60 of them have the app %#x and the factory %#x, and have cost 0.06 ETH.", app, factory)
	w.wantAlerts(kinds, "63 new wallets, against 0.0 an hour in the 23 hours before. "+shared)

	w.watchWith(config.Policy{Admission: config.Admission{NewWalletsPerHour: new(uint64(100))}})
	w.wantAlerts(kinds)
	denied := &config.WalletList{Listed: []string{hexutil.Encode(blocks.Operations[5].Sender[:])}}
	game := config.Project{Name: "game", Contracts: []common.Address{app}}
	game.Admission = config.Admission{NewWalletsPerHour: new(uint64(60)), DeniedWallets: denied}
	w.must(filestore.ReplaceProjects(t.Context(), w.db, []config.Project{game}))
	w.watchWith(config.Policy{Admission: config.Admission{DeniedWallets: &config.WalletList{File: "missing.csv"}}})
	w.wantAlerts(kinds, `"game", the last hour had 60 new wallets, and the cap is 60. `+shared,
		"1 of the last hour's operations were of denied wallets, such as 0xee05", "missing.csv")
}

func TestTheGatesDoubtsAndWhatItNeverAllowed(t *testing.T) {
	w := &world{T: t, db: testdb.New(t), now: time.Now().Add(-time.Second)}
	w.watchWith(config.Policy{GateIsOnlySigner: true})
	mine := func(block uint64, senders ...byte) {
		blocks := w.blocks(block*uint64(len(senders)/2), block)
		for i, sender := range senders {
			blocks.Operations = append(blocks.Operations, segment.Operation{
				Place: w.place(block, uint64(i)), EntryPoint: entryPoint, Sender: common.Address{sender}, Paymaster: sponsor, Hash: common.Hash{sender},
			})
		}
		w.write(blocks, w.report(func(s *segment.Status) { s.Head, s.Target = block, block }))
	}
	const kinds = "not-allowed gate-unsure"
	mine(head-1, 1) // from before the rule
	w.wantAlerts(kinds)

	verdict := func(sender byte, code string) *gatestore.Verdict {
		return &gatestore.Verdict{
			ChainID: 1, Sender: hexutil.Encode(common.Address{sender}.Bytes()), Nonce: new(big.Int), Most: new(big.Int),
			AskedAt: time.Now(), ValidUntil: time.Now(), Allowed: code == "", Code: code, Reason: "Why: " + code,
		}
	}
	w.must(gatestore.Write(t.Context(), w.db, []*gatestore.Verdict{verdict(2, ""), verdict(3, "no-price"), verdict(4, "cap-per-day")}))
	w.now = time.Now().Add(5 * time.Second)
	mine(head, 2, 3)
	w.wantAlerts(kinds, "never allowed 1 of today's operations, such as 0x03", "refuses the operations that it cannot judge, 1 so far. Why: no-price")
}
