package check

import (
	"cmp"
	"math"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/ingest/internal/head"
	"github.com/opscope/opscope/ingest/internal/observe"
	"github.com/opscope/opscope/internal/rpc"
)

const (
	// DaysOfMonth is the length of a bill's month.
	DaysOfMonth = 30
	day         = 24 * time.Hour
	month       = DaysOfMonth * day
	// An operation takes about this much disk, with what redecode needs.
	bytesPerOperation = 850
	// operationsPerSecond is what a small machine decodes and stores.
	operationsPerSecond = 8000
	// No sample shows these two, so they are assumed.
	priceRoundsPerDay     = 100
	operationsPerNewToken = 100
	contractMethod        = "eth_call"
)

// Cost is some calls, and their price by the provider's weights.
type Cost struct{ Calls, Units float64 }

// Plus returns the sum.
func (c Cost) Plus(other Cost) Cost { return Cost{c.Calls + other.Calls, c.Units + other.Units} }

// Times returns a multiple.
func (c Cost) Times(factor float64) Cost { return Cost{c.Calls * factor, c.Units * factor} }

// Item is what one kind of work costs at the start, and in a month from then on.
type Item struct {
	Name         string
	First, Month Cost
	// Urgent says that the index falls behind without it.
	Urgent bool
}

// Estimate is what some blocks would take.
type Estimate struct {
	Blocks, Operations, Calls, DiskBytes uint64
	// OfSafes counts the transactions in which a Safe logs something, if they are looked for.
	OfSafes uint64
	// Time is what a backfill would take, and 0 for the head.
	Time time.Duration
}

// bill adds up calls and their price.
type bill struct {
	Cost
	weights *rpc.Weights
}

func (c *checker) newBill() bill { return bill{weights: &c.Weights} }

func (b *bill) add(method string, calls float64) { b.Cost = b.Plus(costOf(b.weights, method, calls)) }

func costOf(weights *rpc.Weights, method string, calls float64) Cost {
	return Cost{calls, calls * weights.Cost(method, 1, 0)}
}

// Total sums the bill.
func (r *Report) Total() Item {
	total := Item{Name: "in all"}
	for _, item := range r.Bill {
		total.First = total.First.Plus(item.First)
		total.Month = total.Month.Plus(item.Month)
	}
	return total
}

// drawUpBill is for a history of some length and a month of new blocks. A share of the bundles needs a trace.
func (c *checker) drawUpBill(history, lately *density, length, tracedShare float64) {
	report := &c.report
	report.Poll = max(head.PollInterval(c.settings, c.request.CallsPerDay), report.BlockTime)
	if c.settings.PollInterval == 0 && head.GoesByBlock(report.Poll, report.BlockTime) {
		report.Poll = report.BlockTime
	}
	blocks := perMonth(report.BlockTime)
	past := Item{Name: "history", First: c.history(history, length).Cost}
	traces := Item{
		Name:  "traces",
		Month: costOf(&c.Weights, rpc.TraceMethod, tracedShare*lately.in(blocks, float64(len(lately.bundles)))),
	}
	if c.settings.Portal == "" {
		bundles := history.in(length, float64(len(history.bundles)))
		traces.First = costOf(&c.Weights, rpc.TraceMethod, tracedShare*bundles)
	}
	report.Bill = []Item{
		past,
		{Name: "following the head", Month: c.following(lately).Cost, Urgent: true},
		{Name: "finality", Month: c.finality().Cost},
		c.deposits(history, lately),
		c.priceFeeds(length),
		c.lookups(history, lately, length),
		traces,
	}
	backfill := past.First.Plus(traces.First)
	if c.settings.Scope.Authorizations {
		receipts := c.authorizations(length)
		report.Bill = append(report.Bill, receipts)
		backfill = backfill.Plus(receipts.First)
	}
	report.Month = estimateOf(report.Total().Month, lately, blocks)
	report.Backfill = estimateOf(backfill, history, length)
	seconds := max(1, float64(report.Backfill.Calls)/c.callsPerSecond(),
		float64(report.Backfill.Operations)/operationsPerSecond)
	report.Backfill.Time = time.Duration(min(seconds, 1e9) * float64(time.Second))
}

// callsPerSecond is how fast a backfill goes. Of a budget or a rate it gets what the new blocks leave.
func (c *checker) callsPerSecond() float64 {
	perSecond := c.CallsPerSecond(c.latency)
	if budget := c.request.CallsPerDay; budget > 0 {
		perSecond = min(perSecond, float64(budget)/day.Seconds())
	}
	return max(1e-9, perSecond-c.report.urgentCalls()/month.Seconds())
}

