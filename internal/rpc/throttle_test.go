package rpc

import (
	"context"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"net/http"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"golang.org/x/time/rate"

	"github.com/opscope/opscope/internal/pause"
)

// plan is a provider that answers eth_chainId, and refuses what is over its rate.
type plan struct {
	mu              sync.Mutex
	allowance       *rate.Limiter
	byChance        *rand.Rand // if set, one request in twenty is refused
	served, refused int
}

func (p *plan) RoundTrip(ctx context.Context, request []byte, reply *Reply) (Response, error) {
	pause.Sleep(ctx, 50*time.Millisecond)
	p.mu.Lock()
	defer p.mu.Unlock()
	var calls []struct{ ID int }
	if request[0] != '[' {
		request = fmt.Appendf(nil, "[%s]", request)
	}
	if err := json.Unmarshal(request, &calls); err != nil {
		return Response{}, err
	}
	unlucky := p.byChance != nil && p.byChance.IntN(20) == 0
	var answers []string
	for _, call := range calls {
		if unlucky || !p.allowance.Allow() {
			p.refused++
			answers = append(answers, fmt.Sprintf(`{"id":%d,"error":{"code":429,"message":"slow down"}}`, call.ID))
		} else {
			p.served++
			answers = append(answers, fmt.Sprintf(`{"id":%d,"result":"0x1"}`, call.ID))
		}
	}
	fmt.Fprint(reply, "["+strings.Join(answers, ",")+"]")
	return Response{Status: http.StatusOK}, nil
}

// during returns the calls that are served and refused in some time.
func (p *plan) during(length time.Duration) (served, refused int) {
	p.mu.Lock()
	p.served, p.refused = 0, 0
	p.mu.Unlock()
	time.Sleep(length)
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.served, p.refused
}

// hammer keeps six workers busy with batches until the test ends.
func hammer(ctx context.Context, provider *Provider) {
	for range 6 {
		go func() {
			for ctx.Err() == nil {
				calls := make([]*Call, 40)
				for i := range calls {
					calls[i] = ChainID(new(uint64))
				}
				_ = provider.Do(ctx, calls...)
			}
		}()
	}
}

func TestThePaceSettlesJustUnderTheLimitAndFollowsItUp(t *testing.T) {
	for _, burst := range []int{25, 250} {
		synctest.Test(t, func(t *testing.T) {
			node := &plan{allowance: rate.NewLimiter(25, burst)}
			provider := Over(node, Endpoint{}, silence)
			hammer(t.Context(), provider)
			time.Sleep(20 * time.Second)
			if served, refused := node.during(5 * time.Minute); served < 300*20 || refused > served/10 {
				t.Errorf("with bursts of %d, %d calls were served and %d refused", burst, served, refused)
			}
			began := time.Now()
			if err := provider.Do(Urgent(t.Context()), ChainID(new(uint64))); err != nil ||
				time.Since(began) > 500*time.Millisecond {
				t.Errorf("an urgent call took %s: %v", time.Since(began), err)
			}
			node.allowance.SetLimit(200)
			node.allowance.SetBurst(200)
			time.Sleep(3 * time.Minute)
			if served, _ := node.during(time.Minute); served < 60*150 {
				t.Errorf("on a larger plan, %d calls were served in a minute", served)
			}
		})
	}
}

func TestRefusalsByChanceDoNotBringThePaceDown(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		node := &plan{allowance: rate.NewLimiter(rate.Inf, 0), byChance: rand.New(rand.NewPCG(1, 2))}
		hammer(t.Context(), Over(node, Endpoint{Rate: 200}, silence))
		time.Sleep(10 * time.Minute)
		if served, _ := node.during(time.Minute); served < 60*100 {
			t.Errorf("%d calls were served in a minute", served)
		}
	})
}

func TestABudgetIsKeptAndSaysWhenTheHeadExceedsIt(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		node := &plan{allowance: rate.NewLimiter(rate.Inf, 0)}
		provider := Over(node, Endpoint{CallsPerDay: 5000}, silence)
		hammer(t.Context(), provider)
		if served, _ := node.during(24 * time.Hour); served > 5000 || served < 4900 || provider.Status().BudgetShort {
			t.Errorf("%d calls in a day; status %+v", served, provider.Status())
		}
		hammer(Urgent(t.Context()), provider)
		if time.Sleep(time.Hour); !provider.Status().BudgetShort {
			t.Error("urgent calls wait all the time, and the budget is not called short")
		}
	})
}
