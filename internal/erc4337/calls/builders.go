package calls

import (
	"bytes"
	"encoding/binary"
	"regexp"
	"slices"
	"strings"

	"github.com/fxamacker/cbor/v2"
)

// An ERC-8021 suffix is read from the end: a marker, the number of its schema, and that schema's data.
var builderMarker = bytes.Repeat([]byte{0x80, 0x21}, 8)

const maxBuilderCodes = 16

// builderCode is printable ASCII without a comma. Anyone can write any code.
var builderCode = regexp.MustCompile(`^[ -+\--~]{1,64}$`)

// BuilderCodes returns the codes at the end of an operation's calldata, the app's first.
func BuilderCodes(callData []byte) []string {
	data, marked := bytes.CutSuffix(callData, builderMarker)
	if !marked || len(data) == 0 {
		return nil
	}
	var codes []string
	switch schema, data := data[len(data)-1], data[:len(data)-1]; schema {
	case 0, 1: // the second has its own registry before the codes
		codes = listedCodes(data)
	case 2:
		codes = mappedCodes(data)
	}
	codes = slices.DeleteFunc(codes, func(code string) bool { return !builderCode.MatchString(code) })
	return codes[:min(len(codes), maxBuilderCodes)]
}

// listedCodes reads codes with commas between them, which are followed by their length in one byte.
func listedCodes(data []byte) []string {
	end := len(data) - 1
	if end < 0 || int(data[end]) > end {
		return nil
	}
	return strings.Split(string(data[end-int(data[end]):end]), ",")
}

// mappedCodes reads a CBOR map, which is followed by its length in two bytes.
func mappedCodes(data []byte) []string {
	end := len(data) - 2
	if end < 0 {
		return nil
	}
	start := end - int(binary.BigEndian.Uint16(data[end:]))
	var parties struct {
		App      string   `cbor:"a"`
		Wallet   string   `cbor:"w"`
		Services []string `cbor:"s"`
	}
	if start < 0 || cbor.Unmarshal(data[start:end], &parties) != nil {
		return nil
	}
	return append([]string{parties.App, parties.Wallet}, parties.Services...)
}
