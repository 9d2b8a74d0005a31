package rpc

import (
	"testing"

	"github.com/go-faster/jx"
)

func TestAReceiptTellsOfAFeeThatIsNotKnown(t *testing.T) {
	for fields, want := range map[string]bool{
		`"l1Fee":"0x5","l1FeeScalar":"0.684","l1BlobBaseFee":"0x1","operatorFeeScalar":"0x1"`: false,
		`"feePayer":"0x00000000000000000000000000000000000000aa","feeTokenID":"0x0"`:          false,
		`"gatewayFee":null,"feeStats":{"paid":"0x1"}`:                                         false,
		`"l1DiffSize":"0x12c","l1FeeRate":"0x1388"`:                                           true,
		`"feeTokenID": 2,"feeLimit":"0x0"`:                                                    true,
	} {
		var receipt Receipt
		err := receipt.read(jx.DecodeStr(`{` + fields + `,"gasUsed":"0x7"}`))
		if err != nil || receipt.OtherFee != want || receipt.GasUsed != 7 {
			t.Errorf("%s: another fee is %t, with %d gas (error %v)", fields, receipt.OtherFee, receipt.GasUsed, err)
		}
	}
}
