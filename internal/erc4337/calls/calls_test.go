package calls

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/holiman/uint256"

	"github.com/opscope/opscope/internal/erc4337/abis"
	"github.com/opscope/opscope/internal/erc4337/abiword"
	"github.com/opscope/opscope/test/kit/abitest"
)

type list = abitest.List

const (
	callType = "(address,uint256,bytes)"
	execute  = "execute" + callType
)

var (
	encode, pack       = abitest.Encode, abitest.Arguments
	self, a, b, nobody = common.Address{9}, common.Address{1}, common.Address{2}, common.Address{}
	x, y, none         = []byte("first call"), []byte("second"), []byte{}

	one      = []Call{{a, *uint256.NewInt(5), x, false}}
	two      = []Call{one[0], {b, *uint256.NewInt(7), y, false}}
	delegate = []Call{{Target: a, Data: x, Delegate: true}}
	upgrade  = encode("upgradeTo(address)", a)
	upgraded = []Call{{Target: self, Data: upgrade}}

	pair      = list{list{a, 5, x}, list{b, 7, y}}
	pairData  = pack("("+callType+"[])", pair)
	oneData   = slices.Concat(a[:], word(5), x)
	simple    = encode(execute, a, 5, x)
	multiSent = encode(
		"multiSend(bytes)",
		slices.Concat([]byte{0}, a[:], word(5), word(len(x)), x, []byte{0}, b[:], word(7), word(len(y)), y),
	)
	prefix = common.FromHex("8dd7712f")
)

func word(n int) []byte { return pack("(uint256)", n) }

func mode(hex string, data []byte) []byte {
	return encode("execute(bytes32,bytes)", common.FromHex(hex), data)
}

func composed(fetcher int) []byte {
	return encode("executeComposable((address,uint256,bytes4,(uint8,bytes,(uint8,bytes)[])[],(uint8,bytes)[])[])",
		list{list{a, 5, x[:4], list{list{0, x[4:6], list{}}, list{fetcher, x[6:], list{}}}, list{}}})
}

func routedCall(valueFetcher int) []byte {
	pieces := list{
		list{2, 0, x[4:6], list{}}, list{0, 0, pack("(address)", a), list{}},
		list{1, valueFetcher, word(5), list{}}, list{2, 0, x[6:], list{}},
	}
	return encode("executeComposable((bytes4,(uint8,uint8,bytes,(uint8,bytes)[])[],(uint8,bytes)[])[])",
		list{list{x[:4], pieces, list{}}})
}

func TestAValueThatIsFetchedAtRunTimeIsNotGuessed(t *testing.T) {
	expect(t, nil, routedCall(2), nil, Cut)
}

var replaceSigner = encode("replaceSigner(address,address)", a, b)

var okx = list{list{false, a, 5, x, pack("((bool,address,uint256,bytes,bytes)[])", list{list{true, b, 7, y, none}})}}

