package watch

import (
	"context"
	"fmt"
	"math/big"
	"time"

	"github.com/opscope/opscope/internal/ledger"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/depositstore"
)

// money puts amounts of one chain's coin into words.
type money struct {
	chainID uint64
	usd     float64 // for one coin; 0 if that is not known
	readAt  time.Time
}

// moneyOf reads a chain's price at most once a minute.
func (c *checks) moneyOf(ctx context.Context, chainID uint64) (money, error) {
	if known := c.prices[chainID]; time.Since(known.readAt) < time.Minute {
		return known, nil
	}
	usd, err := depositstore.LatestPrices(ctx, c.DB, time.Now(), store.OneDay)
	if err == nil {
		c.prices[chainID] = money{chainID: chainID, usd: usd[chainID], readAt: time.Now()}
	}
	return c.prices[chainID], err
}

func (m money) show(wei *big.Int) string {
	coins := ledger.Coins(m.chainID, wei)
	if m.usd == 0 || wei == nil {
		return coins
	}
	return fmt.Sprintf("%s ($%.2f)", coins, ledger.InCoins(m.chainID, wei).InexactFloat64()*m.usd)
}

// showRoughly is show for a sum that was not kept exactly.
func (m money) showRoughly(wei float64) string {
	whole, _ := big.NewFloat(wei).Int(nil)
	return m.show(whole)
}

func float(wei *big.Int) float64 {
	value, _ := wei.Float64()
	return value
}
