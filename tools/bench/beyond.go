package main

import (
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/test/kit/synth"
)

// beyondEvery is the number of blocks from one authorization, and one plain transaction of a Safe, to the next.
const beyondEvery = 5

// addBeyond adds the rows of the further scopes. It spares signing and recovering each authorization.
func addBeyond(chain synth.Chain, decoded *segment.Decoded) *segment.Decoded {
	for number := decoded.Claim.From; number <= decoded.Claim.To; number++ {
		if number%beyondEvery != 0 {
			continue
		}
		n, relayer := number/beyondEvery, chain.Address("bundler", 0)
		place := segment.Place{
			BlockNumber: number, BlockTime: chain.Time(number), TransactionHash: chain.Hash(^number), Position: 100 << 32,
		}
		decoded.Authorizations = append(decoded.Authorizations, segment.AuthorizationRow{
			Place: place, Authority: chain.Address("wallet", n/2*7), Delegate: chain.Address("delegate", n%50),
			Nonce: new(n % 2), Relayer: relayer, Effect: segment.Unproven,
		})
		decoded.WalletEvents = append(decoded.WalletEvents, segment.WalletEvent{
			Place: place, Wallet: chain.Address("safe", n/10), Relayer: relayer,
			Changes: []segment.WalletChange{{Event: segment.Executed, Subject: hexutil.Encode(place.TransactionHash[:])}},
		})
	}
	return decoded
}
