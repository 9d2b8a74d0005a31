package decode

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/holiman/uint256"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/schema"
)

var treasury, recipient, factory = common.Address{0x7e}, common.Address{0x7f}, common.Address{0xfa}

// staged is an operation's logs, and what they took from its sender for gas.
type staged struct {
	validation, execution []segment.Log
	lost                  uint64
}

func announcement(hash common.Hash, sender, paymaster common.Address, amount uint64) segment.Log {
	data := slices.Concat(numbers(1), word(coin).Bytes(), numbers(amount, 1))
	return logOf(paymaster, data, pimlicoSingleton, hash, word(sender))
}

// stageCharge plays one of the ways in which paymasters take tokens. Each way has a paymaster of its own.
func stageCharge(random *rand.Rand, hash common.Hash, sender, paymaster common.Address) (s staged, success bool) {
	cost, advance := 1+random.Uint64N(100), 101+random.Uint64N(100)
	switch paymaster[0] {
	case 1: // in advance, with a refund
		s.validation = []segment.Log{moved(sender, paymaster, advance)}
		s.execution = []segment.Log{moved(paymaster, sender, advance-cost)}
		s.lost = cost
	case 2: // afterwards, with an event and a share for a recipient
		s.execution = []segment.Log{
			moved(sender, treasury, cost), moved(sender, recipient, advance), announcement(hash, sender, paymaster, cost),
		}
		s.lost = cost + advance
	case 3: // afterwards with an event, after the call's own transfer
		s.execution = []segment.Log{
			moved(sender, recipient, advance), moved(sender, treasury, cost), announcement(hash, sender, paymaster, cost),
		}
		s.lost = cost
	case 4: // in a second postOp, with no event
		s.execution = []segment.Log{moved(sender, treasury, cost)}
		s.lost = cost
		return s, false
	case 5: // from a guarantor, who may be a sender too
		s.validation = []segment.Log{moved(common.Address{0xa, byte(random.IntN(4))}, paymaster, advance)}
		if s.validation[0].Topics[1] == word(sender) {
			s.lost = advance
		}
	default: // nothing, while the call pays someone
		s.execution = []segment.Log{moved(sender, recipient, cost)}
	}
	return s, true
}

func TestEachDeploymentAndEachChargeOfARandomBundleIsFoundOnce(t *testing.T) {
	for seed := range uint64(3000) {
		random := rand.New(rand.NewPCG(seed, 17))
		var validation, execution []segment.Log
		var wantFactories []common.Address
		var wantCharges []uint64
		seen := map[common.Address]bool{}
		for i := range 1 + random.IntN(6) {
			hash, sender := common.Hash{0xee, byte(i)}, common.Address{0xa, byte(random.IntN(4))}
			paymaster := common.Address{byte(random.IntN(7))}
			if paymaster[0] == 5 {
				paymaster[1] = byte(i)
			}
			wantFactories = append(wantFactories, common.Address{})
			if !seen[sender] && random.IntN(2) == 0 {
				wantFactories[i] = factory
				data := slices.Concat(word(factory).Bytes(), word(paymaster).Bytes())
				validation = append(validation, logOf(entryPoint, data, contracts.AccountDeployed, hash, word(sender)))
			}
			seen[sender] = true
			if random.IntN(3) == 0 { // a stranger mentions any sender
				mentioned := word(common.Address{0xa, byte(random.IntN(4))})
				validation = append(validation, logOf(common.Address{0x99}, nil, common.Hash{1}, mentioned))
			}
			s, success := stageCharge(random, hash, sender, paymaster)
			data := numbers(0, 0, 1, 1)
			if success {
				data = numbers(0, 1, 1, 1)
			}
			event := logOf(entryPoint, data, contracts.UserOperationEvent, hash, word(sender), word(paymaster))
			validation = append(validation, s.validation...)
			execution = append(append(execution, s.execution...), event)
			wantCharges = append(wantCharges, s.lost)
		}
		logs := slices.Concat(validation, []segment.Log{logOf(entryPoint, nil, contracts.BeforeExecution)}, execution)
		var factories []common.Address
		var charges []uint64
		for _, op := range decodeOne(segment.Transaction{From: bob, To: entryPoint, Logs: logs}).Operations {
			factories = append(factories, op.Factory)
			charges = append(charges, 0)
			if op.TokenCharge != nil {
				charges[len(charges)-1] = op.TokenCharge.Amount.Uint64()
			}
		}
		if !slices.Equal(factories, wantFactories) || !slices.Equal(charges, wantCharges) {
			t.Fatalf("seed %d: factories %v and charges %v, want %v and %v",
				seed, factories, charges, wantFactories, wantCharges)
		}
	}
}

