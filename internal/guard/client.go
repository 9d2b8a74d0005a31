package guard

import "context"

// Client is who made a request.
type Client struct {
	guard   *Guard
	address string
	// The guard's lock is held for these.
	key digest
	grant
}

type clientKey struct{}

// ClientOf returns the client of a request that was let in. Without a guard it is nil, which may do anything.
func ClientOf(ctx context.Context) *Client {
	client, _ := ctx.Value(clientKey{}).(*Client)
	return client
}

// enter begins a request without a key. Its context ends if the key that it then shows is withdrawn.
func (g *Guard) enter(ctx context.Context, address string) (_ context.Context, _ *Client, leave func()) {
	g.mu.Lock()
	defer g.mu.Unlock()
	client := &Client{guard: g, address: address, grant: g.grants[digest{}]}
	ctx, g.clients[client] = context.WithCancel(context.WithValue(ctx, clientKey{}, client))
	return ctx, client, func() {
		g.mu.Lock()
		defer g.mu.Unlock()
		g.clients[client]()
		delete(g.clients, client)
	}
}

func (c *Client) shown() (digest, grant) {
	c.guard.mu.Lock()
	defer c.guard.mu.Unlock()
	return c.key, c.grant
}

// Project returns the one project that the client may read, or "" if it is not confined to one.
func (c *Client) Project() string {
	if c == nil {
		return ""
	}
	_, granted := c.shown()
	return granted.project
}

// Authorize refuses unless the client has one of some rights already, or one of the keys gives it.
func (c *Client) Authorize(rights Rights, keys ...string) *Refusal {
	if c == nil {
		return nil
	}
	if _, granted := c.shown(); granted.rights&rights != 0 {
		return nil
	}
	key, refusal := c.guard.identify(c.address, keys)
	if refusal == ErrNoKey && rights == SQL {
		return errNoSQLKey
	}
	if refusal == ErrNoKey && rights == Gate {
		return errNoGateKey
	}
	if refusal != nil {
		return refusal
	}
	c.guard.mu.Lock()
	defer c.guard.mu.Unlock()
	switch granted := c.guard.grants[key]; {
	case granted.rights&rights != 0:
		c.key, c.grant = key, granted
		return nil
	case rights == SQL:
		return errNotSQL
	case rights == Gate:
		return errNoGateKey
	case granted.rights == Gate:
		return errOnlyGate
	case granted.rights == ReadProject:
		return errOnlyProject
	}
	return errOnlySQL
}

// Spend counts one request against the rate of the client's key, or without one of its address.
func (c *Client) Spend() *Refusal {
	if c == nil || c.guard.Rate == 0 {
		return nil
	}
	name := c.address
	if key, _ := c.shown(); key != (digest{}) {
		name = string(key[:])
	}
	if !c.guard.requests.of(name).Allow() {
		return ErrTooFast
	}
	return nil
}
