package decode

import (
	"math/big"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/accounts/abi"
	"github.com/ethereum/go-ethereum/common"
	"github.com/holiman/uint256"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/segment"
)

var (
	entryPoint = contracts.CanonicalEntryPoints()[1].Address
	alice, bob = common.Address{0xa}, common.Address{0xb}
	sponsor    = common.Address{0x5}
	coin       = common.Address{0xc}
	scope      = segment.Scope{EntryPoints: []segment.EntryPoint{{Address: entryPoint, Version: "0.7"}}}
)

func word(address common.Address) common.Hash { return common.BytesToHash(address[:]) }

func numbers(values ...uint64) (data []byte) {
	for _, value := range values {
		data = append(data, uint256.NewInt(value).PaddedBytes(32)...)
	}
	return data
}

func logOf(emitter common.Address, data []byte, topics ...common.Hash) segment.Log {
	return segment.Log{Address: emitter, Data: data, Topics: topics}
}

func executed(sender, paymaster common.Address, cost uint64) segment.Log {
	return logOf(
		entryPoint,
		numbers(0, 1, cost, 1),
		contracts.UserOperationEvent,
		common.Hash{sender[0]},
		word(sender),
		word(paymaster),
	)
}

func moved(from, to common.Address, amount uint64) segment.Log {
	return logOf(coin, numbers(amount), transfer, word(from), word(to))
}

func decodeOne(tx segment.Transaction) *segment.Decoded {
	for i := range tx.Logs {
		tx.Logs[i].Index = uint32(i)
	}
	return new(
		Decoder,
	).Decode(&segment.Raw{ChainID: 1, Claim: &segment.Claim{Scope: scope}, Blocks: []segment.Block{{Transactions: []segment.Transaction{tx}}}})
}

func TestLogsGoToTheOperationThatCausedThem(t *testing.T) {
	created := common.Address{0xcc}
	out := decodeOne(segment.Transaction{From: common.Address{1}, To: entryPoint, Logs: []segment.Log{
		0: moved(alice, sponsor, 100), // a charge in advance
		1: logOf(common.Address{9}, nil),
		2: moved(bob, coin, 5),
		3: logOf(entryPoint, nil, contracts.BeforeExecution),
		4: moved(sponsor, alice, 30), // and its refund
		5: executed(alice, sponsor, 7),
		6: logOf(common.Address{8}, nil, topic("ContractCreation(address,bytes32)"), word(created), common.Hash{}),
		7: logOf(
			common.Address{8},
			numbers(0, 1, 1, 1),
			contracts.UserOperationEvent,
			common.Hash{},
			word(alice),
			common.Hash{},
		),
		8: executed(bob, common.Address{}, 4),
		9: moved(bob, alice, 1),
	}})
	if len(out.Operations) != 2 {
		t.Fatalf("got %d operations", len(out.Operations))
	}
	first, second := out.Operations[0], out.Operations[1]
	if !slices.Equal(first.LogIndexes, []uint32{0, 4, 5}) || !slices.Equal(second.LogIndexes, []uint32{2, 6, 7, 8}) {
		t.Errorf("logs %v and %v", first.LogIndexes, second.LogIndexes)
	}
	if want := (&segment.TokenCharge{Token: coin, Amount: uint256.NewInt(70)}); !reflect.DeepEqual(
		first.TokenCharge,
		want,
	) ||
		second.TokenCharge != nil {
		t.Errorf("charges %v and %v", first.TokenCharge, second.TokenCharge)
	}
	if !slices.Equal(second.Created, []common.Address{created}) || first.Request != nil ||
		first.CalldataSource != "no-trace" {
		t.Errorf("created %v, source %q", second.Created, first.CalldataSource)
	}
}

