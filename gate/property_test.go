package gate

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/opscope/opscope/internal/erc4337/abiword"
	"github.com/opscope/opscope/internal/erc4337/calls"
	"github.com/opscope/opscope/internal/segment"
)

// signed is an operation that can be mined until some time.
type signed struct {
	sender      int
	nonce, cost uint64
	project     string
	until       int64
}

type minedBlock struct {
	at         time.Time
	operations []signed
}

// The caps of the property test, by the first word of what they limit.
var capsTried = map[string]uint64{"day": 800, "month": 1100, "wallet": 2, "shop": 4, "new": 9}

const rulesTried = `max_lag: 10m
paymasters: [{address: SPONSOR, cap_per_day: 800 wei, cap_per_month: 1100 wei, cap_per_wallet_day: 2 operations, cap_new_wallets_per_hour: 9}]
projects: [{name: shop, cap_per_day: 4 operations}]`

// usesOf counts from the chain itself.
func usesOf(chain []minedBlock) map[string]uint64 {
	uses := map[string]uint64{}
	for i, block := range chain {
		day := block.at.Format(time.DateOnly)
		for _, op := range block.operations {
			uses["day "+day] += op.cost
			uses["month "+day[:7]] += op.cost
			uses[fmt.Sprint("wallet ", op.sender, day)]++
			uses[op.project+" "+day]++
			for _, later := range chain[i:] {
				if op.nonce == 0 && later.at.Sub(block.at) < time.Hour {
					uses[fmt.Sprint("new in the hour until ", later.at)]++
				}
			}
		}
	}
	return uses
}

func TestNoCapIsEverPassed(t *testing.T) {
	closest, refusals := map[string]uint64{}, map[string]int{}
	for seed := range uint64(4) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			random := rand.New(rand.NewPCG(seed, 35))
			start := time.Date(2024, 1, 30+int(seed%2), 22, 50, 0, 0, time.UTC) // the odd ones end the month too
			w := newWorld(t, start, rulesTried)
			chain, indexed := []minedBlock{{}, {at: start}}, 2
			var signatures []signed
			for range 30 {
				signatures = append(signatures, w.askAtOnce(random, chain, refusals)...)
				if depth := 1 + random.IntN(2); random.IntN(5) == 0 && len(chain) > 2+depth {
					chain = chain[:len(chain)-depth]
					if len(chain) < indexed {
						reorg := w.blocks(1, uint64(len(chain)), uint64(indexed-1), w.clock)
						reorg.Claim.Retracted = true
						w.write(reorg)
						indexed = len(chain)
					}
				}
				w.clock = w.clock.Add(time.Duration(1+random.IntN(8)) * time.Minute)
				chain = append(chain, nextBlock(random, chain, signatures, w.clock))
				if random.IntN(4) > 0 { // else the index falls behind
					w.index(chain, indexed)
					indexed = len(chain)
				}
				switch random.IntN(8) {
				case 0:
					w.restart()
				case 1: // the gate has yet to hear of it
				default:
					w.update()
				}
				for what, use := range usesOf(chain) {
					kind, _, _ := strings.Cut(what, " ")
					if limit, isCapped := capsTried[kind]; isCapped && use > limit {
						t.Fatalf("%s has %d, and its cap is %d", what, use, limit)
					}
					closest[kind] = max(closest[kind], use)
				}
			}
		})
	}
	for kind, limit := range capsTried {
		if closest[kind] < limit*3/4 {
			t.Errorf("the cap on %s was not put to the test: %v, with the refusals %v", kind, closest, refusals)
		}
	}
}

func isMined(chain []minedBlock, sender int, nonce uint64) bool {
	return slices.ContainsFunc(chain, func(block minedBlock) bool {
		return slices.ContainsFunc(block.operations, func(op signed) bool { return op.sender == sender && op.nonce == nonce })
	})
}

// askAtOnce returns what was allowed. An operation costs the same whenever it is mined, and may be asked for at more.
func (w *world) askAtOnce(random *rand.Rand, chain []minedBlock, refusals map[string]int) (allowed []signed) {
	w.diskIsFull.Store(random.IntN(12) == 0)
	defer w.diskIsFull.Store(false)
	var mu sync.Mutex
	var requests sync.WaitGroup
	for range random.IntN(8) {
		op := signed{sender: random.IntN(24), project: "other"}
		for isMined(chain, op.sender, op.nonce) {
			op.nonce++
		}
		if op.cost = uint64(30 + 5*(op.sender%10)); op.sender%3 == 0 {
			op.project = "shop"
		}
		body := asking(op.sender, op.nonce, op.cost+5*random.Uint64N(4), object{"project": op.project})
		requests.Go(func() {
			a := w.ask(body)
			mu.Lock()
			defer mu.Unlock()
			if refusals[a.Code]++; a.Allowed {
				op.until = a.ValidUntil
				allowed = append(allowed, op)
			}
		})
	}
	requests.Wait()
	slices.SortFunc(allowed, func(a, b signed) int { return a.sender - b.sender })
	return allowed
}

