package lookup

import (
	"maps"

	"github.com/opscope/opscope/internal/erc4337/abiword"
)

// The opcodes of a dispatcher.
const (
	opEQ     = 0x14
	opPush1  = 0x60
	opPush4  = 0x63
	opPush32 = 0x7f
)

var simple7702Methods = func() map[abiword.Selector]bool {
	methods := map[abiword.Selector]bool{}
	for _, signature := range []string{
		"entryPoint()", "getNonce()", "execute(address,uint256,bytes)", "executeBatch((address,uint256,bytes)[])",
		"validateUserOp((address,uint256,bytes,bytes,bytes32,uint256,bytes32,bytes,bytes),bytes32,uint256)",
		"isValidSignature(bytes32,bytes)", "supportsInterface(bytes4)",
		"onERC721Received(address,address,uint256,bytes)",
		"onERC1155Received(address,address,uint256,uint256,bytes)",
		"onERC1155BatchReceived(address,address,uint256[],uint256[],bytes)",
	} {
		methods[abiword.SelectorOf(signature)] = true
	}
	return methods
}()

// isSimple7702 reports whether code has that account's methods and no others, since it has no getter that names it.
func isSimple7702(code []byte) bool {
	methods := map[abiword.Selector]bool{}
	for i := 0; i < len(code); i++ {
		op := code[i]
		if op == opPush4 && i+5 < len(code) && code[i+5] == opEQ {
			methods[abiword.Selector(code[i+1:])] = true
		}
		if op >= opPush1 && op <= opPush32 {
			i += int(op-opPush1) + 1
		}
	}
	return maps.Equal(methods, simple7702Methods)
}
