// Package names finds the primary names of addresses, and the addresses of names, in ENS, Basenames
// and D3. It contacts only the URLs that the user has configured, and only when it is asked.
package names

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"golang.org/x/time/rate"

	"github.com/opscope/opscope/internal/config"
)

// System is a naming system.
type System string

// The systems.
const (
	ENS       System = "ENS"
	Basenames System = "Basenames"
	D3        System = "D3"
)

// The outcomes of a look-up that gives no result. Their texts hold no secret and nothing that a stranger wrote.
var (
	ErrNotFound     = errors.New("there is no such record")
	ErrUnverifiable = errors.New("the record cannot be checked")
	ErrUnavailable  = errors.New("the resolver gave no answer")
	ErrPending      = errors.New("the look-up is under way")
	ErrOff          = errors.New("no resolver is configured for such names")
)

// source reads one system's records. It returns ErrNotFound or ErrUnverifiable for an answer
// without a result. Any other error is a failure, whose text holds no secret.
type source interface {
	// holds reports whether a name can be one of this system's.
	holds(name string) bool
	// claim returns the name that an address gives itself, which can be any text.
	claim(ctx context.Context, address common.Address) (string, error)
	// address takes a name in normal form.
	address(ctx context.Context, name string, coin coinType) (common.Address, error)
}

type service struct {
	source
	system    System
	primaries *cache[common.Address, string]
	warnings  rate.Sometimes
}

// Resolver looks names up, and remembers the outcomes. It is safe to share.
type Resolver struct {
	services  []*service // in the order in which they are asked for a name
	addresses *cache[string, common.Address]
	log       *slog.Logger
}

// New makes no request.
func New(settings config.Names, log *slog.Logger) *Resolver {
	r := &Resolver{log: log}
	r.addresses = newCache(func(ctx context.Context, name string) (common.Address, error) {
		return r.resolve(ctx, name, onEthereum)
	})
	if settings.Basenames != "" {
		source, err := newBasenames(settings.Basenames, log)
		r.add(Basenames, source, err)
	}
	if settings.D3 != "" {
		source, err := newD3(settings.D3, settings.D3Network)
		r.add(D3, source, err)
	}
	if settings.ENS != "" {
		source, err := newENS(settings.ENS, log)
		r.add(ENS, source, err)
	}
	return r
}

func (r *Resolver) add(system System, source source, err error) {
	if err != nil {
		r.log.Error("names are not looked up", "system", system, "error", err)
		return
	}
	s := &service{source: source, system: system, warnings: rate.Sometimes{Interval: time.Minute}}
	s.primaries = newCache(func(ctx context.Context, address common.Address) (string, error) {
		return r.primary(ctx, s, address)
	})
	r.services = append(r.services, s)
}

// Primary is an address's name in one system, or the reason why there is none.
type Primary struct {
	System System
	Name   string
	Err    error
}

// Primaries returns an item for each configured system. Unless it is to wait, it returns at
// once, with ErrPending for the look-ups that go on in the background.
func (r *Resolver) Primaries(ctx context.Context, address common.Address, wait bool) []Primary {
	lookups := make([]*lookup[string], len(r.services))
	for i, s := range r.services {
		lookups[i] = s.primaries.get(address)
	}
	primaries := make([]Primary, len(r.services))
	for i, s := range r.services {
		if wait {
			lookups[i].wait(ctx)
		}
		name, err := lookups[i].outcome()
		primaries[i] = Primary{s.system, name, err}
	}
	return primaries
}

// Address waits for the address of a name that Normalize has returned.
func (r *Resolver) Address(ctx context.Context, name string) (common.Address, error) {
	lookup := r.addresses.get(name)
	lookup.wait(ctx)
	return lookup.outcome()
}

// primary believes a claim only if a user who typed that name would be led to the address.
func (r *Resolver) primary(ctx context.Context, s *service, address common.Address) (string, error) {
	claim, err := s.claim(ctx, address)
	if err != nil {
		return "", r.public(s, err)
	}
	if name, ok := Normalize(claim); !ok || name != claim {
		return "", fmt.Errorf("%w: the name is not in normal form", ErrUnverifiable)
	}
	coin := onEthereum
	if s.system == Basenames {
		coin = onBase // by ENSIP-19, under which the name may be any of ENS
	} else if !s.holds(claim) {
		return "", ErrNotFound
	}
	resolved, err := r.resolve(ctx, claim, coin)
	if errors.Is(err, ErrOff) {
		return "", fmt.Errorf("%w: it is a name of ENS, which needs --ens-rpc", ErrUnverifiable)
	}
	if err != nil {
		return "", err
	}
	if resolved != address {
		return "", ErrNotFound
	}
	return claim, nil
}

// resolve asks the systems in turn. It stops at one that fails, since the next might
// give another address than the name usually has.
func (r *Resolver) resolve(ctx context.Context, name string, coin coinType) (common.Address, error) {
	outcome := ErrOff
	for _, s := range r.services {
		if !s.holds(name) || s.system == D3 && coin != onEthereum {
			continue
		}
		address, err := s.address(ctx, name, coin)
		if err == nil {
			return address, nil
		}
		err = r.public(s, err)
		// ENS can only refer to Base for a Basename.
		if errors.Is(err, ErrUnavailable) || s.system == Basenames {
			return common.Address{}, err
		}
		if !errors.Is(outcome, ErrUnverifiable) {
			outcome = err
		}
	}
	return common.Address{}, outcome
}

// public keeps a failure's cause for the log.
func (r *Resolver) public(s *service, err error) error {
	if errors.Is(err, ErrNotFound) || errors.Is(err, ErrUnverifiable) {
		return err
	}
	s.warnings.Do(func() { r.log.Warn("a name could not be looked up", "system", s.system, "error", err) })
	return fmt.Errorf("%s: %w", s.system, ErrUnavailable)
}
