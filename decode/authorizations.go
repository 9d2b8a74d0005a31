package decode

import (
	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/segment"
)

// decodeAuthorizations keeps every entry of the transaction's list. A chain skips one
// without a word, so each is judged by what else the transaction shows.
func (t *transaction) decodeAuthorizations() {
	if !t.scope.Authorizations || len(t.Authorizations) == 0 {
		return
	}
	rows := make([]segment.AuthorizationRow, len(t.Authorizations))
	open := map[common.Address][]*segment.AuthorizationRow{} // by signer, those that may have taken effect
	// Of the sender's nonces, the transaction itself has used the first.
	ownUsed := uint64(1)
	for i := range t.Authorizations {
		signed := &t.Authorizations[i]
		rows[i] = t.newAuthorization(i)
		switch {
		case !t.isWellFormed(signed):
		case signed.Authority == t.From && t.Nonce != nil: // the sender's nonce is known
			if signed.NextNonce == *t.Nonce+ownUsed+1 {
				rows[i].Effect = segment.Proven
				ownUsed++
			}
		case !t.isStale(&rows[i], open[signed.Authority]):
			rows[i].Effect = segment.Unproven
			open[signed.Authority] = append(open[signed.Authority], &rows[i])
		}
	}
	for i := range t.events {
		sender := t.events[i].Sender
		if len(open[sender]) == 0 {
			continue
		}
		if delegate := t.provenDelegate(i); delegate != (common.Address{}) {
			judgeByDelegate(open[sender], delegate)
			delete(open, sender)
		}
	}
	t.out.Authorizations = append(t.out.Authorizations, rows...)
}

// newAuthorization is invalid until it is judged.
func (t *transaction) newAuthorization(i int) segment.AuthorizationRow {
	signed := &t.Authorizations[i]
	row := segment.AuthorizationRow{
		Place: segment.Place{
			BlockNumber:     t.block.Number,
			BlockTime:       t.block.Time,
			TransactionHash: t.Hash,
			Position:        t.index<<32 | uint64(i),
		},
		Authority: signed.Authority,
		Delegate:  signed.Delegate,
		Relayer:   t.From,
		Effect:    segment.Invalid,
	}
	if signed.NextNonce != 0 || hasHighestNonce(signed) {
		row.Nonce = new(signed.NextNonce - 1)
	}
	return row
}

// isWellFormed reports whether this chain would take an authorization from an account with the right nonce.
func (t *transaction) isWellFormed(signed *segment.Authorization) bool {
	forThisChain := signed.ChainID == 0 || signed.ChainID == t.out.ChainID
	return forThisChain && signed.Authority != (common.Address{}) && !hasHighestNonce(signed)
}

// hasHighestNonce tells a next nonce that has wrapped from one that was not stored, as the signature was not either.
func hasHighestNonce(signed *segment.Authorization) bool {
	return signed.NextNonce == 0 && len(signed.Signature) > 0
}

// isStale reports whether a nonce cannot be its signer's, given the signer's earlier entries.
func (t *transaction) isStale(row *segment.AuthorizationRow, earlier []*segment.AuthorizationRow) bool {
	if row.Nonce == nil || len(earlier) == 0 {
		return false
	}
	// Either the one before has used that nonce up, or it was wrong for both.
	before := earlier[len(earlier)-1].Nonce
	return before != nil && *before == *row.Nonce
}

// judgeByDelegate takes the delegate that an account had once its authorizations were applied. The last
// that names it holds, and those after it were skipped. An earlier one may have been overruled or skipped.
func judgeByDelegate(rows []*segment.AuthorizationRow, delegate common.Address) {
	for i := len(rows) - 1; i >= 0; i-- {
		if rows[i].Delegate == delegate {
			rows[i].Effect = segment.Proven
			return
		}
		rows[i].Effect = segment.Invalid
	}
}