var decodable = []struct {
	data []byte
	want []Call
}{
	{simple, one},
	{slices.Concat(simple, x), one},
	{encode("execute_ncC"+callType, a, 5, x), one},
	{encode("executeCall"+callType, a, 5, x), one},
	{encode("execTransactionFromEntrypoint"+callType, a, 5, x), one},
	{encode("execute("+callType+")", pair[0]), one},
	{encode("executeBatch(address[],bytes[])", list{a}, list{x}), []Call{{Target: a, Data: x}}},
	{encode("executeBatch(address[],uint256[],bytes[])", list{a}, list{}, list{x}), []Call{{Target: a, Data: x}}},
	{encode("executeBatch_y6U(address[],uint256[],bytes[])", list{a, b}, list{5, 7}, list{x, y}), two},
	{encode("executeBatchCall(address[],uint256[],bytes[])", list{a, b}, list{5, 7}, list{x, y}), two},
	{encode("executeBatch("+callType+"[])", pair), two},
	{encode("execute4337Ops("+callType+"[])", pair), two},
	{encode("executeBySender("+callType+"[])", pair), two},
	{encode("executeBySelf("+callType+"[])", pair), two},
	{encode("execute("+callType+"[],bytes)", pair, x), two},
	{encode("executeWithSessionKey("+callType+"[],address)", pair, b), two},
	{encode("executeMultiple(("+callType+"[],bytes)[])", list{list{pair[:1], x}, list{pair[1:], x}}), two},
	{encode("executeUserOp(address,uint256,bytes,uint8)", a, 5, x, 0), one},
	{encode("executeUserOpWithErrorString(address,uint256,bytes,uint8)", b, 0, multiSent, 1), two},
	{encode("executeAndRevert(address,uint256,bytes,uint8)", a, 5, x, 1), delegate},
	{encode("execute(address,uint256,bytes,uint8)", b, 0, multiSent, 0), []Call{{Target: b, Data: multiSent}}},
	{encode("executeDelegateCall(address,bytes)", a, x), delegate},
	{
		encode(
			"setupSafe((address,address[],uint256,address,bytes,address,(address,bytes)[],bytes))",
			list{a, list{b}, 1, a, y, a, list{}, simple},
		),
		one,
	},
	{mode("00", oneData), one},
	{mode("0101", pairData), two},
	{mode("ff", slices.Concat(a[:], x)), delegate},
	{mode("01", pack("("+callType+"[])", list{list{nobody, 0, upgrade}})), upgraded},
	{mode("01", pack("("+callType+"[])", list{list{nobody, 0, x}})), []Call{{Data: x}}},
	{
		mode("01000000000078210001", pack("("+callType+"[],bytes)", list{list{nobody, 0, x}}, y)),
		[]Call{{Target: self, Data: x}},
	},
	{mode("01000000000078210002", pack("(bytes[])", list{pairData, pairData})), slices.Concat(two, two)},
	{mode("01000000000078210003", pack("(address,bytes[])", a, list{x, y})), []Call{{Target: a, Data: x}, {Target: a, Data: y}}},
	{mode("01000000000078210003", pack("(address,bytes[],bytes)", nobody, list{x}, y)), []Call{{Target: self, Data: x}}},
	{mode("00000000000000000000ffff", oneData), one}, // the payload is the vendor's to use
	{sequenced([]byte{0x11, 0x46}, a[:], word(5), sized(x)), one},
	{ // with a space, a nonce of two bytes, a long count and a gas limit
		sequenced([]byte{0x24}, b[:], []byte{1, 2, 0, 2, 0x4e}, a[:], word(5), sized(x), word(9),
			[]byte{0x86}, b[:], word(7), sized(y)),
		two,
	},
	{sequenced([]byte{0x01, 1, 0x14}, a[:], sized(multiSent)), []Call{{Target: a, Data: multiSent, Delegate: true}}},
	{encode("selfExecute(bytes)", slices.Concat([]byte{0x11, 0x05}, sized(upgrade))), upgraded},
	{slices.Concat(prefix, simple), one},
	{slices.Concat(prefix, pairData), two},
	{slices.Concat(prefix, pack("(("+callType+"[],bool))", list{pair, true})), two},
	{encode("executeWithoutChainIdValidation(bytes[])", list{upgrade}), upgraded},
	{encode("executeWithRuntimeValidation(bytes,bytes)", simple, y), one},
	{encode("redeemDelegations(bytes[],bytes32[],bytes[])", list{y}, list{[]byte{1}}, list{pairData}), two},
	{encode("execTransactionFromEntrypointBatch((bool,address,uint256,bytes,bytes)[])", okx), two},
	{encode("execTransactionFromEntrypointBatchRevertOnFail((bool,address,uint256,bytes,bytes)[])", okx), two},
	{composed(0), one},
	{routedCall(0), one},
	{encode("execTransactionFromEntrypoint(address,uint256,bytes,uint8,address,address,uint256)", a, 5, x, 0, b, b, 1), one},
	{
		encode(
			"setupSafe((address,address[],uint256,address,bytes,address,(address,bytes,uint256)[],bytes))",
			list{a, list{b}, 1, a, y, a, list{list{b, y, 1}}, simple},
		),
		one,
	},
	{replaceSigner, []Call{{Target: self, Data: replaceSigner}}},
	{upgrade, upgraded},
	{encode(execute, self, 0, simple), one},
	{encode(execute, self, 0, simple[:40]), []Call{{Target: self, Data: simple[:40]}}},
}

