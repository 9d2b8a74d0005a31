// Package devchain runs local chains with the real ERC-4337 EntryPoints and
// sends them traffic. It remembers what it sent and shares no code with the
// indexer, so tests can hold the indexer's answers against its records.
package devchain

import (
	"cmp"
	"context"
	_ "embed"
	"fmt"
	"math/big"
	"math/rand/v2"
	"sync"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/params"
	"github.com/ethereum/go-ethereum/rpc"
)

//go:embed contracts.sol
var contractsSource string

// Version names an EntryPoint release.
type Version string

// The EntryPoint releases on every chain.
const (
	V06 Version = "0.6"
	V07 Version = "0.7"
	V08 Version = "0.8"
	V09 Version = "0.9"
)

// Versions lists the releases, oldest first.
var Versions = []Version{V06, V07, V08, V09}

var canonicalAddresses = map[Version]common.Address{
	V06: common.HexToAddress("0x5FF137D4b0FDCD49DcA30c7CF57E578a026d2789"),
	V07: common.HexToAddress("0x0000000071727De22E5E9d8BAf0edAc6f37da032"),
	V08: common.HexToAddress("0x4337084D9E255Ff0702461CF8895CE9E3b5Ff108"),
	V09: common.HexToAddress("0x433709009B8330FDa32311DF1C2AFA402eD8D009"),
}

// EntryPoint is one release on a chain, with its SimpleAccount factory.
type EntryPoint struct {
	Contract
	Factory Contract
	account Artifact
}

// Options configures Start. The zero value works.
type Options struct {
	ChainID uint64    // 31337 if zero
	Seed    uint64    // decides the traffic and every operation's gas and fee fields
	Start   time.Time // of the genesis block; 30 days ago if zero
}

// Chain is a running node. Its contracts have the same addresses on every anvil
// chain. Blocks are mined only on request, one per transaction. One goroutine
// at a time may send; any may read.
type Chain struct {
	ID             uint64
	EntryPoints    map[Version]EntryPoint
	Sponsors       []Contract // paymasters that pay for anything, on every version
	TokenPaymaster Contract   // charges Token, on every version
	Token          Contract   // an ERC-20 with 6 decimals
	Apps           []Contract
	LookAlike      Contract
	Operator       common.Address   // sends everything but bundles
	Bundlers       []common.Address // funded and unlocked

	starved  common.Address
	selfPaid bool // the bundle being generated uses no paymaster

	node    *node
	miner   miner
	client  *rpc.Client
	random  *rand.Rand
	wallets []*Wallet // of the generated traffic
	closing sync.Once

	mu   sync.Mutex
	sent []Record
}

// miner is what differs between nodes.
type miner interface {
	// mine adds a block with one transaction, or with none for nil.
	mine(ctx context.Context, c *Chain, at time.Time, tx *Transaction) (common.Hash, error)
}

// Start runs a chain on anvil until Close or the end of this process. Each paymaster
// starts with a deposit of one coin in each EntryPoint.
func Start(ctx context.Context, options Options) (*Chain, error) {
	c, err := startWithEntryPoints(ctx, options.withDefaults())
	if err != nil {
		return nil, err
	}
	return c.setUp(ctx, c.addOwnContracts)
}

func (o Options) withDefaults() Options {
	o.ChainID = cmp.Or(o.ChainID, 31337)
	if o.Start.IsZero() {
		o.Start = time.Now().Add(-30 * day)
	}
	return o
}

func startWithEntryPoints(ctx context.Context, options Options) (*Chain, error) {
	node, err := startAnvil(ctx, options)
	if err != nil {
		return nil, err
	}
	c, err := connect(ctx, options, node, anvilMiner{})
	if err != nil {
		return nil, err
	}
	return c.setUp(ctx, c.installEntryPoints)
}

func connect(ctx context.Context, options Options, node *node, miner miner) (*Chain, error) {
	client, err := rpc.DialContext(ctx, node.url)
	if err != nil {
		node.stop()
		return nil, err
	}
	return &Chain{
		ID: options.ChainID, EntryPoints: map[Version]EntryPoint{},
		node: node, miner: miner, client: client, random: rand.New(rand.NewPCG(options.Seed, options.ChainID)),
	}, nil
}

// setUp closes the chain if the step fails.
func (c *Chain) setUp(ctx context.Context, step func(context.Context) error) (*Chain, error) {
	if err := step(ctx); err != nil {
		c.Close()
		return nil, fmt.Errorf("set up chain %d: %w", c.ID, err)
	}
	return c, nil
}

// URL is the node's JSON-RPC endpoint.
func (c *Chain) URL() string { return c.node.url }

// Close stops the node and waits for it to end.
func (c *Chain) Close() {
	c.closing.Do(func() {
		c.client.Close()
		c.node.stop()
	})
}

