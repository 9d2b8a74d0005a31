package decode

import (
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/erc4337/abis"
	"github.com/opscope/opscope/internal/erc4337/abiword"
	"github.com/opscope/opscope/internal/erc4337/calls"
	"github.com/opscope/opscope/internal/erc4337/userop"
	"github.com/opscope/opscope/internal/segment"
)

// Decoder decodes segments. Its zero value works, and it is safe to share.
type Decoder struct {
	// KeepRaw passes each block on, so that it can be decoded again.
	KeepRaw bool
	// ABIs and Accounts describe the user's own contracts, if there are any.
	ABIs     *abis.Set
	Accounts *calls.Reader
}

// Decode never fails: what it cannot read stays empty, with the reason in the row.
func (d *Decoder) Decode(raw *segment.Raw) *segment.Decoded {
	out := &segment.Decoded{
		ChainID:       raw.ChainID,
		Balances:      raw.Balances,
		Prices:        raw.Prices,
		Tokens:        raw.Tokens,
		TokenPrices:   raw.TokenPrices,
		WalletLookups: raw.WalletLookups,
		Status:        raw.Status,
	}
	if raw.Status != nil && (d.ABIs != nil || d.Accounts.HasOwn()) {
		out.Status = new(*raw.Status)
		out.Status.OwnContracts = true
	}
	if raw.Claim == nil {
		return out
	}
	claim := *raw.Claim
	claim.Version = claim.Version.DecodedBy(segment.DecoderRevision)
	out.Claim = &claim
	ofAnotherDecoder := func(c segment.Claim) bool { return c.Version != c.Version.DecodedBy(segment.DecoderRevision) }
	if !slices.ContainsFunc(raw.Confirms, ofAnotherDecoder) {
		out.Confirms = raw.Confirms
	}
	makeRoom(raw.Blocks, out)
	for i := range raw.Blocks {
		d.decodeBlock(&raw.Blocks[i], out)
	}
	return out
}

// makeRoom sizes the lists of the largest rows, which would else be copied again and again as they grow.
func makeRoom(blocks []segment.Block, out *segment.Decoded) {
	transactions, operations := 0, 0
	for _, block := range blocks {
		transactions += len(block.Transactions)
		for i := range block.Transactions {
			logs := block.Transactions[i].Logs
			for k := range logs {
				if logs[k].Is(contracts.UserOperationEvent, 4) {
					operations++
				}
			}
		}
	}
	out.RawBlocks = slices.Grow(out.RawBlocks, len(blocks))
	out.Bundles = slices.Grow(out.Bundles, transactions)
	out.Operations = slices.Grow(out.Operations, operations)
}

func (d *Decoder) decodeBlock(block *segment.Block, out *segment.Decoded) {
	kept := segment.RawBlock{Number: block.Number, Time: block.Time}
	// A block that is not final is always kept, because its second reading starts from the first.
	if d.KeepRaw || !out.Claim.Final {
		kept.Data = block.Pack()
	}
	out.RawBlocks = append(out.RawBlocks, kept)

	// The index is made to rise whatever the node says, so that positions never repeat.
	var index uint64
	chain, _ := contracts.ChainByID(out.ChainID)
	for i := range block.Transactions {
		tx := &block.Transactions[i]
		index = max(index, uint64(tx.Index))
		work := transaction{
			Decoder: d, Transaction: tx, chain: &chain, block: block, index: index, scope: &out.Claim.Scope, out: out,
		}
		work.decode()
		index++
	}
}

// transaction is the work on one transaction.
type transaction struct {
	*Decoder
	*segment.Transaction
	chain *contracts.Chain
	block *segment.Block
	index uint64
	scope *segment.Scope
	out   *segment.Decoded

	events  []userop.Event
	found   []userop.Found // by event
	bundles []userop.Bundle
	// deploys holds the hashes of the operations that deploy a wallet by one of the scope's factories.
	deploys map[common.Hash]bool
}

