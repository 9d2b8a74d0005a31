package devchain

import (
	"bytes"
	"compress/gzip"
	"context"
	"crypto/ecdsa"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"
	"github.com/ethereum/go-ethereum/params"
	"github.com/ethereum/go-ethereum/version"
)

// gethFlags keep the node on loopback and without peers. HTTP and WebSocket share one port.
var gethFlags = []string{
	"--dev", "--nodiscover", "--maxpeers", "0", "--nat", "none", "--ipcdisable", "--cache", "64",
	"--http", "--http.addr", "127.0.0.1", "--http.port", "0", "--http.api", "eth,net,web3,debug,dev,testing",
	"--ws", "--ws.addr", "127.0.0.1", "--ws.port", "0", "--ws.api", "eth,net,web3,debug",
}

var gethListens = regexp.MustCompile(`HTTP server started +endpoint=(\S+)`)

// StartGeth is Start on go-ethereum's own node, with its data in a folder and with further flags.
// DeployAt and anvil's own methods do not work there.
func StartGeth(ctx context.Context, options Options, dir string, flags ...string) (*Chain, error) {
	options = options.withDefaults()
	binary, ok := findAbove(fmt.Sprintf(".tools/bin/geth-v%d.%d.%d", version.Major, version.Minor, version.Patch))
	if !ok {
		return nil, fmt.Errorf("%w, and then `make geth`", ErrNotInstalled)
	}
	// geth cannot be told to put code at an address, so anvil installs the EntryPoints, and its state is the genesis.
	c, err := startWithEntryPoints(ctx, options)
	if err != nil {
		return nil, err
	}
	accounts, err := c.dumpState(ctx)
	c.Close()
	if err != nil {
		return nil, err
	}
	miner := gethMiner{}
	var senders []common.Address
	for i := range 1 + len(c.Bundlers) {
		key := crypto.ToECDSAUnsafe(crypto.Keccak256(fmt.Appendf(nil, "devchain sender %d", i)))
		sender := crypto.PubkeyToAddress(key.PublicKey)
		miner[sender] = key
		accounts[sender] = types.Account{Balance: Ether(1_000_000)}
		senders = append(senders, sender)
	}
	if err := initGeth(ctx, binary, dir, options, accounts); err != nil {
		return nil, err
	}
	node, err := startNode(ctx, gethListens, binary, slices.Concat(gethFlags, []string{"--datadir", dir}, flags)...)
	if err != nil {
		return nil, err
	}
	onGeth, err := connect(ctx, options, node, miner)
	if err != nil {
		return nil, err
	}
	onGeth.EntryPoints = c.EntryPoints
	onGeth.Operator, onGeth.Bundlers = senders[0], senders[1:]
	return onGeth.setUp(ctx, onGeth.addOwnContracts)
}

func (c *Chain) dumpState(ctx context.Context) (types.GenesisAlloc, error) {
	var zipped hexutil.Bytes
	if err := c.RPC(ctx, &zipped, "anvil_dumpState"); err != nil {
		return nil, err
	}
	text, err := gzip.NewReader(bytes.NewReader(zipped))
	if err != nil {
		return nil, err
	}
	var state struct{ Accounts types.GenesisAlloc }
	err = json.NewDecoder(text).Decode(&state)
	return state.Accounts, err
}

// initGeth adds accounts to geth's own genesis for development, which has the forks and system contracts that it needs.
func initGeth(ctx context.Context, binary, dir string, options Options, accounts types.GenesisAlloc) error {
	text, err := exec.CommandContext(ctx, binary, "--dev", "dumpgenesis").Output()
	if err != nil {
		return fmt.Errorf("geth dumpgenesis: %w", err)
	}
	var genesis struct {
		Config     params.ChainConfig `json:"config"`
		Alloc      types.GenesisAlloc `json:"alloc"`
		Timestamp  hexutil.Uint64     `json:"timestamp"`
		GasLimit   hexutil.Uint64     `json:"gasLimit"`
		Difficulty hexutil.Uint64     `json:"difficulty"`
	}
	if err := json.Unmarshal(text, &genesis); err != nil {
		return fmt.Errorf("read geth's genesis: %w", err)
	}
	maps.Copy(accounts, genesis.Alloc)
	genesis.Alloc = accounts
	genesis.Config.ChainID = new(big.Int).SetUint64(options.ChainID)
	genesis.Config.BogotaTime = nil // no public chain has its gas prices yet
	genesis.Timestamp = hexutil.Uint64(options.Start.Unix())
	genesis.GasLimit = blockGasLimit
	if text, err = json.Marshal(&genesis); err != nil {
		return err
	}
	file := filepath.Join(dir, "genesis.json")
	if err := os.WriteFile(file, text, 0o600); err != nil {
		return err
	}
	if output, err := exec.CommandContext(ctx, binary, "init", "--datadir", dir, file).CombinedOutput(); err != nil {
		return fmt.Errorf("geth init: %w\n%s", err, output)
	}
	return nil
}

