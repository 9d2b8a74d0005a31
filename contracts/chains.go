package contracts

import "fmt"

// Chain is what is known of a network beside its id.
type Chain struct {
	ID       uint64
	Name     string
	Coin     string // the native coin's symbol
	Explorer string // a block explorer's base URL, if there is one
	Testnet  bool
}

// ChainByID returns a well-known chain.
func ChainByID(id uint64) (Chain, bool) {
	for _, chain := range chains {
		if chain.ID == id {
			return chain, true
		}
	}
	return Chain{ID: id}, false
}

// ChainName is a chain's name, or its id if it is not well known.
func ChainName(id uint64) string {
	if chain, known := ChainByID(id); known {
		return chain.Name
	}
	return fmt.Sprintf("Chain %d", id)
}

// Chains returns all well-known chains.
func Chains() []Chain { return append([]Chain(nil), chains...) }

var chains = []Chain{
	{1, "Ethereum", "ETH", "https://etherscan.io", false},
	{10, "OP Mainnet", "ETH", "https://optimistic.etherscan.io", false},
	{56, "BNB Smart Chain", "BNB", "https://bscscan.com", false},
	{97, "BNB Smart Chain Testnet", "tBNB", "https://testnet.bscscan.com", true},
	{100, "Gnosis", "XDAI", "https://gnosisscan.io", false},
	{130, "Unichain", "ETH", "https://uniscan.xyz", false},
	{137, "Polygon", "POL", "https://polygonscan.com", false},
	{143, "Monad", "MON", "https://monadscan.com", false},
	{146, "Sonic", "S", "https://sonicscan.org", false},
	{204, "opBNB", "BNB", "https://opbnb.bscscan.com", false},
	{252, "Fraxtal", "FRAX", "https://fraxscan.com", false},
	{480, "World Chain", "ETH", "https://worldscan.org", false},
	{1135, "Lisk", "ETH", "https://blockscout.lisk.com", false},
	{1868, "Soneium", "ETH", "https://soneium.blockscout.com", false},
	{4801, "World Chain Sepolia", "ETH", "https://sepolia.worldscan.org", true},
	{5000, "Mantle", "MNT", "https://mantlescan.xyz", false},
	{7560, "Cyber", "ETH", "https://cyberscan.co", false},
	{8453, "Base", "ETH", "https://basescan.org", false},
	{9745, "Plasma", "XPL", "https://plasmascan.to", false},
	{10200, "Gnosis Chiado", "XDAI", "https://blockscout.chiadochain.net", true},
	{33139, "ApeChain", "APE", "https://apescan.io", false},
	{34443, "Mode", "ETH", "https://modescan.io", false},
	{42161, "Arbitrum One", "ETH", "https://arbiscan.io", false},
	{42170, "Arbitrum Nova", "ETH", "https://nova.arbiscan.io", false},
	{42220, "Celo", "CELO", "https://celoscan.io", false},
	{43113, "Avalanche Fuji", "AVAX", "https://testnet.snowtrace.io", true},
	{43114, "Avalanche", "AVAX", "https://snowtrace.io", false},
	{57073, "Ink", "ETH", "https://explorer.inkonchain.com", false},
	{59141, "Linea Sepolia", "ETH", "https://sepolia.lineascan.build", true},
	{59144, "Linea", "ETH", "https://lineascan.build", false},
	{80002, "Polygon Amoy", "POL", "https://amoy.polygonscan.com", true},
	{80094, "Berachain", "BERA", "https://berascan.com", false},
	{81457, "Blast", "ETH", "https://blastscan.io", false},
	{84532, "Base Sepolia", "ETH", "https://sepolia.basescan.org", true},
	{421614, "Arbitrum Sepolia", "ETH", "https://sepolia.arbiscan.io", true},
	{534351, "Scroll Sepolia", "ETH", "https://sepolia.scrollscan.com", true},
	{534352, "Scroll", "ETH", "https://scrollscan.com", false},
	{7777777, "Zora", "ETH", "https://explorer.zora.energy", false},
	{11155111, "Sepolia", "ETH", "https://sepolia.etherscan.io", true},
	{11155420, "OP Sepolia", "ETH", "https://optimism-sepolia.blockscout.com", true},
	{994873017, "Lumia Prism", "LUMIA", "https://explorer.lumia.org", false},
	{2030232745, "Lumia Beam Testnet", "LUMIA", "https://beam-explorer.lumia.org", true},
	{1337, "Local 1337", "ETH", "", true},
	{31337, "Local 31337", "ETH", "", true},
	{31338, "Local 31338", "ETH", "", true},
}

// CoinDecimals is how many decimal places a coin has in the amounts of a chain's EntryPoint: its charges,
// deposits and stakes. It is 18, except on Hedera's networks.
func CoinDecimals(id uint64) int {
	if id >= 295 && id <= 298 {
		return 8
	}
	return 18
}

// PrivateNetwork is the id of Ganache, and also of many private networks that are in real use.
const PrivateNetwork = 1337

// Local reports whether id is one that development nodes use by default.
func Local(id uint64) bool { return id == 1337 || id == 31337 || id == 31338 }
