package contracts

import (
	_ "embed"
	"strings"

	"github.com/ethereum/go-ethereum/common"
)

// vendorPaymasters has the addresses that each vendor publishes itself.
var vendorPaymasters = []struct {
	vendor    string
	addresses []string
}{
	// From Ambire's ambire-common repository.
	{"Ambire", []string{
		"0xa8b267c68715fa1dca055993149f30217b572cf0",
	}},
	// From Biconomy's documentation and its abstractjs repository.
	{"Biconomy", []string{
		"0x000031dd6d9d3a133e663660b959162870d755d4",
		"0x00000000301515a5410e0d768af4f53c416edf19",
	}},
	// From the replies of Candide's service in its documentation.
	{"Candide", []string{
		"0x3fe285dcd76bcce4ac92d38a6f2f8e964041e020",
		"0x8b1f6cb5d062aa2ce8d581942bbb960420d875ba",
		"0x7e3393eba62da6f555a5341e079e0f6585ce8c56",
	}},
	// From Circle's documentation of its Paymaster and Gas Station.
	{"Circle", []string{
		"0x6c973ebe80dcd8660841d4356bf15c32460271c9",
		"0x31be08d380a21fc740883c0bc434fcfc88740b58",
		"0x7cea357b5ac0639f89f9e378a1f03aa5005c0a25",
	}},
	// From Coinbase's verifying-paymaster and MagicSpend repositories.
	{"Coinbase", []string{
		"0x709a4bae3db73a8e717aefca13e88512f738b27f",
		"0x011a61c07dbf256a68256b1cb51a5e246730ab92",
	}},
	// Cometh uses it in the tests of its android4337 SDK, and Pimlico's 4337-stats lists it as Cometh's.
	{"Cometh", []string{
		"0x6a6b7f6012ee5bef1cdf95df25e5045c7727c739",
	}},
	// From Etherspot's arka repository.
	{"Etherspot", []string{
		"0x26fec24b0d467c9de105217b483931e8f944ff50",
		"0x7f690e93cecfca5a31e6e1df50a33f6d3059048c",
		"0x805650ce74561c85baa44a8bd13e19633fd0f79d",
		"0xec2ee24e79c73db13dd9bc782856a5296626b7eb",
	}},
	// From Kinto's kinto-core repository.
	{"Kinto", []string{
		"0x1842a4eff3efd24c50b63c3cf89cecee245fc2bd",
	}},
	// Those that Pimlico lists as its own in its 4337-stats repository.
	{"Pimlico", []string{
		"0x00000000003011eef3f79892ba3d521e5ba5c5c0",
		"0x000000000058e13d711bb4706bf822a79c35d8b1",
		"0x0000000000fabfa8079ab313d1d14dcf4d15582a",
		"0x0000000000fce6614d3c6f679e48c9cdd09aa634",
		"0x2672a6a67c37c104db47d52baaa721c8eca39421",
		"0x49ee41bc335fb36be46a17307dcfe536a3494644",
		"0x4df91e173a6cdc74efef6fc72bb5df1e8a8d7582",
		"0x67f21be69a16c314a0b7da537309b2f3addde031",
		"0x939263eafe57038a072cb4edd6b25dd81a8a6c56",
		"0x984e2abb41a6684e5e213ab61ad4c6c830585df9",
		"0xa683b47e447de6c8a007d9e294e87b6db333eb18",
		"0xe3dc822d77f8ca7ac74c30b0dffea9fcdcaaa321",
	}},
	// From Send's sendapp repository.
	{"Send", []string{
		"0x592e1224d203be4214b15e205f6081fbbacfcd2d",
		"0x8a77ae0c07047c5b307b2319a8f4bd9d3604ddd8",
	}},
}

// pimlicoBundlers has the keys that Pimlico lists as its own in its 4337-stats repository, as of June 2026.
//
//go:embed bundlers_pimlico.txt
var pimlicoBundlers string

func vendorLabels() []Label {
	var list []Label
	for _, paymasters := range vendorPaymasters {
		for _, address := range paymasters.addresses {
			vendor := paymasters.vendor
			list = append(list, Label{common.HexToAddress(address), vendor, "paymaster", "", vendor})
		}
	}
	// A search lists shorter names first, so the vendor's paymasters come before its many bundlers.
	for address := range strings.FieldsSeq(pimlicoBundlers) {
		list = append(list, Label{common.HexToAddress(address), "Pimlico bundler", "bundler", "", "Pimlico"})
	}
	return list
}
