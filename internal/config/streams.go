package config

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/common"
	"go.yaml.in/yaml/v3"
)

// Stream posts the changes to a webhook. Each of its lists that is not nil narrows the operations.
type Stream struct {
	Name                   string
	Webhook, WebhookSecret string // both are secrets
	FromEarliest           bool
	OnlyFinal              bool
	ChainIDs               []uint64
	Paymasters, Apps       []common.Address
	Projects               []string
	Wallets                *WalletList
}

// TakesChain reports whether it sends a chain's changes.
func (s *Stream) TakesChain(id uint64) bool {
	return s.ChainIDs == nil || slices.Contains(s.ChainIDs, id)
}

var streamName = regexp.MustCompile(`^[\pL\pN][\pL\pN ._-]{0,63}$`)

func (c *Config) readStream(item *yaml.Node) error {
	var s Stream
	flags := newFlagSet()
	flags.StringVar(&s.Name, "name", "", "")
	flags.StringVar(&s.Webhook, "webhook", "", "")
	flags.StringVar(&s.WebhookSecret, "webhook-secret", "", "")
	flags.Var(plain(&s.FromEarliest, "start", isSecondOf("now", "earliest")), "start", "")
	flags.BoolVar(&s.OnlyFinal, "final", false, "")
	flags.Var(ChainIDs(&s.ChainIDs), "chain-ids", "")
	flags.Var(addresses(&s.Paymasters), "paymasters", "")
	flags.Var(addresses(&s.Apps), "apps", "")
	flags.StringArrayVar(&s.Projects, "projects", nil, "")
	if err := readMapping(item, flags, sections{"wallets": walletsInto(&s.Wallets)}); err != nil {
		return err
	}
	sameName := func(other Stream) bool { return strings.EqualFold(other.Name, s.Name) }
	switch {
	case !streamName.MatchString(s.Name):
		return errorAt(item, errors.New("a stream needs a name of up to 64 letters and digits, as in `name: backend`"))
	case slices.ContainsFunc(c.Streams, sameName):
		return errorAt(item, fmt.Errorf("stream %q is listed twice: give each a name of its own", s.Name))
	case !isWebURL(s.Webhook):
		return errorAt(item, fmt.Errorf("stream %q needs a webhook: write it as https://host/path", s.Name))
	}
	c.Streams = append(c.Streams, s)
	return nil
}