func TestAPrefundThatIsKeptIsACharge(t *testing.T) {
	failed := executed(alice, sponsor, 7)
	failed.Data = numbers(0, 0, 7, 1)
	logs := []segment.Log{moved(alice, treasury, 200), logOf(entryPoint, nil, contracts.BeforeExecution), failed}
	op := decodeOne(segment.Transaction{To: entryPoint, Logs: logs}).Operations[0]
	if op.PaymentType != "token" || op.TokenCharge.Amount.Uint64() != 200 {
		t.Errorf("it is %s, with the charge %v", op.PaymentType, op.TokenCharge)
	}
}

// Only the message tells the views that an operation whose postOp had reverted lost its prefund too.
func TestALostPrefundIsToldInTheWordsThatTheViewsLookFor(t *testing.T) {
	failed := executed(alice, sponsor, 7)
	failed.Data = numbers(0, 0, 7, 1)
	about := func(event common.Hash, data []byte) segment.Log {
		return logOf(entryPoint, data, event, failed.Topics[1], word(alice))
	}
	op := decodeOne(segment.Transaction{To: entryPoint, Logs: []segment.Log{
		logOf(entryPoint, nil, contracts.BeforeExecution),
		about(contracts.PostOpRevertReason, numbers(0, 64, 0)), about(contracts.UserOperationPrefundTooLow, numbers(0)), failed,
	}}).Operations[0]
	sought := regexp.MustCompile(`endsWith\(.*?, '([^']+)'\)`).FindStringSubmatch(schema.Rule("gas_price"))
	if op.Failure.Kind != "post-op" || !strings.HasSuffix(op.Failure.Message, sought[1]) {
		t.Errorf("its failure is %+v, and the views look for %q", op.Failure, sought[1])
	}
}

func TestTheCoinsOwnLogsAreNoTokenAndAFreeOperationIsTheBundlers(t *testing.T) {
	native := moved(alice, sponsor, 5)
	native.Address = common.HexToAddress("0xfffffffffffffffffffffffffffffffffffffffe")
	ops := decodeOne(segment.Transaction{To: entryPoint, Logs: []segment.Log{
		logOf(entryPoint, nil, contracts.BeforeExecution),
		native, executed(alice, sponsor, 7), executed(bob, common.Address{}, 0), executed(bob, common.Address{}, 1),
	}}).Operations
	types := []string{ops[0].PaymentType, ops[1].PaymentType, ops[2].PaymentType}
	if len(ops[0].Transfers) > 0 || !slices.Equal(types, []string{"sponsored", "bundler", "self"}) {
		t.Errorf("transfers %v and payment types %v", ops[0].Transfers, types)
	}
}

func TestACostIsUnknownInOtherUnitsAndMantlesL1FeeCountsOnce(t *testing.T) {
	costOn := func(chainID uint64, jovian bool) *uint256.Int {
		receipt := segment.Receipt{GasUsed: 1000, GasPrice: uint256.NewInt(3), L1Fee: uint256.Int{500}, Jovian: jovian}
		tx := segment.Transaction{Receipt: &receipt, Logs: []segment.Log{executed(alice, sponsor, 7)}}
		blocks := []segment.Block{{Transactions: []segment.Transaction{tx}}}
		raw := &segment.Raw{ChainID: chainID, Claim: &segment.Claim{Scope: scope}, Blocks: blocks}
		return new(Decoder).Decode(raw).Bundles[0].Cost
	}
	hedera, before, after := costOn(295, false), costOn(5000, false), costOn(5000, true)
	if hedera != nil || before.Uint64() != 3000 || after.Uint64() != 3500 {
		t.Errorf("the costs are %v on Hedera, and %v and then %v on Mantle", hedera, before, after)
	}
}

var openZeppelin = topic("UserOperationSponsored(bytes32,address,uint256,uint256)")

