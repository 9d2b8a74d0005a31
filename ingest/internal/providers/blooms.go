package providers

import (
	"math"
	"math/bits"

	"github.com/ethereum/go-ethereum/core/types"

	"github.com/opscope/opscope/internal/rpc"
)

// A bloom is believed if it would show such an event by chance this seldom. A busy
// block's bloom shows everything, and reading its receipts would only cost money.
const bloomChance = 0.001

// BloomShows reports whether a header is evidence that its block has a log that the filters match.
func BloomShows(header *rpc.Header, filters []rpc.Filter) bool {
	if len(header.Bloom) != types.BloomByteLength {
		return false
	}
	setBits := 0
	for _, b := range header.Bloom {
		setBits += bits.OnesCount8(b)
	}
	chanceOfOne := math.Pow(float64(setBits)/types.BloomBitLength, 3) // a value sets three bits
	for _, filter := range filters {
		shown, chance := len(filter.FirstWords) == 0, 1.0 // a bloom tells nothing of a log's data
		for _, alternatives := range bloomValues(filter) {
			shown = shown && anyInBloom(types.Bloom(header.Bloom), alternatives)
			chance *= min(1, chanceOfOne*float64(len(alternatives)))
		}
		if shown && chance <= bloomChance {
			return true
		}
	}
	return false
}

// bloomValues lists what a filter asks for. A matching log has one value of each list.
func bloomValues(filter rpc.Filter) [][][]byte {
	var addresses [][]byte
	for _, address := range filter.Addresses {
		addresses = append(addresses, address.Bytes())
	}
	var lists [][][]byte
	if len(addresses) > 0 {
		lists = append(lists, addresses)
	}
	for _, alternatives := range filter.Topics {
		var topics [][]byte
		for _, topic := range alternatives {
			topics = append(topics, topic.Bytes())
		}
		if len(topics) > 0 {
			lists = append(lists, topics)
		}
	}
	return lists
}

func anyInBloom(bloom types.Bloom, values [][]byte) bool {
	for _, value := range values {
		if bloom.Test(value) {
			return true
		}
	}
	return false
}

// BloomIsEmpty reports whether a header has a bloom that shows no log.
func BloomIsEmpty(header *rpc.Header) bool {
	return len(header.Bloom) == types.BloomByteLength && types.Bloom(header.Bloom) == types.Bloom{}
}