func nextBlock(random *rand.Rand, chain []minedBlock, signatures []signed, at time.Time) minedBlock {
	block := minedBlock{at: at}
	for _, op := range signatures {
		isDue := op.nonce == 0 || isMined(chain, op.sender, op.nonce-1)
		if isDue && op.until >= at.Unix() && !isMined(append(slices.Clip(chain), block), op.sender, op.nonce) && random.IntN(2) == 0 {
			block.operations = append(block.operations, op)
		}
	}
	return block
}

func (w *world) index(chain []minedBlock, from int) {
	var segments []*segment.Decoded
	for number := uint64(from); number < uint64(len(chain)); number++ {
		var operations []segment.Operation
		for _, op := range chain[number].operations {
			operations = append(operations, paid(op.sender, op.nonce, op.cost))
		}
		segments = append(segments, w.blocks(1, number, number, chain[number].at, operations...))
	}
	w.write(append(segments, w.report(1, uint64(len(chain)-1), w.clock))...)
}

// randomCallData has one call or a delegatecall, nothing, or something unknown, and perhaps a builder code.
func randomCallData(random *rand.Rand) []byte {
	word := func(value ...byte) []byte { return common.LeftPadBytes(value, 32) }
	target, method := common.Address{0xc, byte(random.IntN(4))}, abiword.SelectorOf("executeUserOp(address,uint256,bytes,uint8)")
	data := slices.Concat(method[:], word(target[:]...), word(), word(128), word(byte(random.IntN(5)/4)), word())
	switch random.IntN(8) {
	case 0:
		return nil
	case 1:
		data = []byte("what")
	}
	if random.IntN(2) == 0 {
		data = fmt.Appendf(data, "code%d\x05\x00%s", random.IntN(2), strings.Repeat("\x80\x21", 8))
	}
	return data
}

func TestTheGateAndTheViewsAgreeOnProjectsAndContracts(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 5))
	contract, factory := func(n byte) string { return common.Address{0xc, n}.Hex() }, common.Address{0xf}
	w := newWorld(t, noon, fmt.Sprintf(`paymasters: [{address: SPONSOR, allowed_contracts: [%[1]s, %[2]s]}]
projects:
  - {name: ended, until: 2024-01-20, contracts: [%[1]s], paymaster_data: "0x00"}
  - {name: coded, builder_codes: [code1]}
  - {name: called, contracts: [%[1]s, %[3]s]}
  - {name: second, contracts: [%[1]s], wallets: [%[4]s]}
  - {name: made, factories: [%[5]s]}
  - {name: marked, paymaster_data: {offset: 1, bytes: "0x02"}}
  - {name: coming, since: 2024-01-21, wallets: [%[6]s]}`, contract(0), contract(1), contract(2), wallet(1), factory, wallet(2)))
	var projects, rules []string
	for nonce := range uint64(8) {
		var operations []segment.Operation
		for sender := range 12 {
			op := paid(sender, nonce, 1)
			op.Request = &segment.Request{CallData: randomCallData(random), PaymasterData: []byte{0, byte(random.IntN(6))}[:1+random.IntN(2)]}
			if nonce == 0 && sender%4 == 1 {
				op.Factory = factory
			}
			reading := new(calls.Reader).Read(op.Sender, op.Request.CallData)
			op.CallsStatus, op.BuilderCodes = string(reading.Status), calls.BuilderCodes(op.Request.CallData)
			for _, call := range reading.Calls {
				op.Calls = append(op.Calls, segment.Call{Target: call.Target, Delegate: call.Delegate})
			}
			a := w.ask(asking(sender, nonce, 5, object{
				"callData": hexutil.Bytes(op.Request.CallData), "paymasterData": hexutil.Bytes(op.Request.PaymasterData),
				"factory": op.Factory, "dryRun": true,
			}))
			operations, projects = append(operations, op), append(projects, a.Project)
			if a.Code != "" {
				rules = append(rules, fmt.Sprint(nonce+2, " ", sender, " ", a.Code))
			}
		}
		w.mine(time.Second, operations...)
	}
	w.wantRows("SELECT project FROM operation_projects ORDER BY block_number, position", projects...)
	w.wantRows("SELECT concat(block_number, ' ', position, ' ', rules[1]) FROM policy_violations ORDER BY block_number, position", rules...)
	seen := map[string]bool{}
	for _, project := range projects {
		seen[project] = true
	}
	if got := fmt.Sprint(slices.Sorted(maps.Keys(seen))); got != "[called coded made marked other second]" {
		t.Errorf("the projects that came up are %s", got)
	}
}