func TestAChargeIsWhatThePaymasterTookForGas(t *testing.T) {
	type logs = []segment.Log
	junk, mirror, app := common.Address{0xba}, common.Address{0xc, 2}, common.Address{0xaa}
	by := func(token common.Address, log segment.Log) segment.Log {
		log.Address = token
		return log
	}
	pays := func(amount uint64) segment.Log { return moved(alice, sponsor, amount) }
	refunds := func(amount uint64) segment.Log { return moved(sponsor, alice, amount) }
	claims := func(amount uint64) segment.Log {
		return logOf(sponsor, numbers(amount, 1), topic("UserOperationSponsored(address,uint256,uint256)"), word(alice))
	}
	call := func(target common.Address, method string, data ...[]byte) segment.Call {
		return segment.Call{Target: target, Method: method, Data: slices.Concat(data...)}
	}
	deposited, topUp := logOf(sponsor, nil, common.Hash{1}), call(sponsor, "", numbers(500))
	approves := logOf(coin, numbers(900), approval, word(alice), word(sponsor))
	for name, c := range map[string]struct {
		call                  segment.Call
		validation, execution logs
		want                  string
	}{
		"an event above the advance": {call(app, ""), logs{pays(100)}, logs{claims(130)}, "coin 100"},
		"and the call pays the rest": {
			call(coin, "transfer", word(bob).Bytes(), numbers(30)), logs{pays(100)}, logs{moved(alice, bob, 30), claims(130)}, "coin 100",
		},
		"an event without transfers": {call(app, ""), nil, logs{claims(130)}, "? ?"},
		"a guarantor pays": {
			call(app, ""), logs{moved(bob, sponsor, 100)}, logs{logOf(sponsor, numbers(70, 1), openZeppelin, common.Hash{}, word(coin))}, "coin ?",
		},
		"a top-up":                   {topUp, nil, logs{pays(500), deposited}, "none"},
		"a top-up and a charge":      {topUp, nil, logs{pays(500), deposited, pays(7)}, "coin 7"},
		"a top-up of no said amount": {call(sponsor, ""), nil, logs{pays(500), deposited}, "coin ?"},
		"a withdrawal":               {topUp, logs{pays(100)}, logs{refunds(500), deposited, refunds(30)}, "coin 70"},
		"a transfer and a like fee":  {call(coin, "transfer", word(sponsor).Bytes(), numbers(7)), nil, logs{pays(7), pays(7)}, "coin 7"},
		"a call that names the fee":  {call(app, "", word(sponsor).Bytes(), numbers(7)), nil, logs{pays(7)}, "coin ?"},
		"junk alone":                 {call(junk, ""), nil, logs{by(junk, pays(900))}, "none"},
		"junk before a charge":       {call(app, ""), nil, logs{by(junk, pays(900)), pays(7)}, "coin 7"},
		"junk after an advance":      {call(app, ""), logs{pays(100)}, logs{by(junk, pays(900))}, "? ?"},
		"junk against an event": {
			call(app, ""), logs{by(junk, pays(9))}, logs{logOf(sponsor, numbers(0, 0), topic("SponsorSuccessful(address,address)"))}, "none",
		},
		"a token that is logged twice": {
			call(app, ""), logs{by(mirror, pays(100)), pays(100)}, logs{by(mirror, refunds(30)), refunds(30)}, "coin 70",
		},
		"a treasury":           {call(app, ""), nil, logs{approves, moved(alice, treasury, 7)}, "coin 7"},
		"a treasury or a swap": {call(app, "", coin[:]), nil, logs{approves, moved(alice, treasury, 7)}, "coin ?"},
	} {
		op := segment.Operation{
			Sender: alice, Paymaster: sponsor, Success: true, Request: &segment.Request{CallData: []byte{1}},
			CallsStatus: "decoded", Calls: []segment.Call{c.call},
		}
		var all []*segment.Log
		for i, log := range slices.Concat(c.validation, c.execution) {
			log.Index = uint32(i)
			all = append(all, &log)
		}
		op.TokenCharge = tokenCharge(new(contracts.Chain), &op, all, len(c.validation))
		message, err := op.MarshalMsg(nil)
		var received segment.Operation
		if _, readErr := received.UnmarshalMsg(message); err != nil || readErr != nil {
			t.Fatal(err, readErr)
		}
		got := "none"
		if charge := received.TokenCharge; charge != nil {
			amount := "?"
			if charge.Amount != nil {
				amount = charge.Amount.Dec()
			}
			got = map[common.Address]string{coin: "coin", {}: "?"}[charge.Token] + " " + amount
		}
		if got != c.want {
			t.Errorf("%s: the charge is %q, want %q", name, got, c.want)
		}
	}
}
