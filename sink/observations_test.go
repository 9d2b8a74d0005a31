package sink

import (
	"fmt"
	"log/slog"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/holiman/uint256"

	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store/depositstore"
	"github.com/opscope/opscope/test/kit/testdb"
)

const observedStart = 1_700_000_000

// observation is of one account, as a balance and as a wallet's look-up. Its deposit is its version.
type observation struct {
	chainID, block uint64
	account        common.Address
	version        segment.Version
}

// time differs between two branches of one block.
func (o observation) time() uint32 { return observedStart + 1800*uint32(o.block) + uint32(o.version) }

func (o observation) segment() *segment.Decoded {
	return &segment.Decoded{
		ChainID: o.chainID,
		Balances: []segment.Balance{{
			Account: o.account, BlockNumber: o.block, BlockTime: o.time(), Version: o.version, Deposit: *uint256.NewInt(uint64(o.version)),
		}},
		WalletLookups: []segment.WalletLookup{{
			Wallet: o.account, BlockNumber: o.block, Version: o.version,
			Changes: []segment.WalletChange{{Event: segment.KindSeen, Subject: fmt.Sprint(o.block, " ", uint64(o.version))}},
		}},
	}
}

func (o observation) String() string {
	return fmt.Sprint(o.chainID, " ", hexutil.Encode(o.account[:]), " ", o.block, " ", uint64(o.version))
}

// standing returns the highest version of each key, unless a retraction has taken it back.
func standing(all []observation, retractions []*segment.Decoded, sameKey func(a, b observation) bool) []observation {
	return slices.DeleteFunc(slices.Clone(all), func(o observation) bool {
		return slices.ContainsFunc(all, func(other observation) bool { return sameKey(o, other) && other.version > o.version }) ||
			slices.ContainsFunc(retractions, func(r *segment.Decoded) bool {
				return r.ChainID == o.chainID && r.Claim.From <= o.block && r.Claim.Version > o.version
			})
	})
}

func TestObservationsSurviveAnyOrderOfReorgs(t *testing.T) {
	t.Parallel()
	db := testdb.New(t)
	sink, random := &Sink{DB: db, Log: slog.Default()}, rand.New(rand.NewPCG(3, 3))
	succeed(t, db.Exec(t.Context(), "SYSTEM STOP MERGES balance_rows"))
	expect := func(what string, got []string, want []observation) {
		t.Helper()
		var texts []string
		for _, o := range want {
			texts = append(texts, o.String())
		}
		slices.Sort(got)
		if slices.Sort(texts); !slices.Equal(got, texts) {
			t.Fatalf("%s:\n got %v\nwant %v", what, got, texts)
		}
	}
	rowsOf := func(version, source string) (rows []string) {
		query := "SELECT groupArray(concatWithSeparator(' ', toString(chain_id), " + version + ")) FROM " + source
		succeed(t, db.QueryRow(t.Context(), query).Scan(&rows))
		return rows
	}
	sameAccount := func(a, b observation) bool { return a.chainID == b.chainID && a.account == b.account }
	const ledgerSince = `internal_ledger(earliest = %d, since = 0, until = 4294967295, singly = true, block = 0,
		accounts = ['0x00%038[2]d', '0x01%038[2]d', '0x02%038[2]d', '0x03%038[2]d'])`
	var observed []observation
	var retractions, sent []*segment.Decoded
	versions := random.Perm(200)
	for step := range 16 {
		var batch []*segment.Decoded
		for i := range 5 {
			o := observation{
				1 + random.Uint64N(2), random.Uint64N(8), common.Address{byte(random.IntN(4))}, segment.Version(4 * (1 + versions[5*step+i])),
			}
			if i == 0 && step%3 == 2 {
				claim := &segment.Claim{From: 3 + o.block/2, To: 9, Version: o.version, Retracted: true}
				retractions = append(retractions, &segment.Decoded{ChainID: o.chainID, Claim: claim})
				batch = append(batch, retractions[len(retractions)-1])
				continue
			}
			observed, batch = append(observed, o), append(batch, o.segment())
		}
		sent = append(sent, batch...)
		succeed(t, sink.Write(t.Context(), append(batch, sent[random.IntN(len(sent))])))

		expect("look-ups", rowsOf("wallet, toString(block_number), toString(version)", "wallet_lookup_rows FINAL"),
			standing(observed, retractions, sameAccount))
		expect("states", rowsOf("wallet, wallet_kind", "wallet_kinds"), standing(observed, retractions, sameAccount))
		balances := standing(observed, retractions, func(a, b observation) bool { return sameAccount(a, b) && a.block == b.block })
		since := uint32(observedStart + random.IntN(1800*8))
		expect("the ledger",
			rowsOf("account, toString(block_number), toString(assumeNotNull(balance))", fmt.Sprintf(ledgerSince, since, 0)),
			slices.DeleteFunc(slices.Clone(balances), func(o observation) bool { return o.time() < since }))

		latest, err := depositstore.LatestObservations(t.Context(), db, depositstore.DepositFilter{})
		succeed(t, err)
		var got []string
		for _, o := range latest {
			got = append(got, fmt.Sprint(o.ChainID, " ", o.Paymaster, " ", o.Block, " ", o.Deposit))
		}
		expect("the latest", got, slices.DeleteFunc(slices.Clone(balances), func(o observation) bool {
			return slices.ContainsFunc(balances, func(other observation) bool { return sameAccount(o, other) && other.block > o.block })
		}))
	}
}

func TestAChainThatIsNoLongerFollowedDoesNotWidenTheDriftCheck(t *testing.T) {
	t.Parallel()
	db := testdb.New(t)
	const hour, day = time.Hour, 24 * time.Hour
	now := time.Now()
	observe := func(chainID uint64, ages ...time.Duration) {
		decoded := &segment.Decoded{ChainID: chainID}
		for _, age := range ages {
			at := now.Add(-age)
			decoded.Balances = append(decoded.Balances, segment.Balance{
				BlockNumber: uint64(at.Unix()), BlockTime: uint32(at.Unix()), Version: segment.FetchedAt(at.UnixMilli()),
			})
		}
		succeed(t, (&Sink{DB: db, Log: slog.Default()}).Write(t.Context(), []*segment.Decoded{decoded}))
	}
	expect := func(when string, age time.Duration) {
		since, err := depositstore.DriftWindow(t.Context(), db)
		if want := now.Add(-age).Unix(); err != nil || int64(since) != want {
			t.Errorf("%s: the window begins at %d, want %d; %v", when, since, want, err)
		}
	}
	observe(1, 100*day)
	expect("with only an old chain", 101*day)
	observe(2, 40*hour, 30*hour, hour)
	expect("beside a chain that is followed", 30*hour+day)
	observe(1, hour)
	expect("when the old chain is followed again", 101*day)
}