func expect(t *testing.T, reader *Reader, data []byte, want []Call, wantStatus Status) {
	t.Helper()
	reading := reader.Read(self, data)
	got, status := reading.Calls, reading.Status
	if status != wantStatus || !slices.EqualFunc(got, want, func(p, q Call) bool {
		return p.Target == q.Target && p.Value == q.Value && p.Delegate == q.Delegate && bytes.Equal(p.Data, q.Data)
	}) {
		t.Errorf("%.36x: got %s %.3v, want %s %.3v", data, status, got, wantStatus, want)
	}
}

func TestEveryFamily(t *testing.T) {
	tested := map[abiword.Selector]bool{}
	for _, test := range decodable {
		expect(t, nil, test.data, test.want, Decoded)
		tested[abiword.Selector(test.data)] = true
	}
	for selector := range families {
		if !tested[selector] {
			t.Errorf("family %x has no test case", selector)
		}
	}
}

func TestNothingIsGuessed(t *testing.T) {
	expect(t, nil, nil, nil, Empty)
	for _, data := range [][]byte{{1}, encode("other"+callType, a, 5, x), mode("02", oneData), slices.Concat(prefix, x), slices.Concat(prefix, pack("(bytes[])", list{simple}))} {
		expect(t, nil, data, nil, Unknown)
	}
	for _, data := range [][]byte{
		simple[:100], mode("00", x), mode("01", x),
		encode("executeBatch(address[],bytes[])", list{a, b}, list{x}),
		encode("execute(address,uint256,bytes,uint8)", a, 5, x, 2),
	} {
		expect(t, nil, data, nil, Malformed)
	}
}

func TestLimits(t *testing.T) {
	many := slices.Repeat(pair[:1], MaxCalls+1)
	expect(t, nil, encode("executeBatch("+callType+"[])", many[1:]), slices.Repeat(one, MaxCalls), Decoded)
	expect(t, nil, encode("executeBatch("+callType+"[])", many), slices.Repeat(one, MaxCalls), Cut)
	expect(t, nil, composed(1), []Call{{a, one[0].Value, x[:6], false}}, Cut)

	deep := simple
	for range MaxDepth {
		deep = encode(execute, self, 0, deep)
	}
	expect(t, nil, deep, []Call{{Target: self, Data: simple}}, Cut)

	large := make([]byte, 4096)
	aliased := slices.Concat(
		common.FromHex("34fcd5be"),
		word(32),
		word(2),
		word(64),
		word(64),
		pack(callType, a, 0, large),
	)
	expect(t, nil, aliased, []Call{{Target: a, Data: large}}, Cut)
}

func TestLayouts(t *testing.T) {
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "Account.json"), []byte(`[{"type":"function","name":"run","inputs":[
		{"name":"proof","type":"uint256[2]"},{"name":"calls","type":"tuple[]","components":[
		{"name":"to","type":"address"},{"name":"value","type":"uint256"},{"name":"data","type":"bytes"}]}]}]`), 0o600); err != nil {
		t.Fatal(err)
	}
	set, err := abis.Load([]string{folder})
	if err != nil {
		t.Fatal(err)
	}
	reader, err := New(set, []Layout{
		{"run", "calls.to", "calls.value", "1.2"},
		{"go(bytes data, address to, uint value)", "to", "value", "data"},
		{"all(address[],uint256[],bytes[])", "0", "1", "2"},
		{"pay((uint256,address)[])", "0.1", "0.0", ""},
	})
	if err != nil {
		t.Fatal(err)
	}
	expect(t, reader, encode("run(uint256[2],"+callType+"[])", list{1, 2}, pair), two, Decoded)
	expect(t, reader, encode("go(bytes,address,uint256)", x, a, 5), one, Decoded)
	expect(t, reader, encode("all(address[],uint256[],bytes[])", list{a, b}, list{5, 7}, list{x, y}), two, Decoded)
	expect(t, reader, encode("all(address[],uint256[],bytes[])", list{a, b}, list{5}, list{x, y}), nil, Malformed)
	expect(
		t,
		reader,
		encode("pay((uint256,address)[])", list{list{5, a}, list{7, b}}),
		[]Call{{Target: a, Value: two[0].Value}, {Target: b, Value: two[1].Value}},
		Decoded,
	)

	for want, layout := range map[string]Layout{
		"no ABI has":             {Method: "walk", Target: "0"},
		"target is missing":      {Method: "run"},
		"[to, value, data]":      {Method: "run", Target: "calls.target"},
		"must be an address":     {Method: "run", Target: "calls.data"},
		"must both be in arrays": {Method: "f(address[],bytes)", Target: "0", Data: "1"},
		"is no ABI type":         {Method: "f(account)", Target: "0"},
	} {
		if _, err := New(set, []Layout{layout}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %q", layout, err, want)
		}
	}
}

