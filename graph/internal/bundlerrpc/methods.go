package bundlerrpc

import (
	"cmp"
	"context"
	"encoding/json"
	"slices"
	"strconv"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/opscope/opscope/graph/internal/budget"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/claimstore"
)

// chain reads the id in the path, which may be decimal or 0x….
func (s *Server) chain(ctx context.Context, given string) (uint64, error) {
	known, err := s.Progress.ChainIDs(ctx)
	if err != nil {
		return 0, err
	}
	if id, err := strconv.ParseUint(given, 0, 64); err == nil && slices.Contains(known, id) {
		return id, nil
	}
	unknown := fail(codeNotFound, "chain %.40q is not indexed here: ask at /rpc/ID with one of %v", given, known)
	unknown.Data = map[string]any{"chainIds": append([]uint64{}, known...)}
	return 0, unknown
}

func (s *Server) call(ctx context.Context, chainID uint64, call *request) (any, error) {
	switch call.Method {
	case "eth_chainId":
		return hexutil.Uint64(chainID), nil
	case "eth_supportedEntryPoints":
		return s.entryPoints(ctx, chainID)
	case "eth_getUserOperationByHash":
		op, err := s.find(ctx, chainID, call.Params)
		if op == nil {
			return nil, err
		}
		return op.byHash()
	case "eth_getUserOperationReceipt":
		op, err := s.find(ctx, chainID, call.Params)
		if op == nil {
			return nil, err
		}
		return op.receipt(budget.Of(ctx))
	}
	const served = "eth_getUserOperationByHash, eth_getUserOperationReceipt, eth_chainId and eth_supportedEntryPoints"
	return nil, fail(codeNoMethod, "opscope answers only %s: send %.60q to a bundler or a node", served, call.Method)
}

// entryPoints lists those that were looked for, the newest release first.
func (s *Server) entryPoints(ctx context.Context, chainID uint64) ([]string, error) {
	progress, err := s.Progress.Read(ctx, chainID)
	if err != nil {
		return nil, err
	}
	var all segment.Scope
	for _, span := range progress.Spans {
		all = span.Scope.Union(all)
	}
	slices.SortStableFunc(all.EntryPoints, func(a, b segment.EntryPoint) int {
		return cmp.Compare(b.Version, a.Version)
	})
	addresses := []string{}
	for _, entryPoint := range all.EntryPoints {
		addresses = append(addresses, entryPoint.Address.Hex()) // with the checksum, as clients compare it as text
	}
	return addresses, nil
}

// mined is an operation with its raw block and transaction, which are nil unless they are kept.
type mined struct {
	*store.MinedOperation
	chainID uint64
	hash    common.Hash
	block   *segment.Block
	tx      *segment.Transaction
	at      int // its event's place among the transaction's logs
}

// find returns nil and no error for a hash that was never stored.
func (s *Server) find(ctx context.Context, chainID uint64, params json.RawMessage) (*mined, error) {
	var hashes []*common.Hash
	if err := json.Unmarshal(params, &hashes); err != nil || len(hashes) != 1 || hashes[0] == nil {
		return nil, fail(codeInvalidParams, `params must be one operation's hash, as ["0x…"] with 64 hex digits`)
	}
	row, err := store.FindOperation(ctx, s.DB, chainID, hashes[0].Hex())
	if err != nil {
		return nil, err
	}
	if row == nil {
		return nil, s.maybeDropped(ctx, chainID)
	}
	place := segment.Claim{From: row.BlockNumber, To: row.BlockNumber, FromTime: row.BlockTime, ToTime: row.BlockTime}
	blocks, err := claimstore.History{DB: s.DB}.Blocks(ctx, chainID, place)
	if err != nil {
		return nil, err
	}
	op := &mined{MinedOperation: row, chainID: chainID, hash: *hashes[0]}
	if len(blocks) > 0 {
		op.findIn(&blocks[0])
	}
	return op, nil
}

// findIn takes a block only if it holds the operation: a reorg may have replaced it since the row was read.
func (m *mined) findIn(block *segment.Block) {
	for i := range block.Transactions {
		tx := &block.Transactions[i]
		at := int(uint32(m.Position))
		if tx.Hash.Hex() != m.TransactionHash || at >= len(tx.Logs) {
			continue
		}
		if topics := tx.Logs[at].Topics; len(topics) > 1 && topics[1] == m.hash {
			m.block, m.tx, m.at = block, tx, at
		}
	}
}

// maybeDropped refuses to call a hash unknown once a chain's old operations are gone, as their hashes go with them.
func (s *Server) maybeDropped(ctx context.Context, chainID uint64) error {
	border, err := store.Dropped(ctx, s.DB)
	if err != nil || border.FirstKept[chainID] == 0 {
		return err
	}
	day := border.Before.Format(time.DateOnly)
	dropped := fail(codeUnavailable,
		"no operation from %s on has that hash, and earlier ones have been dropped (--keep): ask a bundler", day)
	dropped.Data = map[string]any{"reason": "dropped", "droppedBefore": day}
	return dropped
}

// unavailable says why an answer cannot be given, and where a node would find it.
func (m *mined) unavailable(reason, why string) *failure {
	err := fail(codeUnavailable, "the operation is in transaction %s, but %s", m.TransactionHash, why)
	err.Data = map[string]any{
		"reason":          reason,
		"transactionHash": m.TransactionHash,
		"blockNumber":     hexutil.Uint64(m.BlockNumber),
		"success":         m.Success,
	}
	return err
}
