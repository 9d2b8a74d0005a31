package devchain

import (
	"context"
	"regexp"
	"runtime"
	"strconv"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
)

// keptStates each cost memory. By default anvil writes older ones to the home folder.
const keptStates = 512

var anvilListens = regexp.MustCompile(`^Listening on (\S+)`)

func startAnvil(ctx context.Context, options Options) (*node, error) {
	binary, err := toolPath("@foundry-rs/anvil-" + runtime.GOOS + "-" + runtime.GOARCH + "/bin/anvil")
	if err != nil {
		return nil, err
	}
	return startNode(ctx, anvilListens, binary,
		"--host", "127.0.0.1", "--port", "0", "--hardfork", "prague", "--no-mining", "--color", "never",
		"--balance", "1000000",
		"--chain-id", strconv.FormatUint(options.ChainID, 10),
		"--timestamp", strconv.FormatInt(options.Start.Unix(), 10),
		"--gas-limit", strconv.Itoa(blockGasLimit),
		"--prune-history", strconv.Itoa(keptStates))
}

// anvilMiner sends from anvil's unlocked accounts.
type anvilMiner struct{}

func (anvilMiner) mine(ctx context.Context, c *Chain, at time.Time, tx *Transaction) (hash common.Hash, err error) {
	if tx != nil {
		request := map[string]any{
			"from":                 tx.From,
			"input":                hexutil.Bytes(tx.Data),
			"value":                (*hexutil.Big)(tx.Value),
			"gas":                  hexutil.Uint64(tx.Gas),
			"maxFeePerGas":         hexutil.Uint64(transactionFeeCap),
			"maxPriorityFeePerGas": hexutil.Uint64(transactionTip),
		}
		if tx.To != (common.Address{}) {
			request["to"] = tx.To
		}
		if len(tx.Authorizations) > 0 {
			request["authorizationList"] = tx.Authorizations
		}
		if err := c.RPC(ctx, &hash, "eth_sendTransaction", request); err != nil {
			return hash, err
		}
	}
	return hash, c.RPC(ctx, nil, "evm_mine", at.Unix())
}
