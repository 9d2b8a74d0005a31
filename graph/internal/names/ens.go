package names

import (
	"context"
	"fmt"
	"log/slog"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/accounts/abi"
	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/erc4337/abiword"
)

var (
	ensRegistry       = common.HexToAddress("0x00000000000C2E074eC69A0dFb2997BA6C7d2e1e")
	universalResolver = common.HexToAddress("0xeEeEEEeE14D718C2B47D9923Deab1335E144EeEe")

	resolveSelector  = abiword.SelectorOf("resolve(bytes,bytes)")
	resolveArguments = abi.Arguments{{Type: abi.Type{T: abi.BytesTy}}, {Type: abi.Type{T: abi.BytesTy}}}
)

type ens struct{ registry registry }

func newENS(url string, log *slog.Logger) (ens, error) {
	registry, err := newRegistry(url, ensRegistry, log)
	return ens{registry}, err
}

// holds is always true, since the owner of any DNS domain can bring it into ENS.
func (ens) holds(string) bool { return true }

func (e ens) claim(ctx context.Context, address common.Address) (string, error) {
	return asText(e.record(ctx, fmt.Sprintf("%x.addr.reverse", address), "name(bytes32)"))
}

func (e ens) address(ctx context.Context, name string, coin coinType) (common.Address, error) {
	return recorder(e.record).address(ctx, name, coin)
}

// record asks the Universal Resolver, which knows of wildcards and which ENS keeps up to date.
// On a chain without one, such as a local one, it reads the registry.
func (e ens) record(ctx context.Context, name, getter string, more ...common.Hash) ([]byte, error) {
	arguments, err := resolveArguments.Pack(dnsEncode(name), calldata(getter, namehash(name), more...))
	if err != nil {
		return nil, err
	}
	output, err := e.registry.call(ctx, universalResolver, slices.Concat(resolveSelector[:], arguments))
	if err == nil && len(output) == 0 {
		return e.registry.record(ctx, name, getter, more...)
	}
	result, err := asText(output, err)
	return []byte(result), err
}

func dnsEncode(name string) []byte {
	var encoded []byte
	for label := range strings.SplitSeq(name, ".") {
		encoded = append(encoded, byte(len(label)))
		encoded = append(encoded, label...)
	}
	return append(encoded, 0)
}
