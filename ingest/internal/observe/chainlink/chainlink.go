// Package chainlink reads a price feed's rounds. A proxy keeps all of them in its
// present state, so the history needs no archive node.
package chainlink

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/common"
	"github.com/holiman/uint256"

	"github.com/opscope/opscope/internal/erc4337/abiword"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

const (
	// staleAfter is the longest heartbeat of a feed, and an hour.
	staleAfter = 25 * 60 * 60
	// latestHolds is how long after it was read the latest round is taken to hold.
	latestHolds = 3 * 60
)

// Cure is what to do about a feed that gives no prices.
const Cure = "give its successor as --price-feed or --token-feed, or a file as --prices"

// Feed is a proxy, read through one provider at one block.
type Feed struct {
	Provider *rpc.Provider
	Address  common.Address
	Block    uint64
}

func (f Feed) call(to common.Address, method string, into *[]byte, arguments ...uint256.Int) *rpc.Call {
	selector := abiword.SelectorOf(method)
	input := selector[:]
	for _, argument := range arguments {
		input = append(input, argument.PaddedBytes(32)...)
	}
	return rpc.CallContract(rpc.Number(f.Block), common.Address{}, to, input, into).AsOptional()
}

// Decimals also makes sure that the feed is priced in dollars.
func (f Feed) Decimals(ctx context.Context) (uint8, error) {
	var decimals, description []byte
	err := f.Provider.ReadState(ctx,
		f.call(f.Address, "decimals()", &decimals),
		f.call(f.Address, "description()", &description))
	if err != nil {
		return 0, err
	}
	pair := string(abiword.New(description).Bytes(0))
	inDollars := strings.HasSuffix(strings.ReplaceAll(pair, " ", ""), "/USD")
	if !areDecimals(decimals) || !inDollars {
		return 0, fmt.Errorf("%s does not answer as a US dollar feed (its description is %.40q): "+
			"check --price-feed or --token-feed, or set the first to off", f.Address, pair)
	}
	return decimals[31], nil
}

// Latest returns the round that holds at the block, whose time is given.
func (f Feed) Latest(ctx context.Context, blockTime uint32) (segment.Price, error) {
	var answer []byte
	if err := f.Provider.ReadState(ctx, f.call(f.Address, "latestRoundData()", &answer)); err != nil {
		return segment.Price{}, err
	}
	id := abiword.New(answer).Amount(0)
	price := f.round(uint16(id[1]), id[0], answer, blockTime+latestHolds)
	if price.From == 0 {
		return price, fmt.Errorf("%s gave no latest round, so it may have been retired: %s", f.Address, Cure)
	}
	return price, nil
}

// round holds for no time at all if the answer is missing or no price.
func (f Feed) round(phase uint16, number uint64, answer []byte, replacedAt uint32) segment.Price {
	fields := abiword.New(answer)
	price := segment.Price{
		Feed:   f.Address,
		Phase:  phase,
		Round:  number,
		Answer: fields.Amount(1),
		From:   uint32(fields.Amount(3)[0]),
	}
	if fields.OK() && price.From > 0 && price.Answer.Sign() > 0 && price.Answer.BitLen() < 128 {
		price.Until = min(replacedAt, price.From+staleAfter)
	} else {
		price.Answer.Clear()
	}
	return price
}

// Before returns up to count rounds before one, newest first. None of them holds
// past replacedAt: an old aggregator may have gone on beside its successor.
func (f Feed) Before(
	ctx context.Context, later segment.Price, replacedAt uint32, count uint64,
) ([]segment.Price, error) {
	phase, last := later.Phase, later.Round-1
	for last == 0 || later.Round == 0 {
		if phase <= 1 || later.Round == 0 {
			return nil, nil
		}
		phase--
		var err error
		last, err = f.lastRound(ctx, phase)
		if err != nil {
			return nil, err
		}
	}
	answers := make([][]byte, min(count, last))
	calls := make([]*rpc.Call, len(answers))
	for i := range calls {
		calls[i] = f.call(f.Address, "getRoundData(uint80)", &answers[i], uint256.Int{last - uint64(i), uint64(phase)})
	}
	if err := f.Provider.ReadState(ctx, calls...); err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(answers, func(answer []byte) bool { return len(answer) > 0 }) && count > 1 {
		return nil, nil
	}
	prices := make([]segment.Price, len(answers))
	for i, answer := range answers {
		prices[i] = f.round(phase, last-uint64(i), answer, replacedAt)
		if prices[i].From > 0 {
			replacedAt = min(replacedAt, prices[i].From)
		}
	}
	return prices, nil
}

// PhaseDecimals returns those of an earlier aggregator, which the proxy passes on unscaled.
func (f Feed) PhaseDecimals(ctx context.Context, phase uint16) (decimals uint8, known bool, err error) {
	answer, err := f.askAggregator(ctx, phase, "decimals()")
	if err != nil || !areDecimals(answer) {
		return 0, false, err
	}
	return answer[31], true, nil
}

func areDecimals(answer []byte) bool { return len(answer) == 32 && answer[31] <= 36 }

func (f Feed) askAggregator(ctx context.Context, phase uint16, method string) (answer []byte, err error) {
	var aggregator []byte
	call := f.call(f.Address, "phaseAggregators(uint16)", &aggregator, uint256.Int{uint64(phase)})
	if err := f.Provider.ReadState(ctx, call); err != nil {
		return nil, err
	}
	err = f.Provider.ReadState(ctx, f.call(abiword.New(aggregator).Address(0), method, &answer))
	return answer, err
}

func (f Feed) lastRound(ctx context.Context, phase uint16) (uint64, error) {
	last, err := f.askAggregator(ctx, phase, "latestRound()")
	return abiword.New(last).Amount(0)[0], err
}
