package testkafka

import (
	"context"
	"fmt"
	"math/rand/v2"
	"net"
	"sync/atomic"
)

// These ports are below those that the system hands out, so nothing else gets one before its program listens.
const firstPort, portCount = 10_000, 10_000

var (
	portOffset = rand.Uint32N(portCount) // test packages run side by side
	portsTried atomic.Uint32
)

// FreeAddrs returns a loopback address for each port, if nothing listens there. Port 0 is any.
func FreeAddrs(ctx context.Context, ports ...int) ([]string, error) {
	var addrs []string
	for _, port := range ports {
		addr, err := freeAddr(ctx, port)
		if err != nil {
			return nil, err
		}
		addrs = append(addrs, addr)
	}
	return addrs, nil
}

func freeAddr(ctx context.Context, port int) (addr string, err error) {
	if port != 0 {
		return tryPort(ctx, port)
	}
	for range 100 {
		if addr, err = tryPort(ctx, firstPort+int((portOffset+portsTried.Add(1))%portCount)); err == nil {
			break
		}
	}
	return addr, err
}

func tryPort(ctx context.Context, port int) (string, error) {
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", fmt.Sprintf("127.0.0.1:%d", port))
	if err != nil {
		return "", err
	}
	return listener.Addr().String(), listener.Close()
}
