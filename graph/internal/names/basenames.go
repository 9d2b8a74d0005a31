package names

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"strings"

	"github.com/ethereum/go-ethereum/common"
)

var (
	baseRegistry = common.HexToAddress("0xb94704422c2a1e396835a571837aa5ae53285a95")
	// ENS's registrar of primary names on rollups, by ENSIP-19.
	rollupRegistrar = common.HexToAddress("0x0000000000D8e504002cC26E3Ec46D81971C1664")
)

// baseReverse is the parent of the older reverse records. Its first label is Base's coin type.
const baseReverse = "80002105.reverse"

type basenames struct{ registry registry }

func newBasenames(url string, log *slog.Logger) (basenames, error) {
	registry, err := newRegistry(url, baseRegistry, log)
	return basenames{registry}, err
}

func (basenames) holds(name string) bool { return strings.HasSuffix(name, ".base.eth") }

func (b basenames) claim(ctx context.Context, address common.Address) (string, error) {
	input := calldata("nameForAddr(address)", common.BytesToHash(address[:]))
	name, err := asText(b.registry.call(ctx, rollupRegistrar, input))
	if !errors.Is(err, ErrNotFound) {
		return name, err
	}
	return asText(b.registry.record(ctx, fmt.Sprintf("%x.%s", address, baseReverse), "name(bytes32)"))
}

// address falls back on the plain record, which is all that older Basenames have.
func (b basenames) address(ctx context.Context, name string, coin coinType) (common.Address, error) {
	record := recorder(b.registry.record)
	address, err := record.address(ctx, name, coin)
	if coin != onEthereum && errors.Is(err, ErrNotFound) {
		return record.address(ctx, name, onEthereum)
	}
	return address, err
}
