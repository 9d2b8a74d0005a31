package request

import (
	"fmt"
	"net/url"
	"strings"
	"testing"
)

const sender = `"sender": "0x00000000000000000000000000000000000000aa", "nonce": "0x0", "callData": "0x01"`

func asked(fields string) []byte {
	return fmt.Appendf(nil, `{"chainId": "0x2105", "userOperation": {%s, %s}}`, sender, fields)
}

const limits = `"callGasLimit": 1, "verificationGasLimit": "0xa", "preVerificationGas": "100", "maxFeePerGas": "0x02"`

func TestTheMostIsTheEntryPointsPrefund(t *testing.T) {
	for fields, want := range map[string]string{
		limits + `, "initCode": "0x"`: "262 true",
		limits + `, "paymasterVerificationGasLimit": 1000, "paymasterPostOpGasLimit": 10000`: "22222 true",
		limits + `, "paymasterVerificationGasLimit": 1000, "paymasterPostOpGasLimit": null`:  "2222 true",
		limits:                            "262 true",
		limits + `, "MaxFeePerGas": 0`:    "262 true",
		limits + `, "maxFeePerGas": 0`:    "0 false",
		limits + `, "callGasLimit": "0x"`: "260 false",
	} {
		r, err := Signer.Parse(asked(fields), nil)
		if err != nil || fmt.Sprint(r.Most.Dec(), " ", r.HasLimits) != want || r.ChainID != 8453 {
			t.Errorf("%s: got %+v (%v), want %s", fields, r, err, want)
		}
	}
}

func TestBadRequestsNameTheirField(t *testing.T) {
	huge := `"0x` + strings.Repeat("f", 30) + `"`
	for body, want := range map[string]string{
		`[]`:                                             "no JSON object",
		`{"userOperation": {}}`:                          "chainId is missing",
		`{"chainId": 1}`:                                 "userOperation is missing",
		`{"chainId": 1, "userOperation": {}}`:            "sender is missing",
		string(asked(`"sender": "0x12"`)):                "sender must be",
		string(asked(`"callData": "0x1"`)):               "callData must be",
		string(asked(`"nonce": -1`)):                     "nonce must be",
		string(asked(`"maxFeePerGas": 1e9`)):             "maxFeePerGas must be",
		string(asked(`"callGasLimit": "0x1` + huge[3:])): "callGasLimit must be",
		string(asked(`"callGasLimit": ` + huge + `, "maxFeePerGas": ` + huge)): "no deposit holds",
	} {
		if _, err := Signer.Parse([]byte(body), nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", body, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(asked(limits+`, "paymasterAndData": "0x00", "initCode": "0x7702"`), "project=game&paymaster=0x")
	f.Add(fmt.Appendf(nil, `{"type": "sponsorshipPolicy.webhook", "data": {"object": %s}}`, asked(limits+`, "factory": "0x7702"`)), "")
	f.Add(fmt.Appendf(nil, `{"chainId": 1, "userOp": {%s}}`, sender), "")
	f.Fuzz(func(t *testing.T, body []byte, query string) {
		values, _ := url.ParseQuery(query)
		for _, form := range []Form{Signer, Alchemy, ZeroDev, Pimlico} {
			r, err := form.Parse(body, values)
			if err != nil && len(err.Error()) > 200 || err == nil && (r.Most.BitLen() > 128 || r.HasLimits && r.Most.IsZero()) {
				t.Errorf("%s: got %+v and the error %v", form.Source, r, err)
			}
		}
	})
}