func checkBounds(t *testing.T, reader *Reader, data []byte) {
	t.Helper()
	reading := reader.Read(self, data)
	found, status := reading.Calls, reading.Status
	total := 0
	for _, call := range found {
		total += len(call.Data)
	}
	if total > len(data) || len(found) > MaxCalls || (len(found) > 0 && status != Decoded && status != Cut) {
		t.Fatalf("%s: %d calls with %d bytes out of %d", status, len(found), total, len(data))
	}
}

func FuzzRead(f *testing.F) {
	for _, test := range decodable {
		f.Add(test.data)
	}
	f.Fuzz(func(t *testing.T, data []byte) { checkBounds(t, nil, data) })
}

func FuzzLayout(f *testing.F) {
	f.Add("run("+callType+"[] calls)", "calls.0", "0.1", "0.2", encode("run("+callType+"[])", pair))
	f.Fuzz(func(t *testing.T, method, target, value, data string, callData []byte) {
		if reader, err := New(nil, []Layout{{method, target, value, data}}); err == nil {
			checkBounds(t, reader, callData)
		}
	})
}

func TestADelegatecallToAnUnknownBatcherIsNamed(t *testing.T) {
	safes, other := common.HexToAddress("0x38869bf66a61cF6bDB996A6aE40D5853Fd43B526"), common.Address{0xba, 0xd}
	for batcher, want := range map[common.Address][]common.Address{safes: nil, other: {other}} {
		noCalls := slices.Concat(multiSendSelector[:], common.LeftPadBytes([]byte{32}, 32), make([]byte, 32))
		selector := abiword.SelectorOf("executeDelegateCall(address,bytes)")
		data := slices.Concat(selector[:], common.LeftPadBytes(batcher[:], 32), common.LeftPadBytes([]byte{64}, 32),
			common.LeftPadBytes([]byte{byte(len(noCalls))}, 32), common.RightPadBytes(noCalls, 96))
		if got := new(Reader).Read(self, data); got.Status != Decoded || !slices.Equal(got.Batchers, want) {
			t.Errorf("through %s: got %+v, want the batchers %v", batcher, got, want)
		}
	}
}

func sequenced(fields ...[]byte) []byte {
	return encode("executeUserOp(bytes)", slices.Concat(fields...))
}

func sized(data []byte) []byte { return slices.Concat(word(len(data))[29:], data) }

func TestAModeOrALayoutThatIsNotKnownHasNoCalls(t *testing.T) {
	for _, data := range [][]byte{
		mode("01000000000078210004", pairData), mode("00000000000078210001", oneData), mode("0102", pairData),
		mode("010001", pairData), mode("ff0000000000deadbeef", oneData), sequenced([]byte{0x11, 0x01, 0}),
	} {
		expect(t, nil, data, nil, Unknown)
	}
	expect(t, nil, sequenced([]byte{0x01, 2, 0x01}), nil, Malformed)
	expect(t, nil, sequenced([]byte{0x11, 0x05, 0xff, 0xff, 0xff}), nil, Malformed)
}
