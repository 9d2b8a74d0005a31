package sink

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store/filestore"
	"github.com/opscope/opscope/internal/store/partystore"
	"github.com/opscope/opscope/test/kit/testdb"
)

// wantStatesAsInTheView compares what the API works out of some wallets with the view wallet_states.
func wantStatesAsInTheView(t *testing.T, db clickhouse.Conn, addresses []string) {
	t.Helper()
	var want []string
	succeed(t, db.QueryRow(t.Context(), `
		SELECT arraySort(groupArray(concatWithSeparator('|', toString(chain_id), wallet, ifNull(wallet_kind, ''),
			arrayStringConcat(owners, ' '), toString(ifNull(threshold, 0)), ifNull(custody, ''),
			arrayStringConcat(modules, ' '), arrayStringConcat(guardians, ' '),
			ifNull(implementation, ''), ifNull(delegate, ''))))
		FROM wallet_states`).Scan(&want))
	states, err := partystore.WalletStates(t.Context(), db, addresses)
	succeed(t, err)
	if len(want) == 0 || len(states) < len(want) {
		t.Fatalf("%d wallets have a state, and %d in the view", len(states), len(want))
	}
	for key, s := range states {
		name := fmt.Sprintf("%d|%s|", key.ChainID, key.Address)
		got := name + strings.Join([]string{
			s.Kind, strings.Join(s.Owners, " "), fmt.Sprint(s.Threshold), s.Custody(),
			strings.Join(s.Modules, " "), strings.Join(s.Guardians, " "), s.Implementation, s.Delegate,
		}, "|")
		inView := name + "||0|||||"
		if i, _ := slices.BinarySearch(want, name); i < len(want) && strings.HasPrefix(want[i], name) {
			inView = want[i]
		}
		if got != inView {
			t.Errorf("the API has\n%s\nand the view\n%s", got, inView)
		}
	}
}

func randomChanges(random *rand.Rand) (changes []segment.WalletChange) {
	pick := func(values ...string) string { return values[random.IntN(len(values))] }
	for range 1 + random.IntN(3) {
		change := segment.WalletChange{
			Event: pick(
				segment.KindSeen, segment.Deployed, segment.OwnersReset, segment.OwnersReset, segment.OwnersUnknown,
				segment.OwnersDropped, segment.OwnerAdded, segment.OwnerAdded, segment.OwnerAdded, segment.OwnerRemoved,
				segment.ThresholdSet, segment.ModuleInstalled, segment.ModuleRemoved, segment.GuardianAdded,
				segment.GuardianRemoved, segment.Upgraded, segment.Delegated,
			),
			Subject: pick("0xa", "0xb", "0xc", "0x"+strings.Repeat("f", 128)),
			Number:  random.Uint64N(4),
			Via:     pick("", "", "0xa", "0xb", segment.ViaDefault),
		}
		if change.Event == segment.Delegated {
			change.Subject = pick("", "0xa", "0xb")
			change.Via = pick("", segment.ViaAuthorization)
		}
		changes = append(changes, change)
	}
	return changes
}

func TestTheAPIAndTheViewAgreeOnEveryWalletsState(t *testing.T) {
	db, random := testdb.New(t), rand.New(rand.NewPCG(4337, 3))
	var addresses []string
	var segments []*segment.Decoded
	for chainID := range uint64(2) {
		decoded := &segment.Decoded{ChainID: 1 + chainID, Claim: &segment.Claim{To: 99, Version: segment.FetchedAt(1)}}
		for number := range uint64(4000) {
			wallet := common.Address{1, byte(number), byte(number >> 8)}
			addresses = append(addresses, hexutil.Encode(wallet[:]))
			if number%2 == chainID {
				sent := segment.Operation{Place: segment.Place{Position: number}, Sender: wallet}
				decoded.Operations = append(decoded.Operations, sent)
			}
			for block := range random.Uint64N(9) * min(number/2, 1) { // the first two have only a label
				place := segment.Place{BlockNumber: 1 + block, Position: number}
				event := segment.WalletEvent{Place: place, Wallet: wallet, Changes: randomChanges(random)}
				decoded.WalletEvents = append(decoded.WalletEvents, event)
			}
			if number == 3 { // too many to follow
				flood := segment.WalletEvent{Place: segment.Place{BlockNumber: 50, Position: number}, Wallet: wallet}
				for i := range 30_000 {
					flood.Changes = append(flood.Changes, segment.WalletChange{Event: segment.ModuleInstalled, Subject: fmt.Sprint(i)})
				}
				decoded.WalletEvents = append(decoded.WalletEvents, flood)
			}
			if number > 1 && random.IntN(3) == 0 {
				lookup := segment.WalletLookup{Wallet: wallet, BlockNumber: random.Uint64N(9), Changes: randomChanges(random)}
				decoded.WalletLookups = append(decoded.WalletLookups, lookup)
			}
		}
		segments = append(segments, decoded)
	}
	label := func(chainID uint64, address, kind string) filestore.FileLabel {
		return filestore.FileLabel{Label: partystore.Label{ChainID: chainID, Address: address}, WalletKind: kind}
	}
	succeed(t, filestore.ReplaceLabels(t.Context(), db, []filestore.FileLabel{
		label(0, addresses[0], "everywhere"), label(1, addresses[1], "where-it-never-sent"),
		label(0, addresses[2], "own"), label(0, "0xb", "b"), label(2, "0xb", "b-on-2"), label(1, "0xc", "c-on-1"),
	}, false))
	succeed(t, deliver(t, db, segments...))
	wantStatesAsInTheView(t, db, addresses)
	const otherKinds = `SELECT count() > 1000, countIf(ifNull(o.wallet_kind, '') != k.wallet_kind) FROM user_operations AS o
		LEFT JOIN wallet_kinds AS k ON k.chain_id = o.chain_id AND k.wallet = o.sender`
	if got := rowsAsText(t, db, otherKinds); got != "(1,0)" {
		t.Errorf("operations and their wallets differ in their kinds: %s", got)
	}
	if got := rowsAsText(t, db, "SELECT max(length(modules)) < 100 FROM wallet_states"); got != "(1)" {
		t.Error("a wallet with 30,000 changes has modules")
	}
}
