package contracts_test

import (
	"fmt"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/contracts"
)

func ExampleChainByID() {
	chain, known := contracts.ChainByID(8453)
	fmt.Println(chain.Name, chain.Coin, known)
	fmt.Println("a block every", chain.BlockTime)
	// Output:
	// Base ETH true
	// a block every 200ms
}

func ExampleParseEntryPoint() {
	entryPoint, err := contracts.ParseEntryPoint("0.7=0x1111111111111111111111111111111111111111")
	fmt.Println(entryPoint.Version, entryPoint.Address, err)

	// A canonical address cannot be given another release.
	_, err = contracts.ParseEntryPoint("0.6=0x0000000071727De22E5E9d8BAf0edAc6f37da032")
	fmt.Println(err)
	// Output:
	// 0.7 0x1111111111111111111111111111111111111111 <nil>
	// 0x0000000071727De22E5E9d8BAf0edAc6f37da032 is the canonical EntryPoint 0.7, not 0.6: leave it out
}

func ExampleLabelOf() {
	label, known := contracts.LabelOf(common.HexToAddress("0x4e1dcf7ad4e460cfd30791ccc4f9c8a4f820ec67"))
	fmt.Printf("%s: role %s, wallet kind %s, known %t\n", label.Name, label.Role, label.WalletKind, known)
	// Output: Safe factory v1.4.1: role factory, wallet kind safe, known true
}

// Any contract can emit an EntryPoint's events, so check a log's address as well as its topic.
func Example_recognizeAnOperation() {
	emitter := common.HexToAddress("0x0000000071727De22E5E9d8BAf0edAc6f37da032")
	topic := common.HexToHash("0x49628fd1471006c1482da88028e9ce4dbb080b815c9b0344d39e5a8e6ec1419f")

	for _, entryPoint := range contracts.CanonicalEntryPoints() {
		if emitter == entryPoint.Address && topic == contracts.UserOperationEvent {
			fmt.Println("an operation of EntryPoint", entryPoint.Version)
		}
	}
	// Output: an operation of EntryPoint 0.7
}
