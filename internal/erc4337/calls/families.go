package calls

import (
	"strings"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/erc4337/abiword"
)

// families is filled in init because its entries come back to it for nested calls.
var families = map[abiword.Selector]family{}

var multiSendSelector = abiword.SelectorOf("multiSend(bytes)")

// A selector gives the layout, not the vendor. Call stands for (address,uint256,bytes).
func init() {
	const (
		okxCalls     = "((bool,address,uint256,bytes,bytes)[])"
		packedOp     = "(address,uint256,bytes,bytes,bytes32,uint256,bytes32,bytes,bytes)"
		launchpad    = "(address,address[],uint256,address,bytes,address,(address,bytes)[],bytes)"
		launchpad2   = "(address,address[],uint256,address,bytes,address,(address,bytes,uint256)[],bytes)"
		routedCall   = "(bytes4,(uint8,uint8,bytes,(uint8,bytes)[])[],(uint8,bytes)[])"
		composedCall = "(address,uint256,bytes4,(uint8,bytes,(uint8,bytes)[])[],(uint8,bytes)[])"
	)
	for signature, read := range map[string]family{
		// SimpleAccount, LightAccount, Coinbase, Modular Account, thirdweb and many more
		"execute(address,uint256,bytes)":            single,
		"executeBatch(address[],bytes[])":           parallelWithoutValues,
		"executeBatch(address[],uint256[],bytes[])": parallel,
		"executeBatch(Call[])":                      batch,
		// Biconomy v2 and v1
		"execute_ncC(address,uint256,bytes)":            single,
		"executeBatch_y6U(address[],uint256[],bytes[])": parallel,
		"executeCall(address,uint256,bytes)":            single,
		"executeBatchCall(address[],uint256[],bytes[])": parallel,
		// Safe
		"executeUserOp(address,uint256,bytes,uint8)":                withOperation,
		"executeUserOpWithErrorString(address,uint256,bytes,uint8)": withOperation,
		"executeAndRevert(address,uint256,bytes,uint8)":             withOperation,
		"setupSafe(" + launchpad + ")":                              setupSafe,
		"setupSafe(" + launchpad2 + ")":                             setupSafe,
		// Candide's own wallet
		"execTransactionFromEntrypoint(address,uint256,bytes,uint8,address,address,uint256)": withOperation,
		// Kernel v2
		"execute(address,uint256,bytes,uint8)": withOperation,
		"executeDelegateCall(address,bytes)":   delegateCall,
		// ERC-7579, ERC-7821 and the EntryPoint's own prefix
		"execute(bytes32,bytes)":                    withMode,
		"executeUserOp(" + packedOp + ",bytes32)":   prefixed,
		"executeComposable(" + composedCall + "[])": composable,
		"executeComposable(" + routedCall + "[])":   routed,
		// Coinbase Smart Wallet
		"executeWithoutChainIdValidation(bytes[])": selfCalls,
		// Modular Account v1 and v2
		"executeWithSessionKey(Call[],address)":     batch,
		"executeWithRuntimeValidation(bytes,bytes)": wrapped,
		// MetaMask
		"execute(Call)": singleTuple,
		"redeemDelegations(bytes[],bytes32[],bytes[])": delegations,
		// OKX
		"execTransactionFromEntrypoint(address,uint256,bytes)":      single,
		"execTransactionFromEntrypointBatch" + okxCalls:             okxBatch,
		"execTransactionFromEntrypointBatchRevertOnFail" + okxCalls: okxBatch,
		// Ambire
		"executeBySender(Call[])":           batch,
		"executeBySelf(Call[])":             batch,
		"execute(Call[],bytes)":             batch,
		"executeMultiple((Call[],bytes)[])": batches,
		// Sequence v3
		"executeUserOp(bytes)": sequence,
		"selfExecute(bytes)":   sequence,
		// Others
		"execute4337Ops(Call[])": batch,
	} {
		families[abiword.SelectorOf(strings.ReplaceAll(signature, "(Call", "((address,uint256,bytes)"))] = read
	}
}

// callAt reads a target, a value and data that follow each other from field i.
func callAt(fields abiword.Reader, i int) Call {
	return Call{Target: fields.Address(i), Value: fields.Amount(i + 1), Data: fields.Bytes(i + 2)}
}

func single(w *walk, arguments abiword.Reader) { w.add(callAt(arguments, 0)) }

func singleTuple(w *walk, arguments abiword.Reader) { single(w, arguments.Tuple(0)) }

func withOperation(w *walk, arguments abiword.Reader) {
	call := callAt(arguments, 0)
	operation := arguments.Size(3)
	call.Delegate = operation == 1
	if operation > 1 {
		arguments.Fail()
	}
	w.add(call)
}

func delegateCall(w *walk, arguments abiword.Reader) {
	w.add(Call{Target: arguments.Address(0), Data: arguments.Bytes(1), Delegate: true})
}

// eachTuple visits the items of the first argument.
func (w *walk) eachTuple(arguments abiword.Reader, visit func(item abiword.Reader)) {
	items, count := arguments.Array(0)
	for i := 0; i < count && w.more(arguments); i++ {
		visit(items.Tuple(i))
	}
}

func batch(w *walk, arguments abiword.Reader) {
	w.eachTuple(arguments, func(item abiword.Reader) { single(w, item) })
}

func batches(w *walk, arguments abiword.Reader) {
	w.eachTuple(arguments, func(item abiword.Reader) { batch(w, item) })
}

func parallel(w *walk, arguments abiword.Reader) {
	values, valueCount := arguments.Array(1)
	w.zip(arguments, 2, values, valueCount)
}

func parallelWithoutValues(w *walk, arguments abiword.Reader) { w.zip(arguments, 1, arguments, 0) }

