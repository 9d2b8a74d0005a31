package e2e

import (
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/test/kit/devchain"
)

func TestWhatWasSentComesBack(t *testing.T) {
	t.Parallel()
	chains := []*devchain.Chain{
		startChain(t, devchain.Options{ChainID: 31337, Seed: 1}),
		startChain(t, devchain.Options{ChainID: 5_000_000_000, Seed: 2}),
	}
	for _, chain := range chains {
		check(t, chain.History(t.Context(), 3, 25))
	}
	in := newInstance(t)
	run := in.follow(chains...)
	checkList(t, in, "userOperations", "{}", sentTo(chains...).as(asOperation))

	imitated := common.Hash{0xfa, 0xce}
	for _, chain := range chains {
		sendLive(t, chain, imitated)
	}
	in.catchUp(run, chains...)
	sent := sentTo(chains...)

	checkList(t, in, "userOperations", "{}", sent.as(asOperation))
	checkList(t, in, "deployments", "{}", sent.where(deploys).as(asDeployment))
	checkFilters(t, in, sent)
	checkWallets(t, in, sent)
	checkPaymasters(t, in, sent)
	checkSpend(t, in, sent)

	var got object
	newest := asOperation(sent[0])
	in.graphQL(&got, fmt.Sprintf(`query ($real: Hash!, $imitated: Hash!) {
		real: userOperation(hash: $real) { %s }
		imitated: userOperation(hash: $imitated) { hash } }`, selection(newest)),
		object{"real": strings.ToUpper(sent[0].Hash.Hex()), "imitated": imitated})
	same(t, "operations by hash", got, object{"real": newest, "imitated": nil})
}

// sendLive sends what seeded traffic may lack, for every EntryPoint, from
// wallets that have the same address on all chains.
func sendLive(t *testing.T, chain *devchain.Chain, imitated common.Hash) {
	t.Helper()
	ctx, widestKey := t.Context(), new(big.Int).Lsh(big.NewInt(1), 191)
	for _, version := range devchain.Versions {
		wallet, err := chain.NewWallet(ctx, version, 1)
		check(t, err)
		_, err = chain.Send(
			ctx,
			devchain.Intent{Wallet: wallet, Paymaster: chain.Sponsors[0].Address, PaymasterData: []byte{0, 1, 0xff}},
			devchain.Intent{Wallet: wallet, NonceKey: widestKey, Calls: []devchain.Call{chain.Imitate(imitated)}},
			devchain.Intent{
				Wallet:    wallet,
				Paymaster: chain.Sponsors[0].Address,
				Calls:     []devchain.Call{devchain.Fail(chain.Apps[0], "no")},
			},
		)
		check(t, err)
	}
	_, err := chain.Transact(ctx, chain.Imitate(imitated))
	check(t, err)
	_, err = chain.Step(ctx)
	check(t, err)
}

func selection(shape object) string { return strings.Join(slices.Sorted(maps.Keys(shape)), " ") }

// checkList walks a connection page by page, asking for the fields that want has.
func checkList(t *testing.T, in *instance, list, where string, want []object) {
	t.Helper()
	if len(want) == 0 {
		t.Fatalf("nothing was sent for %s %s", list, where)
	}
	query := fmt.Sprintf(`query ($after: String) { page: %s(where: %s, first: 17, after: $after) {
		totalCount nodes { %s } pageInfo { hasNextPage endCursor } } }`, list, where, selection(want[0]))
	var nodes []object
	for variables := (object{}); len(nodes) <= len(want); {
		var got struct {
			Page struct {
				TotalCount int
				Nodes      []object
				PageInfo   struct {
					HasNextPage bool
					EndCursor   string
				}
			}
		}
		in.graphQL(&got, query, variables)
		same(t, "totalCount of "+list+where, got.Page.TotalCount, len(want))
		nodes = append(nodes, got.Page.Nodes...)
		if !got.Page.PageInfo.HasNextPage {
			break
		}
		variables["after"] = got.Page.PageInfo.EndCursor
	}
	same(t, list+where, nodes, want)
}