func TestABundleCostsWhatItsRollupCharges(t *testing.T) {
	price := uint256.NewInt(3)
	for name, c := range map[string]struct {
		receipt segment.Receipt
		want    uint64
	}{
		"plain":   {segment.Receipt{GasUsed: 1000, GasPrice: price}, 3000},
		"isthmus": {segment.Receipt{GasUsed: 1000, GasPrice: price, L1Fee: uint256.Int{500}, OperatorFeeScalar: uint256.Int{20_500}, OperatorFeeConstant: uint256.Int{1}}, 3521},
		"jovian":  {segment.Receipt{GasUsed: 1000, GasPrice: price, OperatorFeeScalar: uint256.Int{2}, OperatorFeeConstant: uint256.Int{1}, Jovian: true}, 203_001},
	} {
		bundle := decodeOne(segment.Transaction{Receipt: &c.receipt, Logs: []segment.Log{executed(alice, sponsor, 7), executed(bob, sponsor, 4)}}).Bundles[0]
		if bundle.Cost.Uint64() != c.want || bundle.Revenue.Uint64() != 11 {
			t.Errorf("%s: cost %s and revenue %s, want %d and 11", name, bundle.Cost, &bundle.Revenue, c.want)
		}
	}
}

func handleOps(tb testing.TB, callData []byte) []byte {
	parsed, err := abi.JSON(
		strings.NewReader(`[{"type":"function","name":"handleOps","inputs":[{"type":"tuple[]","components":[
		{"name":"a","type":"address"},{"name":"b","type":"uint256"},{"name":"c","type":"bytes"},{"name":"d","type":"bytes"},{"name":"e","type":"bytes32"},
		{"name":"f","type":"uint256"},{"name":"g","type":"bytes32"},{"name":"h","type":"bytes"},{"name":"i","type":"bytes"}]},{"type":"address"}]}]`),
	)
	if err != nil {
		tb.Fatal(err)
	}
	type op struct {
		A    common.Address
		B    *big.Int
		C, D []byte
		E    [32]byte
		F    *big.Int
		G    [32]byte
		H, I []byte
	}
	input, err := parsed.Pack("handleOps", []op{{A: alice, B: new(big.Int), D: callData, F: new(big.Int)}}, bob)
	if err != nil {
		tb.Fatal(err)
	}
	return input
}

func TestAPlantedBundleInAWrapperIsNotBelieved(t *testing.T) {
	input := handleOps(t, []byte("planted"))
	logs := []segment.Log{executed(alice, common.Address{}, 1)}
	if op := decodeOne(segment.Transaction{From: bob, To: bob, Input: append([]byte("wrap"), input...), Logs: logs}).Operations[0]; op.Request != nil {
		t.Errorf("it took %q, whose hash is not the event's", op.Request.CallData)
	}
	if op := decodeOne(segment.Transaction{From: bob, To: entryPoint, Input: input, Logs: logs}).Operations[0]; op.Request == nil ||
		op.HashVerified {
		t.Errorf("a direct call gives %+v", op)
	}
}

// Whatever strangers write, each event stays one operation.
func FuzzDecode(f *testing.F) {
	f.Add(handleOps(f, []byte{0xb6, 0x1d, 0x27, 0xf6}), numbers(64, 128, 1, 7, 1, 9), true)
	f.Fuzz(func(t *testing.T, input, data []byte, direct bool) {
		tx := segment.Transaction{From: bob, Input: input, Logs: []segment.Log{
			logOf(
				entryPoint,
				data,
				contracts.Deposited,
				word(alice),
			), logOf(entryPoint, nil, contracts.BeforeExecution),
			logOf(coin, data, transferBatch, word(alice), word(alice), word(bob)),
			logOf(
				entryPoint,
				data,
				contracts.UserOperationRevertReason,
				common.Hash{alice[0]},
				word(alice),
			), executed(alice, common.Address{}, 1),
		}}
		for event, known := range paymasterEvents {
			tx.Logs = append(tx.Logs, logOf(sponsor, data, slices.Repeat([]common.Hash{event}, known.topics)...))
		}
		if tx.Logs = append(tx.Logs, executed(bob, sponsor, 1)); direct {
			tx.To = entryPoint
		}
		if got := len(decodeOne(tx).Operations); got != 2 {
			t.Fatalf("%d operations", got)
		}
		tx.Receipt = &segment.Receipt{Reverted: true}
		decodeOne(tx)
	})
}
