package sink

import (
	"cmp"
	"errors"
	"fmt"
	"log/slog"
	"math/rand/v2"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/erc4337/wallets"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/schema"
	"github.com/opscope/opscope/test/kit/testdb"
)

// expectedFacts goes through what wins on one chain, from its first block on.
func expectedFacts(segments []*segment.Decoded) (facts []string) {
	steps := map[string][]wallets.Step{}
	sent, deployed := map[common.Address]bool{}, map[common.Address]bool{}
	for block := range uint64(blocks) {
		winner := &segment.Decoded{}
		for _, decoded := range segments {
			if decoded.Claim.Holds(block) {
				winner = decoded.OfBlocks(func(number uint64) bool { return number == block })
			}
		}
		for _, op := range winner.Operations {
			if !sent[op.Sender] {
				sent[op.Sender] = true
				facts = append(facts, fmt.Sprint(hexOf(op.Sender), " began at ", block, " ", op.Place.Position))
			}
			if !deployed[op.Sender] && op.Factory != (common.Address{}) {
				deployed[op.Sender] = true
				facts = append(facts, hexOf(op.Sender)+" was made by "+hexOf(op.Factory))
			}
		}
		for _, e := range winner.WalletEvents {
			step := wallets.Step{Block: block, Position: e.Place.Position, Kind: kindOf(e.Changes), Changes: e.Changes}
			steps[hexOf(e.Wallet)] = append(steps[hexOf(e.Wallet)], step)
		}
	}
	for wallet := range steps {
		s := wallets.StateOf(wallet, steps[wallet])
		facts = append(facts, fmt.Sprintf("%s is %s|%s|%d|%s|%s",
			wallet, s.Kind, s.Delegate, s.Threshold, strings.Join(s.Owners, " "), strings.Join(s.Modules, " ")))
	}
	return slices.Sorted(slices.Values(facts))
}

// storedFacts names the wallets by sender_rows, whose tombstones keep those that have no operation left.
var storedFacts = `
	WITH ? AS chain, named AS (SELECT DISTINCT sender, ` + schema.Rule("wallet_id") + ` AS id FROM sender_rows WHERE chain_id = chain)
	SELECT arraySort(groupArray(fact)) FROM (
		SELECT format('{} began at {} {}', sender, bitShiftRight(bitNot(earliness), 64), toUInt64(bitNot(earliness))) AS fact
		FROM internal_earliest_operations AS e JOIN named USING id WHERE earliness > 0
		UNION ALL
		SELECT sender || ' was made by ' || deployer FROM (` + schema.Rule("deployers", "true") + `) AS d JOIN named USING id
		UNION ALL
		SELECT format('{} is {}|{}|{}|{}|{}', wallet, kind, delegate, threshold,
			arrayStringConcat(owners, ' '), arrayStringConcat(modules, ' '))
		FROM wallet_rows FINAL WHERE chain_id = chain)`

func checkWallets(t *testing.T, db clickhouse.Conn, segments []*segment.Decoded) {
	t.Helper()
	var got []string
	succeed(t, db.QueryRow(t.Context(), storedFacts, segments[0].ChainID).Scan(&got))
	if want := expectedFacts(segments); !slices.Equal(got, want) {
		t.Errorf("chain %d has the wallets\n%q, want\n%q", segments[0].ChainID, got, want)
	}
}

func randomChains(random *rand.Rand, count, length int) [][]*segment.Decoded {
	chains := make([][]*segment.Decoded, count)
	for i := range chains {
		for number := range length {
			decoded := randomSegment(random, uint64(i+1), number)
			addOtherRows(random, decoded)
			chains[i] = append(chains[i], decoded)
		}
	}
	return chains
}

// dyingAfter is a sink that is killed after some writes.
func dyingAfter(db clickhouse.Conn, writes int) *Sink {
	var done atomic.Int64
	return &Sink{Log: slog.Default(), DB: testdb.BeforeWrites(db, func(string) error {
		if done.Add(1) > int64(writes) {
			return errors.New("killed")
		}
		return nil
	})}
}

