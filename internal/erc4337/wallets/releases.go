package wallets

import "github.com/ethereum/go-ethereum/common"

// What follows is built into a vendor's contract, so that no call or log shows it.

// factoryImplementations are the Kernel v3 that each factory deploys.
var factoryImplementations = pairs(map[string]string{
	"0x6723b44abeec4e71ebe3232bd5b455805badd22f": "0x94f097e1ebeb4eca3aae54cabb08905b239a7d27",
	"0xaac5d4240af87249b3f71bc8e4a2cae074a3e419": "0xbac849bb641841b44e965fb01a4bf5f074f84b4d",
	"0x7a1dbab750f12a90eb1b60d2ae3ad17d4d81effe": "0xd830d15d3dc0c269f3dbaa0f3e8626d33cfdabe1",
	"0x2577507b78c2008ff367261cb6285d44ba5ef2e9": "0xd6cedde84be40893d153be9d467cd6ad37875b28",
})

// factoryValidators are the validator that keeps the owner of each factory's Nexus.
var factoryValidators = pairs(map[string]string{
	"0x00000bb19a3579f4d779215def97afbd0e30db55": "0x00000004171351c442b202678c48d8ab5b321e8f",
	"0x00000024115aa990f0bae0b6b0d5b8f68b684cd6": "0x0000002d6db27c52e3c11c1cf24072004ac75cba",
	"0x000000001d1d5004a02bafab9de2d6ce5b7b13de": "0x00000000d12897ddadc2044614a9677b191a2d95",
	"0x0000006648ed9b2b842552be63af870bc74af837": "0x0000000031ef4155c978d48a8a7d4edba03b04fe",
	"0x000000002c9a405a196f2dc766f2476b731693c3": "0x0000000002d3cc5642a748b6783f32c032616e03",
	"0x5836bdb35913c7cba6ef40675354445121449917": "0x1cdae7dcc3f32551865efe3d77ac2b88ee2905b4",
	"0x75eb8d1621d193010425d34b4ae81835e2409660": "0x5e2181ccc1550f5e86f14298a12a7a9a04536f58",
})

var defaultValidators = pairs(map[string]string{
	"0x000000004f43c49e93c970e84001853a70923b03": "0x00000000d12897ddadc2044614a9677b191a2d95",
	"0x00000000383e8cbe298514674ea60ee1d1de50ac": "0x0000000031ef4155c978d48a8a7d4edba03b04fe",
	"0x0000000020fe2f30453074ad916edeb653ec7e9d": "0x0000000002d3cc5642a748b6783f32c032616e03",
	"0x54f220e4f0deab58be26153df5a674668b9d7fb2": "0x1cdae7dcc3f32551865efe3d77ac2b88ee2905b4",
	"0x37df3014c8b72372f2783aaf517bcdc6b516c8df": "0x5e2181ccc1550f5e86f14298a12a7a9a04536f58",
})

// DefaultValidator returns the validator that a Nexus implementation has beside those that it lists.
func DefaultValidator(implementation common.Address) (common.Address, bool) {
	validator, known := defaultValidators[implementation]
	return validator, known
}

func pairs(texts map[string]string) map[common.Address]common.Address {
	addresses := map[common.Address]common.Address{}
	for from, to := range texts {
		addresses[common.HexToAddress(from)] = common.HexToAddress(to)
	}
	return addresses
}