func checkFilters(t *testing.T, in *instance, sent records) {
	t.Helper()
	one := sent.where(sponsored).where(deploys)[0]
	for where, keep := range map[string]func(devchain.Record) bool{
		fmt.Sprintf("{chainIds: [%d]}", one.ChainID):          func(r devchain.Record) bool { return r.ChainID == one.ChainID },
		fmt.Sprintf("{sender: %q}", one.Sender.Hex()):         func(r devchain.Record) bool { return r.Sender == one.Sender },
		fmt.Sprintf("{paymaster: %q}", one.Paymaster.Hex()):   func(r devchain.Record) bool { return r.Paymaster == one.Paymaster },
		fmt.Sprintf("{factory: %q}", one.Factory.Hex()):       func(r devchain.Record) bool { return r.Factory == one.Factory },
		fmt.Sprintf("{entryPoint: %q}", one.EntryPoint.Hex()): func(r devchain.Record) bool { return r.EntryPoint == one.EntryPoint },
	} {
		checkList(t, in, "userOperations", where, sent.where(keep).as(asOperation))
		checkList(t, in, "deployments", where, sent.where(keep).where(deploys).as(asDeployment))
	}
	for where, keep := range map[string]func(devchain.Record) bool{
		"{success: false}": func(r devchain.Record) bool { return !r.ExpectSuccess },
		fmt.Sprintf("{bundler: %q}", one.Bundler.Hex()):        func(r devchain.Record) bool { return r.Bundler == one.Bundler },
		fmt.Sprintf("{transactionHash: %q}", one.TxHash.Hex()): func(r devchain.Record) bool { return r.TxHash == one.TxHash },
	} {
		checkList(t, in, "userOperations", where, sent.where(keep).as(asOperation))
	}
}

func byChain(r devchain.Record) string { return fmt.Sprintf("%020d", r.ChainID) }

func checkWallets(t *testing.T, in *instance, sent records) {
	t.Helper()
	for _, own := range sent.groups(func(r devchain.Record) string { return r.Sender.Hex() }) {
		var chains []object
		for _, there := range own.groups(byChain) {
			first, last := there[len(there)-1], there[0]
			chains = append(chains, object{
				"chainId": first.ChainID, "operationCount": len(there), "factory": first.Factory, "deployedBlock": first.Block.Number,
				"firstSeen": first.Block.Time.Format(time.RFC3339), "lastSeen": last.Block.Time.Format(time.RFC3339),
			})
		}
		var got struct{ Wallet object }
		in.graphQL(
			&got,
			fmt.Sprintf(
				"{ wallet(address: %q) { address operationCount chains { %s } } }",
				own[0].Sender.Hex(),
				selection(chains[0]),
			),
			nil,
		)
		same(t, "wallet", got.Wallet, object{"address": own[0].Sender, "operationCount": len(own), "chains": chains})
	}
}

func checkPaymasters(t *testing.T, in *instance, sent records) {
	t.Helper()
	for _, paid := range sent.where(sponsored).groups(func(r devchain.Record) string { return byChain(r) + r.Paymaster.Hex() }) {
		var entryPoints []object
		for _, there := range paid.groups(func(r devchain.Record) string { return strings.ToLower(r.EntryPoint.Hex()) }) {
			entryPoints = append(
				entryPoints,
				object{"entryPoint": there[0].EntryPoint, "operationCount": len(there), "spend": there.cost()},
			)
		}
		var got struct{ Paymaster object }
		in.graphQL(&got, `query ($chain: ChainID!, $address: Address!) {
			paymaster(chainId: $chain, address: $address) { operationCount spend entryPoints { entryPoint operationCount spend } } }`,
			object{"chain": paid[0].ChainID, "address": paid[0].Paymaster})
		same(
			t,
			"paymaster",
			got.Paymaster,
			object{"operationCount": len(paid), "spend": paid.cost(), "entryPoints": entryPoints},
		)
	}
}

func checkSpend(t *testing.T, in *instance, sent records) {
	t.Helper()
	day := func(r devchain.Record) string { return r.Block.Time.Format(time.DateOnly) + "T00:00:00Z" }
	var want []object
	for _, paid := range sent.where(sponsored).groups(func(r devchain.Record) string { return day(r) + byChain(r) + strings.ToLower(r.Paymaster.Hex()) }) {
		want = append(
			want,
			object{
				"start":      day(paid[0]),
				"chainId":    paid[0].ChainID,
				"paymaster":  paid[0].Paymaster,
				"operations": len(paid),
				"spend":      paid.cost(),
			},
		)
	}
	var got struct{ SponsorshipSpend []object }
	in.graphQL(
		&got,
		"{ sponsorshipSpend(interval: DAY, groupBy: [PAYMASTER]) { start chainId paymaster operations spend } }",
		nil,
	)
	same(
		t,
		"sponsorshipSpend",
		slices.DeleteFunc(got.SponsorshipSpend, func(b object) bool { return b["spend"] == "0" }),
		want,
	)
}
