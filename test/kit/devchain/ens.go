package devchain

import (
	"context"
	"math/big"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/crypto"
)

// The addresses of the registries on Ethereum and on Base.
var (
	ENSRegistry       = common.HexToAddress("0x00000000000C2E074eC69A0dFb2997BA6C7d2e1e")
	BasenamesRegistry = common.HexToAddress("0xb94704422c2a1e396835a571837aa5ae53285a95")
)

// ENS is ENS's own registry, public resolver and reverse registrar. The Operator owns the root.
type ENS struct {
	chain                       *Chain
	registry, resolver, reverse Contract
}

// InstallENS deploys the contracts, with the registry at a chosen address.
func (c *Chain) InstallENS(ctx context.Context, registry common.Address) (*ENS, error) {
	artifact, err := LoadArtifact("@ensdomains/ens/build/contracts/ENSRegistry.json")
	if err != nil {
		return nil, err
	}
	e := &ENS{chain: c}
	e.registry, err = c.DeployAt(ctx, registry, artifact)
	deploy := func(pkg, name string, args ...any) (contract Contract) {
		if err == nil {
			artifact, err = LoadArtifact("@ensdomains/" + pkg + "/build/contracts/" + name + ".json")
		}
		if err == nil {
			contract, err = c.Deploy(ctx, artifact, args...)
		}
		return contract
	}
	e.resolver = deploy("resolver", "PublicResolver", registry)
	reverseResolver := deploy("resolver", "DefaultReverseResolver", registry)
	e.reverse = deploy("ens", "ReverseRegistrar", registry, reverseResolver.Address)
	if err != nil {
		return nil, err
	}
	node, err := e.SetResolver(ctx, "addr.reverse", common.Address{})
	if err != nil {
		return nil, err
	}
	_, err = c.Transact(ctx, e.registry.Call("setOwner", node, e.reverse.Address))
	return e, err
}

// SetResolver gives a name and its parents to the Operator, and returns the name's node.
func (e *ENS) SetResolver(ctx context.Context, name string, resolver common.Address) (node common.Hash, err error) {
	for _, label := range slices.Backward(strings.Split(name, ".")) {
		hash := crypto.Keccak256Hash([]byte(label))
		_, err := e.chain.Transact(ctx, e.registry.Call("setSubnodeOwner", node, hash, e.chain.Operator))
		if err != nil {
			return node, err
		}
		node = crypto.Keccak256Hash(node[:], hash[:])
	}
	_, err = e.chain.Transact(ctx, e.registry.Call("setResolver", node, resolver))
	return node, err
}

// SetAddress points a name at an address.
func (e *ENS) SetAddress(ctx context.Context, name string, address common.Address) error {
	const ether = 60 // its coin type
	return e.SetAddressOn(ctx, name, ether, address)
}

// SetAddressOn gives a name an address on the chain of a coin type.
func (e *ENS) SetAddressOn(ctx context.Context, name string, coinType int64, address common.Address) error {
	node, err := e.SetResolver(ctx, name, e.resolver.Address)
	if err != nil {
		return err
	}
	_, err = e.chain.Transact(ctx, e.resolver.Call("setAddr", node, big.NewInt(coinType), address[:]))
	return err
}

// SetName writes a reverse record outside addr.reverse.
func (e *ENS) SetName(ctx context.Context, reverseName, name string) error {
	node, err := e.SetResolver(ctx, reverseName, e.resolver.Address)
	if err != nil {
		return err
	}
	_, err = e.chain.Transact(ctx, e.resolver.Call("setName", node, name))
	return err
}

// Claim has any address tell the reverse registrar its name, true or not.
func (e *ENS) Claim(ctx context.Context, address common.Address, name string) error {
	if err := e.chain.RPC(ctx, nil, "anvil_impersonateAccount", address); err != nil {
		return err
	}
	if err := e.chain.RPC(ctx, nil, "anvil_setBalance", address, (*hexutil.Big)(Ether(10))); err != nil {
		return err
	}
	_, err := e.chain.SendTransaction(ctx, Transaction{Call: e.reverse.Call("setName", name), From: address})
	return err
}
