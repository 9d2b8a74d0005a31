package portal

import (
	"context"
	"fmt"
	"log/slog"
	"math/big"
	"regexp"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/holiman/uint256"

	"github.com/opscope/opscope/ingest/internal/providers"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

// feeNode has no receipt below transaction 100, no fee below 700, and one of 5 from there on.
type feeNode struct{ calls int }

func (n *feeNode) RoundTrip(_ context.Context, request []byte, reply *rpc.Reply) (rpc.Response, error) {
	n.calls++
	result := "null"
	hash := regexp.MustCompile(`0x\w{64}`).Find(request)
	if transaction := common.HexToHash(string(hash)).Big().Int64(); transaction >= 100 {
		result = fmt.Sprintf(`{"operatorFeeConstant":%d}`, 5*min(1, transaction/700))
	}
	fmt.Fprintf(reply, `{"id":1,"result":%s}`, result)
	return rpc.Response{Status: 200}, nil
}

func TestAnOperatorFeeComesFromTheNodeOrLeavesTheCostUnknown(t *testing.T) {
	var fees []rollupFee
	for i := range 1000 {
		fees = append(fees, rollupFee{common.BigToHash(big.NewInt(int64(i))), uint32(2 * i), &segment.Receipt{GasPrice: uint256.NewInt(1)}})
	}
	node := new(feeNode)
	if err := addOperatorFees(t.Context(), providers.NewSource(rpc.Over(node, rpc.Endpoint{}, slog.Default())), fees); err != nil ||
		node.calls > 50 {
		t.Fatal(node.calls, err)
	}
	for i, fee := range fees {
		if known := fee.receipt.GasPrice != nil; known != (i >= 100) ||
			fee.receipt.OperatorFeeConstant.Uint64() != uint64(5*min(1, i/700)) {
			t.Fatalf("transaction %d has %+v", i, fee.receipt)
		}
	}
}
