package rpc

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/go-faster/jx"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/erc4337/abiword"
)

const (
	// Fewer calls than smallestMulticall are not worth the question whether Multicall3 is there.
	smallestMulticall = 3
	largestMulticall  = 100
	// multicallRecheck is how long the answer to that question holds.
	multicallRecheck = 6 * time.Hour
)

var aggregate3 = abiword.SelectorOf("aggregate3((address,bool,bytes)[])")

// contractCall is what an eth_call without a sender asks, and where its answer goes.
type contractCall struct {
	block Tag
	to    common.Address
	input []byte
	into  *[]byte
}

// DoCombined is Do, but makes one call of many contract calls at one block where Multicall3 is deployed.
func (p *Provider) DoCombined(ctx context.Context, calls ...*Call) error {
	var single []*Call
	byBlock := map[Tag][]*Call{}
	for _, call := range calls {
		if call.contract == nil {
			single = append(single, call)
		} else {
			byBlock[call.contract.block] = append(byBlock[call.contract.block], call)
		}
	}
	for _, sameBlock := range byBlock {
		for group := range slices.Chunk(sameBlock, largestMulticall) {
			combined := len(group) >= smallestMulticall && p.hasMulticall(ctx) && p.multicall(ctx, group)
			if !combined {
				single = append(single, group...)
			}
		}
	}
	return p.Do(ctx, single...)
}

func (p *Provider) hasMulticall(ctx context.Context) bool {
	p.mu.Lock()
	deployed, askedAt := p.multicallDeployed, p.multicallAskedAt
	p.mu.Unlock()
	if time.Since(askedAt) < multicallRecheck {
		return deployed
	}
	var code []byte
	if p.Do(ctx, GetCode(Latest, contracts.Multicall3, &code).AsOptional()) != nil {
		return false
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.multicallDeployed = len(code) > 0
	p.multicallAskedAt = time.Now()
	return p.multicallDeployed
}

// multicall reports whether it has given each call its outcome. It has not before the
// contract's deployment, or if one of the calls has used up the gas of all.
func (p *Provider) multicall(ctx context.Context, calls []*Call) bool {
	var answer []byte
	input := encodeAggregate3(calls)
	combined := CallContract(calls[0].contract.block, common.Address{}, contracts.Multicall3, input, &answer)
	if p.Do(ctx, combined.AsOptional()) != nil || combined.Err != nil {
		return false
	}
	results, count := abiword.New(answer).Array(0)
	if count != len(calls) {
		return false
	}
	succeeded := make([]bool, count)
	outputs := make([][]byte, count)
	for i := range calls {
		result := results.Tuple(i)
		succeeded[i] = result.Bool(0)
		outputs[i] = result.Bytes(1)
	}
	if !results.OK() {
		return false
	}
	for i, call := range calls {
		call.Err = nil
		if succeeded[i] {
			*call.contract.into = append([]byte{}, outputs[i]...)
		} else {
			data := fmt.Sprintf(`"0x%x"`, outputs[i])
			call.Err = &Failure{Kind: Reverted, Method: call.Method, Message: "execution reverted", Data: data}
		}
	}
	return true
}

// encodeAggregate3 lets every call fail alone.
func encodeAggregate3(calls []*Call) []byte {
	word := func(n int) []byte { return common.BigToHash(big.NewInt(int64(n))).Bytes() }
	var offsets, tuples []byte
	for _, call := range calls {
		offsets = append(offsets, word(32*len(calls)+len(tuples))...)
		input := call.contract.input
		target := common.LeftPadBytes(call.contract.to[:], 32)
		padded := common.RightPadBytes(input, (len(input)+31)/32*32)
		tuples = append(tuples, slices.Concat(target, word(1), word(3*32), word(len(input)), padded)...)
	}
	return slices.Concat(aggregate3[:], word(32), word(len(calls)), offsets, tuples)
}

// GetCode asks for a contract's code at the end of a block.
func GetCode(block Tag, of common.Address, into *[]byte) *Call {
	return &Call{
		Method: "eth_getCode", Params: fmt.Sprintf(`"0x%x",%s`, of[:], block),
		Read: func(d *jx.Decoder) error { return ReadBytes(d, into) },
	}
}
