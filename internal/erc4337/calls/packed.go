package calls

import (
	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/erc4337/abiword"
)

// multiSend reads Safe's unpadded records: operation(1) target(20) value(32) length(32) data.
func multiSend(w *walk, arguments abiword.Reader) {
	const head = 1 + 20 + 32 + 32
	for records := arguments.Bytes(0); len(records) > 0 && w.more(arguments); {
		if len(records) < head || records[0] > 1 {
			arguments.Fail()
			return
		}
		fields := abiword.New(records[21:])
		end := head + fields.Size(1)
		if !fields.OK() || end > len(records) {
			arguments.Fail()
			return
		}
		w.addOrSelf(Call{common.Address(records[1:]), fields.Amount(0), records[head:end:end], records[0] == 1})
		records = records[end:]
	}
}

// The first byte of an ERC-7579 mode, its second, and the mode selectors of ERC-7821.
const (
	singleMode   = 0x00
	batchMode    = 0x01
	delegateMode = 0xff

	tryExecution = 0x01

	plainSelector    = "\x00\x00\x00\x00"
	batchWithOpData  = "\x78\x21\x00\x01"
	batchOfBatches   = "\x78\x21\x00\x02"
	batchOfOneTarget = "\x78\x21\x00\x03" // Solady's own
)

func withMode(w *walk, arguments abiword.Reader) {
	w.execution(arguments, arguments.Word(0), arguments.Bytes(1))
}

func (w *walk) execution(arguments abiword.Reader, mode *[32]byte, data []byte) {
	selector := string(mode[6:10])
	usesReserved := mode[1] > tryExecution || [4]byte(mode[2:6]) != [4]byte{}
	if usesReserved || mode[0] != batchMode && selector != plainSelector {
		w.unknown = true
		return
	}
	switch mode[0] {
	case singleMode:
		if len(data) < 52 {
			arguments.Fail()
			return
		}
		call := Call{Target: common.Address(data), Data: data[52:]}
		call.Value.SetBytes32(data[20:52])
		w.addOrSelf(call)
	case delegateMode:
		if len(data) < 20 {
			arguments.Fail()
			return
		}
		w.add(Call{Target: common.Address(data), Data: data[20:], Delegate: true})
	case batchMode:
		var read family
		switch selector {
		case plainSelector:
			read = sharedBatch
		case batchWithOpData:
			read = selfAwareBatch
		case batchOfBatches:
			read = selfAwareBatches
		case batchOfOneTarget:
			read = oneTargetBatch
		default:
			w.unknown = true
			return
		}
		w.passOn(arguments, w.descend(read, data))
	default:
		w.unknown = true
	}
}

// sharedBatch reads the mode that ERC-7579 and ERC-7821 have in common.
func sharedBatch(w *walk, arguments abiword.Reader) {
	w.eachTuple(arguments, func(item abiword.Reader) { w.addOrSelf(callAt(item, 0)) })
}

// selfAwareBatch reads a batch in which target zero always means the account.
func selfAwareBatch(w *walk, arguments abiword.Reader) {
	w.eachTuple(arguments, func(item abiword.Reader) { w.addSelfAware(callAt(item, 0)) })
}

// oneTargetBatch reads (target, bytes[]), whose calls have no value.
func oneTargetBatch(w *walk, arguments abiword.Reader) {
	items, count := arguments.Array(1)
	for i := 0; i < count && w.more(arguments); i++ {
		w.addSelfAware(Call{Target: arguments.Address(0), Data: items.Bytes(i)})
	}
}

func (w *walk) addSelfAware(call Call) {
	if call.Target == (common.Address{}) && !w.foreign {
		call.Target = w.sender
	}
	w.add(call)
}

func selfAwareBatches(w *walk, arguments abiword.Reader) {
	items, count := arguments.Array(0)
	for i := 0; i < count && w.more(arguments); i++ {
		w.passOn(arguments, w.descend(selfAwareBatch, items.Bytes(i)))
	}
}

// delegations reads executions that the sender asks for and its delegators make.
func delegations(w *walk, arguments abiword.Reader) {
	modes, count := arguments.Array(1)
	executions, executionCount := arguments.Array(2)
	if count != executionCount {
		arguments.Fail()
	}
	before := w.foreign
	w.foreign = true
	for i := 0; i < count && w.more(arguments); i++ {
		w.execution(arguments, modes.Word(i), executions.Bytes(i))
	}
	w.foreign = before
}