// zip takes no values at all to mean zeros, as SimpleAccount does.
func (w *walk) zip(arguments abiword.Reader, dataField int, values abiword.Reader, valueCount int) {
	targets, count := arguments.Array(0)
	data, dataCount := arguments.Array(dataField)
	valuesFit := valueCount == count || valueCount == 0
	if dataCount != count || !valuesFit {
		arguments.Fail()
	}
	for i := 0; i < count && w.more(arguments); i++ {
		call := Call{Target: targets.Address(i), Data: data.Bytes(i)}
		if valueCount > 0 {
			call.Value = values.Amount(i)
		}
		w.add(call)
	}
}

func selfCalls(w *walk, arguments abiword.Reader) {
	items, count := arguments.Array(0)
	for i := 0; i < count && w.more(arguments); i++ {
		w.add(Call{Target: w.sender, Data: items.Bytes(i)})
	}
}

// passOn gives the enclosing arguments the outcome of what they wrap.
func (w *walk) passOn(arguments abiword.Reader, inner Status) {
	if inner == Malformed {
		arguments.Fail()
	}
	w.unknown = w.unknown || inner == Unknown
}

func wrapped(w *walk, arguments abiword.Reader) { w.passOn(arguments, w.account(arguments.Bytes(0))) }

func setupSafe(w *walk, arguments abiword.Reader) {
	if data := arguments.Tuple(0).Bytes(7); len(data) > 0 {
		w.passOn(arguments, w.account(data))
	}
}

// prefixed reads what follows executeUserOp's selector, which each account defines for itself.
func prefixed(w *walk, arguments abiword.Reader) {
	status := w.account(arguments.Rest())
	if status == Unknown {
		// These formats have no selector, so each is tried in turn.
		for _, format := range []family{calibur, bareBatch} {
			if w.descend(format, arguments.Rest()) == Decoded {
				return
			}
		}
	}
	w.passOn(arguments, status)
}

// calibur reads (Call[], bool). No selector marks it, so only the standard encoding counts.
func calibur(w *walk, arguments abiword.Reader) {
	fields := arguments.Tuple(0)
	if arguments.Size(0) != 32 || fields.Size(0) != 64 || fields.Size(1) > 1 {
		arguments.Fail()
	}
	selfAwareBatch(w, fields)
}

// bareBatch reads Call[], and likewise only in the standard encoding.
func bareBatch(w *walk, arguments abiword.Reader) {
	items, count := arguments.Array(0)
	standardEncoding := arguments.Size(0) == 32 && count != 0 && items.Size(0) == 32*count
	if !standardEncoding {
		arguments.Fail()
	}
	w.eachTuple(arguments, func(item abiword.Reader) {
		if item.Size(2) != 96 || [12]byte(item.Word(0)[:12]) != [12]byte{} {
			arguments.Fail()
		}
		w.addOrSelf(callAt(item, 0))
	})
}

// okxBatch reads (allowFailed, target, value, data, nestedCalls): the last is a batch that follows its call.
func okxBatch(w *walk, arguments abiword.Reader) {
	w.eachTuple(arguments, func(item abiword.Reader) {
		w.add(callAt(item, 1))
		if nested := item.Bytes(4); len(nested) > 0 && w.descend(okxBatch, nested) != Decoded {
			w.incomplete = true
		}
	})
}

// composable reads Nexus's calls, whose data is a selector and a list of pieces. A
// piece that is fetched at run time cannot be known, so the data ends before it.
func composable(w *walk, arguments abiword.Reader) {
	w.eachTuple(arguments, func(item abiword.Reader) {
		call := Call{Target: item.Address(0), Value: item.Amount(1), Data: item.Word(2)[:4:4]}
		pieces, count := item.Array(3)
		for i := 0; i < count && w.more(arguments); i++ {
			piece := pieces.Tuple(i)
			if piece.Bool(0) {
				w.incomplete = true
				break
			}
			w.extend(&call, piece.Bytes(1), arguments)
		}
		w.keep(call)
	})
}

// extend pays for its copies in steps, which no failure further on gives back.
func (w *walk) extend(call *Call, data []byte, arguments abiword.Reader) {
	w.steps += len(data) / 32
	w.full = len(call.Data)+len(data) > w.unspent
	if w.more(arguments) {
		call.Data = append(call.Data, data...)
	}
}

// Where a piece of an ERC-8211 call goes.
const (
	toTarget = iota
	toValue
	toData
)

// routed reads ERC-8211's calls, whose target and value are pieces too. A call is left out if
// either is fetched at run time, or if it has no target and so only checks a condition.
func routed(w *walk, arguments abiword.Reader) {
	w.eachTuple(arguments, func(item abiword.Reader) {
		call := Call{Data: item.Word(0)[:4:4]}
		known, dataKnown := true, true
		pieces, count := item.Array(1)
		for i := 0; i < count && w.more(arguments); i++ {
			piece := pieces.Tuple(i)
			route, fetched, data := piece.Size(0), piece.Bool(1), piece.Bytes(2)
			switch {
			case route == toData:
				dataKnown = dataKnown && !fetched
				if dataKnown {
					w.extend(&call, data, arguments)
				}
			case route <= toValue && fetched:
				known = false
			case route == toTarget && len(data) >= 32:
				call.Target = abiword.New(data).Address(0)
			case route == toValue && len(data) >= 32:
				call.Value = abiword.New(data).Amount(0)
			default:
				arguments.Fail()
			}
		}
		hasTarget := call.Target != (common.Address{})
		if known && hasTarget {
			w.keep(call)
		}
		w.incomplete = w.incomplete || !known || hasTarget && !dataKnown
	})
}
