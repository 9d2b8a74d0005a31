package fetch

import (
	"bytes"
	"cmp"
	"math"
	"slices"
	"sync"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/opscope/opscope/ingest/internal/providers"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

// draft is a block whose parts are being gathered.
type draft struct {
	number uint64
	hash   common.Hash // zero until a log or the header has named it
	// search says that the logs did not tell which transactions are in scope,
	// so all receipts must.
	search bool
	// unsought says that the logs were not expected to tell all.
	unsought bool
	header   rpc.Header

	mu       sync.Mutex // replies to one draft's calls may be read at once
	txs      []*draftTx
	receipts map[common.Hash]bool // in a search, every one that was seen
	// unlisted says that a receipt has shown a transaction in scope that the logs left out.
	unlisted bool
}

type draftTx struct {
	hash    common.Hash
	index   uint32
	logs    []segment.Log // as eth_getLogs gave them
	body    rpc.Transaction
	receipt *rpc.Receipt
	stored  *segment.Transaction // as an earlier reading found it
	reused  bool                 // that is whole, and nothing is asked for again
}

func (d *draft) find(hash common.Hash) *draftTx {
	for _, tx := range slices.Backward(d.txs) {
		if tx.hash == hash {
			return tx
		}
	}
	return nil
}

func (d *draft) findOrAdd(place *rpc.Placement) *draftTx {
	tx := d.find(place.TransactionHash)
	if tx == nil {
		tx = &draftTx{hash: place.TransactionHash, index: place.TransactionIndex}
		d.txs = append(d.txs, tx)
	}
	return tx
}

func (d *draft) addLog(log *rpc.Log) {
	tx := d.findOrAdd(&log.Placement)
	// Two filters may find one log.
	isDuplicate := func(other segment.Log) bool { return other.Index == log.Index && sameLog(&other, &log.Log) }
	if !slices.ContainsFunc(tx.logs, isDuplicate) {
		tx.logs = append(tx.logs, log.Log)
	}
}

// addReceipt also takes in a transaction that the logs left out.
func (d *draft) addReceipt(receipt *rpc.Receipt, filters []rpc.Filter) {
	if receipt.BlockHash != d.hash {
		return
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.search {
		if d.receipts == nil {
			d.receipts = map[common.Hash]bool{}
		}
		d.receipts[receipt.TransactionHash] = true
	}
	known := d.find(receipt.TransactionHash) != nil
	if !known && !providers.MatchesAny(filters, receipt.Logs...) {
		return
	}
	if !known && !d.unsought {
		d.unlisted = true
	}
	d.findOrAdd(&receipt.Placement).receipt = receipt
}

// takeBodies picks the wanted transactions out of a whole block.
func (d *draft) takeBodies() {
	for i := range d.header.Transactions {
		if tx := d.find(d.header.Transactions[i].TransactionHash); tx != nil {
			tx.body = d.header.Transactions[i]
			tx.body.BlockHash = d.header.Hash
		}
	}
}

func (d *draft) hasBody(tx *draftTx) bool {
	return tx.body.TransactionHash == tx.hash && tx.body.BlockHash == d.hash
}

func (d *draft) hasReceipt(tx *draftTx) bool {
	return tx.receipt != nil && includesLogs(tx.receipt.Logs, tx.logs)
}

// isWhole reports whether there is nothing to ask for.
func (d *draft) isWhole() bool {
	allReused := !slices.ContainsFunc(d.txs, func(tx *draftTx) bool { return !tx.reused })
	return !d.search && d.header.Hash == d.hash && allReused
}

// block joins the parts. A transaction whose receipt or body the node does not give keeps the events that are known.
func (d *draft) block() (segment.Block, error) {
	block := segment.Block{Number: d.number, Hash: d.hash, Time: d.header.Time, BaseFee: d.header.BaseFee}
	if d.header.Hash != d.hash || d.header.Number != d.number {
		return block, providers.Inconsistent(d.number, "its header is of another branch than its logs")
	}
	slices.SortStableFunc(d.txs, func(a, b *draftTx) int { return cmp.Compare(a.index, b.index) })
	for _, tx := range d.txs {
		block.Transactions = append(block.Transactions, d.join(tx))
	}
	return block, nil
}

// join lays what the node has given over what was stored.
func (d *draft) join(tx *draftTx) segment.Transaction {
	joined := segment.Transaction{Hash: tx.hash, Index: tx.index, Logs: tx.logs}
	if tx.reused || tx.stored != nil && includesLogs(tx.stored.Logs, tx.logs) {
		joined = *tx.stored
	}
	if d.hasBody(tx) { // even over a reused one, which an earlier release may have stored with less
		joined.From = tx.body.From
		joined.To = tx.body.To
		joined.Input = tx.body.Input
		joined.FeeCurrency = cmp.Or(tx.body.FeeCurrency, joined.FeeCurrency)
		SetAuthorizations(&joined, tx.body.Authorizations, tx.body.Nonce)
	}
	if !tx.reused && d.hasReceipt(tx) {
		joined.Receipt = &tx.receipt.Receipt
		joined.Logs = tx.receipt.Logs
		joined.FeeCurrency = cmp.Or(joined.FeeCurrency, tx.receipt.FeeToken)
		if joined.Receipt.GasPrice == nil { // nodes from before EIP-1559
			joined.Receipt.GasPrice = tx.body.GasPrice
		}
		if tx.receipt.OtherFee { // without a price, the cost is unknown
			joined.Receipt.GasPrice = nil
		}
	}
	return joined
}

func sameLog(a, b *segment.Log) bool {
	return a.Address == b.Address && slices.Equal(a.Topics, b.Topics) && bytes.Equal(a.Data, b.Data)
}

// SetAuthorizations recovers the signers. An entry whose signature gives none has a zero one, and the
// highest nonce, which no chain accepts, wraps to a next one of zero.
func SetAuthorizations(tx *segment.Transaction, listed []types.SetCodeAuthorization, nonce *uint64) {
	tx.Authorizations = nil
	tx.Nonce = nil
	if len(listed) > 0 {
		tx.Nonce = nonce
	}
	for _, a := range listed {
		authority, _ := a.Authority()
		chainID := uint64(math.MaxUint64) // stands for any that is larger, and is no chain's either
		if a.ChainID.IsUint64() {
			chainID = a.ChainID.Uint64()
		}
		tx.Authorizations = append(tx.Authorizations, segment.Authorization{
			ChainID: chainID, Authority: authority, Delegate: a.Address, NextNonce: a.Nonce + 1,
			Signature: slices.Concat(a.R.PaddedBytes(32), a.S.PaddedBytes(32), []byte{a.V}),
		})
	}
}
