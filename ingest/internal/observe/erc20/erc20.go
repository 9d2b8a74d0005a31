// Package erc20 asks tokens for their symbol, name and decimals.
package erc20

import (
	"bytes"
	"context"
	"slices"
	"strings"
	"unicode"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/erc4337/abiword"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

const (
	longestSymbol = 20 // characters
	longestName   = 64
	wordSize      = 32
)

// questions are the calls to one token, and their answers. One that is empty reverted.
type questions struct {
	calls                  []*rpc.Call
	symbol, name, decimals []byte
}

// Read returns what tokens say at the end of a block. It leaves out those for which
// the node refused a call, since that says nothing of the token, and then has an error too.
func Read(
	ctx context.Context, provider *rpc.Provider, block uint64, addresses []common.Address,
) (tokens []segment.Token, refusal error) {
	asked := make([]questions, len(addresses))
	var all []*rpc.Call
	for i, address := range addresses {
		call := func(signature string, into *[]byte) *rpc.Call {
			selector := abiword.SelectorOf(signature)
			return rpc.CallContract(rpc.Number(block), common.Address{}, address, selector[:], into).AsOptional()
		}
		q := &asked[i]
		q.calls = []*rpc.Call{call("symbol()", &q.symbol), call("name()", &q.name), call("decimals()", &q.decimals)}
		all = append(all, q.calls...)
	}
	if err := provider.DoCombined(ctx, all...); err != nil {
		return nil, err
	}
	for i, q := range asked {
		if refused := slices.IndexFunc(q.calls, (*rpc.Call).Refused); refused >= 0 {
			refusal = q.calls[refused].Err
			continue
		}
		tokens = append(tokens, segment.Token{
			Address:     addresses[i],
			BlockNumber: block,
			Symbol:      textOf(q.symbol, longestSymbol),
			Name:        textOf(q.name, longestName),
			Decimals:    decimalsOf(q.decimals),
		})
	}
	return tokens, refusal
}

func decimalsOf(answer []byte) *uint8 {
	if len(answer) < wordSize || len(bytes.TrimLeft(answer[:wordSize], "\x00")) > 1 {
		return nil
	}
	return new(answer[wordSize-1])
}

// textOf reads a string, or the bytes32 of early tokens such as MKR, as one short line of visible characters.
func textOf(answer []byte, longest int) string {
	var raw []byte
	if len(answer) >= wordSize && answer[0] != 0 { // a string's offset begins with zeros
		raw, _, _ = bytes.Cut(answer[:wordSize], []byte{0})
	} else {
		raw = abiword.New(answer).Bytes(0)
	}
	words := strings.Fields(strings.Map(visible, string(raw)))
	line := []rune(strings.Join(words, " "))
	if len(line) > longest {
		line = append(line[:longest-1], '…')
	}
	return string(line)
}

// visible drops control characters, those that turn the text's direction or have no width, and invalid bytes.
func visible(r rune) rune {
	switch {
	case unicode.IsSpace(r):
		return ' '
	case !unicode.IsGraphic(r), r == unicode.ReplacementChar:
		return -1
	case unicode.In(r, unicode.Other_Default_Ignorable_Code_Point, unicode.Variation_Selector):
		return -1
	}
	return r
}