func estimateOf(cost Cost, d *density, blocks float64) Estimate {
	operations := uint64(d.in(blocks, d.operations))
	return Estimate{
		Blocks:     uint64(blocks),
		Operations: operations,
		OfSafes:    uint64(d.in(blocks, d.ofSafes)),
		Calls:      uint64(math.Round(cost.Calls)),
		DiskBytes:  operations * bytesPerOperation,
	}
}

// deposits bills the balances: at first at both ends of the history, and then at intervals.
func (c *checker) deposits(history, lately *density) Item {
	round := func(deposits int) Cost {
		if deposits == 0 {
			return Cost{}
		}
		if c.report.Multicall {
			deposits = 1
		}
		return costOf(&c.Weights, rpc.BlockMethod, 1).Plus(costOf(&c.Weights, contractMethod, float64(deposits)))
	}
	watched := len(c.settings.Watched) * len(c.settings.Scope.EntryPoints)
	rounds := perMonth(c.settings.ReconcileInterval)
	return Item{
		Name:  "deposits' checks",
		First: round(max(watched, len(history.paymasters))).Times(2),
		Month: round(len(lately.paymasters)).Times(rounds).Plus(round(watched).Times(rounds / observe.IdleRounds)),
	}
}

// priceFeeds bills the rounds of a history of some length, the polls, and the round before each new one.
func (c *checker) priceFeeds(length float64) Item {
	known, _ := contracts.ChainByID(c.report.ChainID)
	feeds := float64(len(c.settings.TokenFeeds))
	if *cmp.Or(c.settings.PriceFeed, &known.Feed) != (common.Address{}) {
		feeds++
	}
	if known.Testnet {
		feeds = 0
	}
	pastCalls := priceRoundsPerDay * length * c.report.BlockTime.Seconds() / day.Seconds()
	if c.report.Multicall {
		pastCalls /= observe.RoundsAtOnce
	}
	newCalls := perMonth(observe.PriceInterval) + DaysOfMonth*priceRoundsPerDay
	return Item{
		Name:  "price feeds",
		First: costOf(&c.Weights, contractMethod, feeds*math.Ceil(pastCalls)),
		Month: costOf(&c.Weights, contractMethod, feeds*newCalls),
	}
}

// lookups bills the wallets and tokens of the history and of a month, as far as their pace lets them be asked.
// That is the most that they take, since no sample shows which wallets come back, or are seen to be deployed.
func (c *checker) lookups(history, lately *density, length float64) Item {
	const storageCalls, combinedCalls = 3, 2
	wallet := c.newBill()
	wallet.add("eth_getCode", 1)
	wallet.add("eth_getStorageAt", storageCalls)
	token := costOf(&c.Weights, contractMethod, 1) // new ones come too seldom to share a call
	if c.report.Multicall {
		wallet.add(contractMethod, combinedCalls)
	} else {
		wallet.add(contractMethod, observe.WalletCalls-wallet.Calls)
		token = token.Times(observe.TokenCalls)
	}
	blocks := perMonth(c.report.BlockTime)
	wallets := history.in(length, float64(len(history.senders))) + lately.in(blocks, float64(len(lately.senders)))
	tokens := (history.in(length, history.operations) + lately.in(blocks, lately.operations)) / operationsPerNewToken

	item := Item{Name: "look-ups"}
	var shared Cost
	add := func(pace observe.Pace, count float64, each Cost) {
		if pace.Shared {
			shared = shared.Plus(each.Times(count))
		} else {
			item.Month = item.Month.Plus(each.Times(min(count, pace.PerSecond*month.Seconds())))
		}
	}
	development := head.IsDevelopment(c.report.ChainID, c.settings, c.report.Client)
	walletPace, tokenPace := observe.Paces(&c.settings, development)
	add(walletPace, wallets, wallet.Cost)
	add(tokenPace, tokens, token)
	if shared.Calls > 0 {
		call := shared.Times(1 / shared.Calls)
		item.First = call.Times(min(shared.Calls, observe.LookupBurst))
		rest := max(0, shared.Calls-observe.LookupBurst)
		item.Month = item.Month.Plus(call.Times(min(rest, perMonth(observe.LookupInterval))))
	}
	return item
}
