package release

import (
	"math/big"
	"reflect"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/crypto"
	"github.com/holiman/uint256"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/decode"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/test/kit/synth"
)

// The chain is long past, so that no view's rows depend on the day.
var chain = synth.Chain{ID: 8453, Every: 1, Start: 1_735_689_600, BlockSeconds: 30_000}

// sample is three blocks on two days, with something of every kind.
func sample() (raw *segment.Raw, paymaster common.Address) {
	const last = 2
	end, entryPoint := chain.Time(last+1), synth.EntryPoint.Address
	version := segment.FetchedAt(int64(end) * 1000)
	raw = &segment.Raw{ChainID: chain.ID, Claim: &segment.Claim{
		To: last + 1, Version: version, Scope: config.DefaultChain().Scope, LastHash: chain.Hash(last + 1),
		FromTime: chain.Time(0), ToTime: end, Final: true,
	}}
	raw.Claim.Scope.RevertedBundles, raw.Claim.Scope.Authorizations, raw.Claim.Scope.Safes = true, true, true
	for number := range uint64(last + 1) {
		raw.Blocks = append(raw.Blocks, chain.Block(number))
		raw.Blocks[number].BaseFee = uint256.NewInt(9e7)
	}
	operations := new(decode.Decoder).Decode(raw).Operations
	paymaster = operations[slices.IndexFunc(operations, func(op segment.Operation) bool { return op.Paymaster != common.Address{} })].Paymaster
	raw.Claim.Scope.Contracts = []common.Address{paymaster}

	amount := common.BigToHash(big.NewInt(1e18))
	executed := crypto.Keccak256Hash([]byte("ExecutionSuccess(bytes32,uint256)"))
	reverted := chain.Block(last + 1)
	reverted.Transactions[0].Receipt.Reverted, reverted.Transactions[0].Logs = true, nil
	reverted.Transactions = append(reverted.Transactions, segment.Transaction{
		Hash: chain.Hash(
			100,
		), Index: 1, From: chain.Address("wallet", 0), To: paymaster, Receipt: &segment.Receipt{GasUsed: 50_000},
		Logs: []segment.Log{
			{
				Address: entryPoint,
				Topics:  []common.Hash{contracts.Deposited, common.BytesToHash(paymaster[:])},
				Data:    amount[:],
			},
			{Index: 1, Address: paymaster, Topics: []common.Hash{chain.Hash(101)}, Data: amount[:]},
			{Index: 2, Address: chain.Address("safe", 0), Topics: []common.Hash{executed, chain.Hash(102)}, Data: amount[:]},
		},
		Authorizations: []segment.Authorization{
			{Authority: chain.Address("wallet", 2), Delegate: chain.Address("delegate", 0), NextNonce: 1},
		},
	})
	raw.Blocks = append(raw.Blocks, reverted)

	token := chain.Address("token", 0)
	chargeOneInTokens(raw, token)
	raw.Tokens = []segment.Token{{Address: token, Version: version, Symbol: "TOK", Name: "Token", Decimals: new(uint8(6))}}
	raw.Balances = []segment.Balance{{EntryPoint: entryPoint, Account: paymaster, BlockNumber: last + 1, BlockTime: end,
		Version: version, Deposit: *uint256.NewInt(1e18), Stake: uint256.NewInt(1e17)}}
	raw.Prices = []segment.Price{{Feed: chain.Address("feed", 0), Phase: 1, Round: 1, Version: version,
		From: chain.Time(0), Until: end, Answer: *uint256.NewInt(3300e8), Decimals: 8}}
	raw.TokenPrices = []segment.TokenPrice{{Token: token, Price: raw.Prices[0]}}
	raw.WalletLookups = []segment.WalletLookup{
		{Wallet: chain.Address("wallet", 1), BlockNumber: last + 1, Version: version,
			Changes: []segment.WalletChange{
				{Event: segment.OwnersReset},
				{Event: segment.OwnerAdded, Subject: hexutil.Encode(chain.Address("owner", 1).Bytes())},
			}},
	}
	raw.Status = &segment.Status{
		ReportedAt: int64(end) * 1000,
		Target:     last + 1,
		Head:       last + 1,
		HeadTime:   end,
		HeadSeenAt: int64(end) * 1000,
		Final:      last + 1,
		Complete:   []segment.Run{{}},
		Providers:  []segment.ProviderStatus{{Name: "node.example", Healthy: true}},
	}
	return raw, paymaster
}

// chargeOneInTokens lets the first operation with a paymaster pay it.
func chargeOneInTokens(raw *segment.Raw, token common.Address) {
	hasPaymaster := func(log segment.Log) bool {
		return log.Is(contracts.UserOperationEvent, 4) && log.Topics[3] != common.Hash{}
	}
	for _, block := range raw.Blocks {
		tx := &block.Transactions[0]
		if at := slices.IndexFunc(tx.Logs, hasPaymaster); at >= 0 {
			transfer := crypto.Keccak256Hash([]byte("Transfer(address,address,uint256)"))
			topics := []common.Hash{transfer, tx.Logs[at].Topics[2], tx.Logs[at].Topics[3]}
			amount := common.BigToHash(big.NewInt(2_500_000))
			tx.Logs = slices.Insert(tx.Logs, at, segment.Log{Index: 999, Address: token, Topics: topics, Data: amount[:]})
			return
		}
	}
}

// fillGaps gives a value to all that has none, so that every key is on the wire.
func fillGaps(v reflect.Value) {
	switch v.Kind() {
	case reflect.Pointer:
		if v.IsNil() {
			v.Set(reflect.New(v.Type().Elem()))
		}
		fillGaps(v.Elem())
	case reflect.Map:
		key, item := reflect.New(v.Type().Key()).Elem(), reflect.New(v.Type().Elem()).Elem()
		fillGaps(key)
		fillGaps(item)
		v.Set(reflect.MakeMap(v.Type()))
		v.SetMapIndex(key, item)
	case reflect.Struct:
		for declared, field := range v.Fields() {
			if declared.Tag.Get("msg") != "-" {
				fillGaps(field)
			}
		}
	case reflect.Slice:
		if v.Len() == 0 {
			v.Set(reflect.MakeSlice(v.Type(), 1, 1))
		}
		fillGaps(v.Index(0))
	case reflect.Array:
		fillGaps(v.Index(0))
	case reflect.Bool:
		v.SetBool(true)
	default:
		if v.IsZero() {
			v.Set(reflect.ValueOf('x').Convert(v.Type()))
		}
	}
}
