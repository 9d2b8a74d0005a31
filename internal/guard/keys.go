package guard

import (
	"crypto/sha256"
	"net/netip"
	"strings"
	"time"

	"github.com/opscope/opscope/internal/config"
)

// Rights is a set of what a client may do.
type Rights uint8

// The rights.
const (
	Read Rights = 1 << iota // GraphQL, /rpc and /metrics
	SQL
	ReadProject // GraphQL, as far as it is opened to projects
	Gate
)

// grant is what a key gives.
type grant struct {
	rights  Rights
	project string
}

// digest stands for a key, so that a look-up's timing tells nothing.
type digest [sha256.Size]byte

func digestOf(key string) digest { return sha256.Sum256([]byte(key)) }

// SetKeys replaces the keys, and ends the requests and subscriptions of those that no longer give the same.
func (g *Guard) SetKeys(access config.Access) {
	grants := map[digest]grant{}
	give := func(rights Rights, keys ...string) {
		for _, key := range keys {
			grants[digestOf(key)] = grant{rights: rights}
		}
	}
	give(Read, access.Keys...)
	give(Read|SQL, access.SQLKeys...)
	give(Gate, access.GateKeys...)
	if g.SQLToken != "" {
		give(SQL, g.SQLToken)
	}
	for key, project := range access.ProjectKeys {
		grants[digestOf(key)] = grant{ReadProject, project}
	}
	if access.IsOpen() {
		grants[digest{}] = grant{rights: Read}
	}
	g.mu.Lock()
	defer g.mu.Unlock()
	g.grants = grants
	for client, end := range g.clients {
		if grants[client.key] != client.grant {
			end()
		}
	}
}

func (g *Guard) knows(key digest) bool {
	g.mu.Lock()
	defer g.mu.Unlock()
	_, isKnown := g.grants[key]
	return isKnown
}

// An address that has sent too many wrong keys waits for each verdict. Refusing it unheard would let a stranger
// lock out all others behind the same proxy. A right key waits too, or a guesser would need only the quick
// answers, but not once it has been accepted from that address.
const (
	wrongKeysAtOnce    = 10
	wrongKeysPerSecond = 1
	verdictDelay       = 500 * time.Millisecond
)

// keyUse is a key that was accepted from an address.
type keyUse struct {
	key     digest
	address string
}

// identify finds the first right one among some keys, each with or without "Bearer".
func (g *Guard) identify(address string, keys []string) (digest, *Refusal) {
	use, found, sent := keyUse{address: address}, false, false
	for _, key := range keys {
		if scheme, rest, ok := strings.Cut(key, " "); ok && strings.EqualFold(scheme, "Bearer") {
			key = rest
		}
		if key != "" && !found {
			use.key, sent = digestOf(key), true
			found = g.knows(use.key)
		}
	}
	if !sent {
		return digest{}, ErrNoKey
	}
	if _, known := g.accepted.Get(use); known && found {
		return use.key, nil
	}
	wrongKeys := g.wrongKeys.of(address)
	if found {
		if wrongKeys.Tokens() < 1 {
			time.Sleep(verdictDelay)
		}
		g.accepted.Add(use, struct{}{})
		return use.key, nil
	}
	if !wrongKeys.Allow() {
		time.Sleep(verdictDelay)
		return digest{}, ErrGuessing
	}
	return digest{}, ErrNoKey
}

// addressOf counts an IPv6 network as one address, since one machine may have all of it.
func addressOf(remote string) string {
	parsed, _ := netip.ParseAddrPort(remote) // all that are not IP count as one
	address := parsed.Addr().Unmap()
	network, _ := address.Prefix(min(address.BitLen(), 64))
	return network.String()
}
