// Package calls reads the calls that an operation's callData asks its account to make.
package calls

import (
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/holiman/uint256"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/erc4337/abis"
	"github.com/opscope/opscope/internal/erc4337/abiword"
)

// Call is one call of an account. Data may share the callData's memory.
type Call struct {
	Target   common.Address
	Value    uint256.Int // zero for a delegate call, which moves none
	Data     []byte
	Delegate bool
}

// Status says how far callData was understood.
type Status string

// Only Decoded and Cut come with calls.
const (
	Decoded   Status = "decoded"
	Empty     Status = "empty"
	Unknown   Status = "unknown"
	Malformed Status = "malformed"
	Cut       Status = "cut"
)

// Past these limits, or once the calls hold more data than the callData itself, the status is Cut.
const (
	MaxCalls = 1024
	MaxDepth = 8
	maxSteps = 8 * MaxCalls // batches of empty batches make work but no calls
)

// Reader knows the user's layouts and the built-in ones, which a nil Reader
// has too. It never changes, so goroutines may share it.
type Reader struct {
	own map[abiword.Selector]family
}

// Reading is what an operation's callData asks for.
type Reading struct {
	Calls  []Call // in the order in which the account makes them
	Status Status
	// Batchers are the contracts, other than Safe's own, to which a delegatecall hands some of the calls.
	// They may do anything else.
	Batchers []common.Address
}

// Read never fails: the status says how far it has come.
func (r *Reader) Read(sender common.Address, callData []byte) Reading {
	if len(callData) == 0 {
		return Reading{Status: Empty}
	}
	w := walk{reader: r, sender: sender, unspent: len(callData)}
	status := w.account(callData)
	if status != Decoded {
		return Reading{Status: status}
	}
	if w.full || w.incomplete {
		status = Cut
	}
	return Reading{w.calls, status, w.batchers}
}

// HasOwn reports whether the user has given layouts.
func (r *Reader) HasOwn() bool { return r != nil && len(r.own) > 0 }

func (r *Reader) family(data []byte) family {
	if len(data) < 4 {
		return nil
	}
	if r != nil {
		if own := r.own[abiword.Selector(data)]; own != nil {
			return own
		}
	}
	return families[abiword.Selector(data)]
}

// A family reads one method's arguments. It spoils them if they make no sense.
type family func(w *walk, arguments abiword.Reader)

// walk is the state of one Read.
type walk struct {
	reader       *Reader
	sender       common.Address
	calls        []Call
	batchers     []common.Address
	unspent      int // bytes of data that calls may still hold
	depth, steps int
	full         bool // a limit ended the walk
	incomplete   bool // the walk goes on, but something is left out
	unknown      bool // the family met a variant that it does not know
	foreign      bool // the calls are made by another account than the sender
}

// account reads data that the account itself receives.
func (w *walk) account(data []byte) Status {
	if read := w.reader.family(data); read != nil {
		return w.descend(read, data[4:])
	}
	if !managesAccount(data) {
		return Unknown
	}
	w.keep(Call{Target: w.sender, Data: data})
	return Decoded
}

func managesAccount(data []byte) bool {
	return len(data) >= 4 && abis.ManagesAccount(abiword.Selector(data))
}

// descend reads one level deeper, and keeps nothing of it unless all of it makes sense.
func (w *walk) descend(read family, data []byte) Status {
	if w.depth == MaxDepth {
		w.incomplete = true
		return Cut
	}
	before, arguments := *w, abiword.New(data)
	w.depth++
	w.unknown = false
	read(w, arguments)
	status := Decoded
	if !arguments.OK() {
		status = Malformed
	} else if w.unknown {
		status = Unknown
	}
	w.depth, w.unknown = before.depth, before.unknown
	if status != Decoded {
		w.calls = w.calls[:len(before.calls)]
		w.unspent = before.unspent
	}
	return status
}

// more pays for one turn of a loop over arguments, and reports whether to take it.
func (w *walk) more(arguments abiword.Reader) bool {
	w.steps++
	w.full = w.full || w.steps > maxSteps
	return !w.full && arguments.OK()
}

// add records a call, or else the calls that it stands for.
func (w *walk) add(call Call) {
	var inner family
	switch {
	case call.Delegate:
		call.Value.Clear()
		if len(call.Data) >= 4 && abiword.Selector(call.Data) == multiSendSelector {
			inner = multiSend
		}
	case call.Target == w.sender && call.Value.IsZero() && !w.foreign:
		inner = w.reader.family(call.Data)
	}
	if inner == nil || w.descend(inner, call.Data[4:]) != Decoded {
		w.keep(call)
	} else if call.Delegate && !contracts.IsMultiSend(call.Target) && !slices.Contains(w.batchers, call.Target) {
		w.batchers = append(w.batchers, call.Target)
	}
}

func (w *walk) keep(call Call) {
	overLimit := len(w.calls) == MaxCalls || len(call.Data) > w.unspent
	w.full = w.full || overLimit
	if !w.full {
		w.unspent -= len(call.Data)
		w.calls = append(w.calls, call)
	}
}

// addOrSelf is add for formats in which some accounts take target zero to mean
// themselves and others do not. Only an account's own method settles which.
func (w *walk) addOrSelf(call Call) {
	maybeSelf := call.Target == (common.Address{}) && !w.foreign
	if maybeSelf && w.isAccountMethod(call.Data) {
		call.Target = w.sender
	}
	w.add(call)
}

func (w *walk) isAccountMethod(data []byte) bool {
	return managesAccount(data) || w.reader.family(data) != nil
}
