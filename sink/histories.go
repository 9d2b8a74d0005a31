package sink

import (
	"math/big"
	"slices"
	"sync"
	"unsafe"

	"github.com/opscope/opscope/internal/erc4337/wallets"
	"github.com/opscope/opscope/internal/segment"
)

// stepKey is what a row replaces others by, among those of its wallet.
type stepKey struct {
	time            uint32
	block, position uint64
}

type storedStep struct {
	wallets.Step
	version uint64
	deleted uint8
}

type storedSteps map[stepKey]storedStep

// live returns the steps that count.
func (steps storedSteps) live() []wallets.Step {
	live := make([]wallets.Step, 0, len(steps))
	for _, step := range steps {
		if step.deleted == 0 {
			live = append(live, step.Step)
		}
	}
	return live
}

// version is that of the steps' state.
func (steps storedSteps) version() *big.Int {
	sum, term := big.NewInt(int64(len(steps))), new(big.Int)
	for _, step := range steps {
		sum.Add(sum, term.SetUint64(step.version))
	}
	return sum
}

// history is the steps of one address that the sink has read or written.
type history struct {
	byChain     map[uint64]storedSteps
	steps       int // how many were added
	bytes       int
	lastChanges []segment.WalletChange
}

// add keeps a step, unless a later version of it is known.
func (h *history) add(chainID uint64, blockTime uint32, step storedStep) {
	var key stepKey
	if step.Position != wallets.LookUp { // a wallet has one look-up, of whichever block
		key = stepKey{blockTime, step.Block, step.Position}
	}
	if h.byChain[chainID] == nil {
		h.byChain[chainID] = storedSteps{}
	}
	if step.version < h.byChain[chainID][key].version {
		return
	}
	// A wallet with many steps mostly repeats itself, and then they share their changes.
	if !slices.Equal(step.Changes, h.lastChanges) {
		h.lastChanges = step.Changes
		for _, change := range step.Changes {
			h.bytes += int(unsafe.Sizeof(change)) + len(change.Event) + len(change.Subject) + len(change.Via)
		}
	}
	step.Changes = h.lastChanges
	h.byChain[chainID][key] = step
	h.steps++
	h.bytes += 2 * int(unsafe.Sizeof(key)+unsafe.Sizeof(step)) // a map may be half empty
}

// version is the sum of its states' versions.
func (h *history) version() *big.Int {
	sum := new(big.Int)
	for _, steps := range h.byChain {
		sum.Add(sum, steps.version())
	}
	return sum
}

// histories are by address.
type histories map[string]*history

const (
	// longHistory is the number of steps from which it pays to remember them.
	longHistory = 8
	// rememberedBytes bounds all remembered histories. Forgetting one only costs reading it again.
	rememberedBytes = 16 << 20
)

// memory keeps long histories from one fold to the next. A fold takes out those that it works on.
type memory struct {
	mu    sync.Mutex
	kept  histories
	bytes int
}

func (m *memory) take(addresses []string) histories {
	m.mu.Lock()
	defer m.mu.Unlock()
	taken := histories{}
	for _, address := range addresses {
		if h := m.kept[address]; h != nil {
			taken[address] = h
			m.forget(address)
		}
	}
	return taken
}

func (m *memory) keep(folded histories) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.kept == nil {
		m.kept = histories{}
	}
	for address, h := range folded {
		if h.steps >= longHistory && h.bytes <= rememberedBytes && m.kept[address] == nil {
			m.kept[address] = h
			m.bytes += h.bytes
		}
	}
	for address := range m.kept {
		if m.bytes <= rememberedBytes {
			break
		}
		m.forget(address)
	}
}

func (m *memory) forget(address string) {
	m.bytes -= m.kept[address].bytes
	delete(m.kept, address)
}
