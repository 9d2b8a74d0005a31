package contracts

import "github.com/ethereum/go-ethereum/common"

// PriceFeed returns Chainlink's proxy for the US dollar price of a chain's coin,
// or the zero address if none is known.
func PriceFeed(chainID uint64) common.Address { return common.HexToAddress(priceFeeds[chainID]) }

var priceFeeds = map[uint64]string{
	1:      "0x5f4eC3Df9cbd43714FE2740f5E3616155c5b8419",
	10:     "0x13e3Ee699D1909E989722E753853AE30b17e08c5",
	56:     "0x0567F2323251f0Aab15c8dFb1967E4e8A7D42aeE",
	100:    "0x678df3415fc31947dA4324eC63212874be5a82f8", // DAI, which xDAI is bridged from
	137:    "0xAB594600376Ec9fD91F8e885dADF0CE036862dE0",
	146:    "0xc76dFb89fF298145b417d221B2c747d84952e01d",
	1868:   "0x291cF980BA12505D65ee01BDe0882F1d5e533525",
	5000:   "0xD97F20bEbeD74e8144134C4b148fE93417dd0F96",
	8453:   "0x71041dddad3595F9CEd3DcCFBe3D1F4b0a16Bb70",
	42161:  "0x639Fe6ab55C921f74e7fac1ee960C0B6293ba612",
	42220:  "0x0568fD19986748cEfF3301e55c0eb1E729E0Ab7e",
	43114:  "0x0A77230d17318075983913bC2145DB16C7366156",
	59144:  "0x3c6Cd9Cc7c7a4c2Cf5a82734CD249D7D593354dA",
	534352: "0x6bF14CB0A831078629D993FDeBcB182b21A8774C",
}