// gethMiner holds the senders' keys. It hands geth whole blocks, since its pool would mine at the present time.
type gethMiner map[common.Address]*ecdsa.PrivateKey

func (m gethMiner) mine(ctx context.Context, c *Chain, at time.Time, tx *Transaction) (hash common.Hash, err error) {
	transactions := []hexutil.Bytes{}
	if tx != nil {
		signed, err := m.sign(ctx, c, tx)
		if err != nil {
			return hash, err
		}
		raw, err := signed.MarshalBinary()
		if err != nil {
			return hash, err
		}
		hash, transactions = signed.Hash(), append(transactions, raw)
	}
	head, err := c.Head(ctx)
	if err != nil {
		return hash, err
	}
	attributes := map[string]any{
		"timestamp":             hexutil.Uint64(max(at.Unix(), head.Time.Unix()+1)), // no two blocks may share one
		"prevRandao":            common.BigToHash(big.NewInt(rand.Int64())),         // so that branches differ
		"suggestedFeeRecipient": common.Address{},
		"withdrawals":           []any{},
		"parentBeaconBlockRoot": common.Hash{},
	}
	return hash, c.RPC(ctx, nil, "testing_commitBlockV1", attributes, transactions, nil)
}

func (m gethMiner) sign(ctx context.Context, c *Chain, tx *Transaction) (*types.Transaction, error) {
	key, ok := m[tx.From]
	if !ok {
		return nil, fmt.Errorf("%s cannot send on geth: use the Operator or one of the Bundlers", tx.From)
	}
	if len(tx.Authorizations) > 0 {
		return nil, fmt.Errorf("%s cannot send authorizations on geth: use anvil", tx.From)
	}
	var nonce hexutil.Uint64
	if err := c.RPC(ctx, &nonce, "eth_getTransactionCount", tx.From, "latest"); err != nil {
		return nil, err
	}
	fields := &types.DynamicFeeTx{
		Nonce: uint64(nonce), Value: tx.Value, Data: tx.Data, Gas: min(tx.Gas, params.MaxTxGas),
		GasTipCap: big.NewInt(transactionTip), GasFeeCap: big.NewInt(transactionFeeCap),
	}
	if tx.To != (common.Address{}) {
		fields.To = &tx.To
	}
	return types.SignNewTx(key, types.LatestSignerForChainID(new(big.Int).SetUint64(c.ID)), fields)
}

// Finalize has geth's own beacon add a block at the present time, which finalizes the last multiple of 32.
func (c *Chain) Finalize(ctx context.Context) error {
	const epoch = 32
	head, err := c.Head(ctx)
	if err != nil {
		return err
	}
	if head.Number < epoch {
		return errors.New("the chain is too short to be finalized: mine more blocks")
	}
	if err := c.RPC(ctx, nil, "dev_addWithdrawal", &types.Withdrawal{Address: c.Operator}); err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(ctx, startTimeout)
	defer cancel()
	var finalized struct{ Number hexutil.Uint64 }
	for uint64(finalized.Number) < (head.Number+1)/epoch*epoch {
		time.Sleep(10 * time.Millisecond)
		if err := c.RPC(ctx, &finalized, "eth_getBlockByNumber", "finalized", false); err != nil && ctx.Err() != nil {
			return err
		}
	}
	return nil
}
