package names

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"
	"github.com/holiman/uint256"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/erc4337/abiword"
	"github.com/opscope/opscope/internal/rpc"
)

// offchainLookup is the selector of EIP-3668's error, which asks the caller to fetch a URL.
const offchainLookup = "0x556f1830"

var errOffchain = fmt.Errorf("%w: it is kept off chain or on another chain", ErrUnverifiable)

// registry is a deployment of ENS's registry contract, which Basenames use too.
type registry struct {
	provider *rpc.Provider
	contract common.Address
}

func newRegistry(url string, contract common.Address, log *slog.Logger) (registry, error) {
	provider, err := rpc.New(rpc.Endpoint{URL: url, Timeout: timeout}, log)
	return registry{provider, contract}, err
}

// call returns no bytes for an address without code, and ErrNotFound for a revert.
func (r registry) call(ctx context.Context, to common.Address, input []byte) ([]byte, error) {
	var output []byte
	err := r.provider.Do(ctx, rpc.CallContract(rpc.Latest, common.Address{}, to, input, &output))
	failure, ok := errors.AsType[*rpc.Failure](err)
	if !ok || failure.Kind != rpc.Reverted {
		return output, err
	}
	if strings.Contains(failure.Data, offchainLookup) {
		return nil, errOffchain
	}
	return nil, ErrNotFound
}

// record calls a getter, such as addr(bytes32), of a name's own resolver.
func (r registry) record(ctx context.Context, name, getter string, more ...common.Hash) ([]byte, error) {
	node := namehash(name)
	output, err := r.call(ctx, r.contract, calldata("resolver(bytes32)", node))
	if err != nil {
		return nil, err
	}
	if len(output) == 0 {
		return nil, fmt.Errorf("there is no registry at %s: give the URL of a node of the system's chain", r.contract)
	}
	resolver, err := asAddress(output, nil)
	if err != nil {
		return nil, err
	}
	return r.call(ctx, resolver, calldata(getter, node, more...))
}

func calldata(signature string, first common.Hash, more ...common.Hash) []byte {
	selector := abiword.SelectorOf(signature)
	input := slices.Concat(selector[:], first[:])
	for _, word := range more {
		input = append(input, word[:]...)
	}
	return input
}

// coinType says for which chain an address is meant, by ENSIP-11.
type coinType uint64

const (
	onEthereum coinType = 60
	onBase     coinType = 1<<31 | contracts.Base
)

// recorder calls a getter of a name's resolver.
type recorder func(ctx context.Context, name, getter string, more ...common.Hash) ([]byte, error)

func (record recorder) address(ctx context.Context, name string, coin coinType) (common.Address, error) {
	if coin == onEthereum {
		return asAddress(record(ctx, name, "addr(bytes32)"))
	}
	address, err := asText(record(ctx, name, "addr(bytes32,uint256)", uint256.NewInt(uint64(coin)).Bytes32()))
	if err != nil {
		return common.Address{}, err
	}
	if len(address) != common.AddressLength {
		return common.Address{}, ErrNotFound
	}
	return common.Address([]byte(address)), nil
}

// namehash is that of EIP-137.
func namehash(name string) (node common.Hash) {
	for _, label := range slices.Backward(strings.Split(name, ".")) {
		node = crypto.Keccak256Hash(node[:], crypto.Keccak256([]byte(label)))
	}
	return node
}

// asAddress reads a call's outcome. A resolver is a stranger's contract, so nonsense counts as no record.
func asAddress(output []byte, err error) (common.Address, error) {
	if err != nil {
		return common.Address{}, err
	}
	reader := abiword.New(output)
	address := reader.Address(0)
	isPadded := *reader.Word(0) == common.BytesToHash(address[:])
	if !isPadded || address == (common.Address{}) {
		return common.Address{}, ErrNotFound
	}
	return address, nil
}

// asText is like asAddress, for a string or bytes.
func asText(output []byte, err error) (string, error) {
	if err != nil {
		return "", err
	}
	reader := abiword.New(output)
	text := reader.Bytes(0)
	if !reader.OK() || len(text) == 0 {
		return "", ErrNotFound
	}
	return string(text), nil
}
