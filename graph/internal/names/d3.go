package names

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/ethereum/go-ethereum/common"
)

// forwarder is the domain under which D3 serves the names whose top-level domain is not in DNS.
const forwarder = "vana"

var hostName = regexp.MustCompile(`^([a-z0-9]([a-z0-9-]*[a-z0-9])?(\.|$))+$`)

// d3 reads the records that D3's own client, @webinterop/dns-connect, reads, in the same order.
type d3 struct {
	dns     *dnsClient
	network string // in lower case
}

func newD3(url, network string) (d3, error) {
	dns, err := newDNSClient(url)
	return d3{dns, strings.ToLower(network)}, err
}

func (d3) holds(name string) bool {
	return hostName.MatchString(name) && !strings.HasSuffix(name, ".eth")
}

func (d d3) claim(ctx context.Context, address common.Address) (string, error) {
	for _, host := range []string{
		fmt.Sprintf("0x%x.%s.wallet.%s", address, d.network, forwarder),
		fmt.Sprintf("0x%x.wallet.%s", address, forwarder),
	} {
		records, err := d.dns.query(ctx, host, typeCNAME)
		if err != nil {
			return "", err
		}
		if len(records) > 0 {
			return lowerASCII(strings.TrimSuffix(records[0], ".")), nil
		}
	}
	name, err := d.value(ctx, fmt.Sprintf("%x.web3-addr.%s", address, forwarder))
	return lowerASCII(name), err
}

// lowerASCII folds a name's case, which has no meaning in DNS. Text that is no name stays as it is.
func lowerASCII(text string) string {
	if name, ok := Normalize(text); ok {
		return name
	}
	return text
}

func (d d3) address(ctx context.Context, name string, _ coinType) (common.Address, error) {
	topLevel := name[strings.LastIndex(name, ".")+1:]
	servers, err := d.dns.query(ctx, topLevel, typeNS)
	if err != nil {
		return common.Address{}, err
	}
	if len(servers) == 0 {
		name += "." + forwarder
	}
	value, err := d.value(ctx, "_w3addr."+name)
	if errors.Is(err, ErrNotFound) {
		value, err = d.value(ctx, "_web3connect."+name)
	}
	if err != nil {
		return common.Address{}, err
	}
	address := common.HexToAddress(value)
	if !common.IsHexAddress(value) || address == (common.Address{}) {
		return common.Address{}, ErrNotFound
	}
	return address, nil
}

// value finds the network's entry in a host's TXT records, such as "ETH:0x…" or "wallet.eth=0x…,wallet.btc=…".
func (d d3) value(ctx context.Context, host string) (string, error) {
	records, err := d.dns.query(ctx, host, typeTXT)
	if err != nil {
		return "", err
	}
	// A long record comes as several quoted strings.
	unquote := strings.NewReplacer(`" "`, "", `"`, "", "=", ":")
	for entry := range strings.SplitSeq(unquote.Replace(strings.Join(records, ",")), ",") {
		key, value, _ := strings.Cut(entry, ":")
		if strings.EqualFold(key, d.network) || strings.EqualFold(key, "wallet."+d.network) {
			return value, nil
		}
	}
	return "", ErrNotFound
}