func (t *transaction) place(log int) segment.Place {
	return segment.Place{
		BlockNumber:     t.block.Number,
		BlockTime:       t.block.Time,
		TransactionHash: t.Hash,
		LogIndex:        t.Logs[log].Index,
		Position:        t.index<<32 | uint64(log),
	}
}

func (t *transaction) decode() {
	if t.Receipt != nil && t.Receipt.Reverted {
		t.decodeAuthorizations() // they hold even so
		readForThemAlone := t.scope.Authorizations && !t.scope.RevertedBundles
		if !readForThemAlone {
			t.decodeRevertedBundle()
		}
		return
	}
	t.events = userop.Events(t.Transaction, t.scope)
	t.found = userop.Find(t.out.ChainID, t.Transaction, t.events)
	t.bundles = userop.Bundles(t.Transaction, t.events)
	t.findDeployments()
	t.decodeDeposits()
	t.decodeAuthorizations()
	owners := t.attribute()
	logs := make([][]*segment.Log, len(t.events))
	validated := make([]int, len(t.events))
	for at, owner := range owners {
		if owner != nobody {
			logs[owner] = append(logs[owner], &t.Logs[at])
			if at < t.executionBegins(owner) {
				validated[owner]++
			}
		}
		t.decodeEvent(at, owner)
	}
	before := len(t.out.Operations)
	for i := range t.events {
		if t.inScope(i) {
			t.decodeOperation(i, logs[i], validated[i])
		}
	}
	if len(t.out.Operations) > before {
		t.decodeBundle()
	}
	t.decodeSafes(owners)
}

func (t *transaction) findDeployments() {
	if len(t.scope.Factories) == 0 {
		return
	}
	t.deploys = map[common.Hash]bool{}
	for i := range t.Logs {
		log := &t.Logs[i]
		isDeployment := log.Is(contracts.AccountDeployed, 3) && t.scope.EntryPointVersion(log.Address) != ""
		if isDeployment && slices.Contains(t.scope.Factories, abiword.New(log.Data).Address(0)) {
			t.deploys[log.Topics[1]] = true
		}
	}
}

// inScope reports whether an event's operation is kept.
func (t *transaction) inScope(event int) bool {
	return t.scope.Follows(t.events[event].Paymaster) || t.deploys[t.events[event].Hash]
}

// decodeEvent keeps a log if it is a paymaster's own, or an operation's that the user's ABIs describe.
func (t *transaction) decodeEvent(at, owner int) {
	log := &t.Logs[at]
	ofPaymaster := t.isFollowedPaymaster(log.Address)
	ofFollowedOperation := owner != nobody && t.inScope(owner)
	mayBeDescribed := ofFollowedOperation && t.ABIs != nil
	if !ofPaymaster && !mayBeDescribed {
		return
	}
	name, arguments := t.ABIs.Event(log)
	if name == "" {
		if !ofPaymaster {
			return
		}
		known, _ := knownPaymasterEvent(log)
		name = known.name
	}
	event := segment.Event{
		Place:       t.place(at),
		Address:     log.Address,
		OfPaymaster: ofPaymaster,
		Name:        name,
		Arguments:   arguments,
		Topics:      log.Topics,
		Data:        log.Data,
	}
	if ofFollowedOperation {
		event.Operation = t.events[owner].Hash
	}
	t.out.Events = append(t.out.Events, event)
}

// isFollowedPaymaster reports whether a contract's own logs are wanted: the scope
// lists it, or it is followed and pays for one of the transaction's operations.
func (t *transaction) isFollowedPaymaster(contract common.Address) bool {
	if slices.Contains(t.scope.Contracts, contract) {
		return true
	}
	paidByIt := func(op userop.Event) bool { return op.Paymaster == contract }
	return t.scope.Follows(contract) && slices.ContainsFunc(t.events, paidByIt)
}