// RPC calls any method of the node. result may be nil.
func (c *Chain) RPC(ctx context.Context, result any, method string, args ...any) error {
	if err := c.client.CallContext(ctx, result, method, args...); err != nil {
		return fmt.Errorf("%s: %w", method, err)
	}
	return nil
}

// Paymasters lists the sponsors and then the token paymaster.
func (c *Chain) Paymasters() []Contract {
	return append(append([]Contract{}, c.Sponsors...), c.TokenPaymaster)
}

// Ether is a whole number of coins, in wei.
func Ether(coins int64) *big.Int {
	return new(big.Int).Mul(big.NewInt(coins), big.NewInt(params.Ether))
}

func (c *Chain) installEntryPoints(ctx context.Context) error {
	var accounts []common.Address
	if err := c.RPC(ctx, &accounts, "eth_accounts"); err != nil {
		return err
	}
	c.Operator, c.Bundlers = accounts[0], accounts[1:4]
	for _, version := range Versions {
		if err := c.installEntryPoint(ctx, version); err != nil {
			return fmt.Errorf("EntryPoint v%s: %w", version, err)
		}
	}
	return nil
}

func (c *Chain) addOwnContracts(ctx context.Context) error {
	if err := c.deployOwnContracts(ctx); err != nil {
		return err
	}
	for _, version := range Versions {
		for _, paymaster := range c.Paymasters() {
			if _, err := c.Deposit(ctx, version, paymaster.Address, Ether(1)); err != nil {
				return err
			}
		}
	}
	return nil
}

func (c *Chain) installEntryPoint(ctx context.Context, version Version) (err error) {
	var entryPoint EntryPoint
	var code, factory Artifact
	for name, artifact := range map[string]*Artifact{
		"EntryPoint": &code, "SimpleAccountFactory": &factory, "SimpleAccount": &entryPoint.account,
	} {
		*artifact, err = LoadArtifact(fmt.Sprintf("account-abstraction-v%s/artifacts/%s.json", version, name))
		if err != nil {
			return err
		}
	}
	entryPoint.Contract, err = c.DeployAt(ctx, canonicalAddresses[version], code)
	if err != nil {
		return err
	}
	if version == V09 {
		if err := c.useDeployedCode(ctx, entryPoint.Address); err != nil {
			return err
		}
	}
	entryPoint.Factory, err = c.Deploy(ctx, factory, entryPoint.Address)
	c.EntryPoints[version] = entryPoint
	return err
}

func (c *Chain) deployOwnContracts(ctx context.Context) error {
	artifacts, err := Compile(ctx, contractsSource)
	deploy := func(name string, args ...any) (contract Contract) {
		if err == nil {
			contract, err = c.Deploy(ctx, artifacts[name], args...)
		}
		return contract
	}
	c.Token = deploy("Token")
	c.TokenPaymaster = deploy("TokenPaymaster", c.Token.Address)
	c.Sponsors = []Contract{deploy("Sponsor"), deploy("Sponsor"), deploy("Sponsor")}
	c.Apps = []Contract{deploy("App"), deploy("App"), deploy("App")}
	c.LookAlike = deploy("LookAlike")
	return err
}

// Block names a mined block.
type Block struct {
	Number uint64
	Hash   common.Hash
	Time   time.Time // UTC
}

// Head returns the newest block.
func (c *Chain) Head(ctx context.Context) (Block, error) {
	var header struct {
		Number, Timestamp hexutil.Uint64
		Hash              common.Hash
	}
	err := c.RPC(ctx, &header, "eth_getBlockByNumber", "latest", false)
	return Block{uint64(header.Number), header.Hash, time.Unix(int64(header.Timestamp), 0).UTC()}, err
}

// Mine adds empty blocks.
func (c *Chain) Mine(ctx context.Context, blocks int) error {
	for range blocks {
		at, err := c.nextBlockTime(ctx, time.Time{})
		if err != nil {
			return err
		}
		if _, err := c.miner.mine(ctx, c, at, nil); err != nil {
			return err
		}
	}
	return nil
}

// nextBlockTime checks a wanted time. For the zero time it picks the second
// after the head, or the head's own where that would run ahead of the clock.
func (c *Chain) nextBlockTime(ctx context.Context, wanted time.Time) (time.Time, error) {
	head, err := c.Head(ctx)
	switch next := head.Time.Add(time.Second); {
	case err != nil:
		return time.Time{}, err
	case wanted.IsZero() && next.After(time.Now()):
		return head.Time, nil
	case wanted.IsZero():
		return next, nil
	case wanted.Before(head.Time):
		return time.Time{}, fmt.Errorf("block time %s is before the head's, %s: "+
			"choose a later one or an earlier Options.Start", wanted.UTC(), head.Time)
	}
	return time.Unix(wanted.Unix(), 0).UTC(), nil
}
