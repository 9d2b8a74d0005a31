// Package lookup asks a node's state what kind a wallet is and who owns it.
package lookup

import (
	"context"
	"errors"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

// Wallets returns the facts of each wallet at the end of a block.
func Wallets(ctx context.Context, provider *rpc.Provider, block uint64, wallets []common.Address) ([][]segment.WalletChange, error) {
	return nil, errors.ErrUnsupported
}