func TestWalletsAreRightWhenKilledWritesAreFetchedAgain(t *testing.T) {
	t.Parallel()
	db, random := testdb.New(t), rand.New(rand.NewPCG(4337, 5))
	chains := randomChains(random, 4, 6)
	for number := range 6 {
		var killed, again []*segment.Decoded
		for _, segments := range chains {
			claim := *segments[number].Claim
			segments[number].Claim.Version = segment.FetchedAt(int64(2001 + 2*number))
			claim.Version = segment.FetchedAt(int64(2000 + 2*number))
			other := &segment.Decoded{ChainID: segments[0].ChainID, Claim: &claim}
			other.Operations = slices.Clone(segments[number].Operations)
			addOtherRows(random, other)
			killed, again = append(killed, other), append(again, segments[number])
		}
		_ = dyingAfter(db, 3+4*number).write(t.Context(), killed, random.Uint64())
		succeed(t, deliver(t, db, again...))
	}
	for _, segments := range chains {
		check(t, db, segments)
	}
}

func TestAnUpgradeFillsInTheWalletsThoughItIsKilled(t *testing.T) {
	t.Parallel()
	db := testdb.New(t)
	chains := randomChains(rand.New(rand.NewPCG(4337, 6)), 3, 8)
	all := slices.Concat(chains...)
	slices.SortStableFunc(all, func(a, b *segment.Decoded) int { return cmp.Compare(a.Claim.Version, b.Claim.Version) })
	for batch := range slices.Chunk(all, 12) {
		succeed(t, deliver(t, db, batch...))
	}
	for _, table := range []string{"wallet_rows", "earliest_rows", "mended_rows"} {
		succeed(t, db.Exec(t.Context(), "TRUNCATE TABLE "+table))
	}
	succeed(t, db.Exec(t.Context(), "INSERT INTO unfilled_rows (prefix) SELECT '0x0' || toString(number) FROM numbers(9)"))
	for writes := range 6 {
		if dyingAfter(db, writes).ReopenIncomplete(t.Context()) == nil || !errors.Is(schema.Check(t.Context(), db), schema.ErrEmpty) {
			t.Fatalf("the database counts as whole after %d writes", writes)
		}
	}
	succeed(t, (&Sink{DB: db, Log: slog.Default()}).ReopenIncomplete(t.Context()))
	succeed(t, schema.Check(t.Context(), db))
	for _, segments := range chains {
		checkWallets(t, db, segments)
	}
}

func TestALookupIsFoldedAfterAKill(t *testing.T) {
	t.Parallel()
	db := testdb.New(t)
	lookup := segment.WalletLookup{Changes: []segment.WalletChange{{Event: segment.KindSeen, Subject: "safe"}}}
	succeed(t, walletLookups.insert(t.Context(), db, []*segment.Decoded{{WalletLookups: []segment.WalletLookup{lookup}}}))
	succeed(t, (&Sink{DB: db, Log: slog.Default()}).ReopenIncomplete(t.Context()))
	if got := rowsAsText(t, db, "SELECT wallet_kind FROM wallet_kinds"); got != "('safe')" {
		t.Errorf("the kinds are %s", got)
	}
}

func TestWalletsThatARestoreLacksAreDerivedAgain(t *testing.T) {
	t.Parallel()
	db := testdb.New(t)
	chains := randomChains(rand.New(rand.NewPCG(4337, 7)), 4, 1)
	succeed(t, deliver(t, db, slices.Concat(chains...)...))
	for _, table := range []string{"wallet_rows", "earliest_rows"} {
		succeed(t, db.Exec(t.Context(), "TRUNCATE TABLE "+table))
	}
	succeed(t, (&Sink{DB: db, Log: slog.Default()}).ReopenIncomplete(t.Context()))
	for _, segments := range chains {
		checkWallets(t, db, segments)
	}
}
