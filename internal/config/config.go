// Package config reads the settings. Each is a flag, an OPSCOPE_… variable and
// a key of the YAML file, and they win in that order.
package config

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/spf13/pflag"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/erc4337/calls"
	"github.com/opscope/opscope/internal/queue/kafka"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

// Config is all settings.
type Config struct {
	File                            string
	Stamp                           string // of the file, when it was read
	Data                            string
	ClickHouse                      string
	ClickHouseCA, ClickHouseCluster string
	Kafka                           kafka.Options
	ABIs, Labels, Prices            []string
	Watched                         []common.Address
	Projects                        []Project
	Channels                        Channels
	Streams                         []Stream
	Gate                            Gate
	Heartbeat                       string
	WatchInterval, MaxLag           time.Duration
	WriteInterval                   time.Duration
	AccountCalls                    []calls.Layout
	SQLHTTPPort, SQLNativePort      uint16
	SQLMegabytes                    uint32
	KeepRaw                         bool
	Keep, KeepRawFor                time.Duration // 0: for ever
	LogFormat                       string
	Access                          Access
	Names                           Names
	SQLPage                         SQLPage
	Listen                          string
	Once                            bool
	Nodes                           []Node

	// The flags, grouped by the roles that need them.
	GeneralFlags, RunFlags, DatabaseFlags, KafkaFlags *pflag.FlagSet
	IngestFlags, DecodeFlags, KeepFlags, WatchFlags   *pflag.FlagSet
	ListenFlags, APIFlags, GateFlags                  *pflag.FlagSet

	defaults    Chain
	chains      map[uint64]Chain
	urls        []string
	callsPerDay uint64
	policies    []Policy
	// keptProjects are the stored ones, where the settings leave them out.
	keptProjects []Project
	keysInFile   map[string]string // each with a text that stands for its value
}

// Node is an endpoint, and the chain that it must serve (0 for any).
type Node struct {
	rpc.Endpoint
	ChainID uint64
}

// Chain is the settings that may differ between chains.
type Chain struct {
	Scope             segment.Scope
	FromBlock         Start
	MonthlyCaps       bool // the default start is then before the month begins
	ToBlock           *uint64
	Confirmations     uint64
	PollInterval      time.Duration // 0: by the kind of chain
	Workers           int
	RefetchAfter      time.Duration
	Watched           []common.Address // observed from the start, used or not
	onlyMine          bool
	WalletLookups     *float64 // a second; nil: by the kind of chain
	TokenLookups      *float64
	TokenFeeds        map[common.Address]common.Address // by token
	ReconcileInterval time.Duration
	PriceFeed         *common.Address // nil: the chain's well-known one; zero: none
	// Refetch, if set, is all that is fetched, whether or not it is stored.
	Refetch     []Refetch
	Development *bool // nil: by the chain's id and node
	// Portal is the URL of an SQD Portal's dataset, from which final history is read.
	Portal, PortalKey string
}

// Refetch is a range to repair.
type Refetch struct {
	coverage.Range
	FromReceipts bool
	// OnlyLacking says that what is stored is right, and only what it lacks is asked for.
	OnlyLacking bool
	// Deposit, if set, is asked for its balance again at both ends of the range.
	Deposit *segment.Deposit
}

// DefaultChain returns the settings of a chain for which none are given.
func DefaultChain() Chain {
	chain := Chain{Workers: 6, RefetchAfter: 2 * time.Minute, ReconcileInterval: 5 * time.Minute}
	for _, entryPoint := range contracts.CanonicalEntryPoints() {
		chain.addEntryPoint(entryPoint)
	}
	return chain
}

func (c *Chain) addEntryPoint(entryPoint contracts.EntryPoint) {
	entry := segment.EntryPoint{Address: entryPoint.Address, Version: string(entryPoint.Version)}
	added := segment.Scope{EntryPoints: []segment.EntryPoint{entry}}
	c.Scope = added.Union(c.Scope)
}

// New returns the defaults, with flags that change them.
func New() *Config {
	c := &Config{defaults: DefaultChain(), chains: map[uint64]Chain{}, keysInFile: map[string]string{}}

	c.GeneralFlags = newFlagSet()
	c.GeneralFlags.StringVar(&c.File, "config", "",
		"read settings from this YAML `file`; flags and variables win over it")
	c.GeneralFlags.StringVar(&c.LogFormat, "log-format", "text", "write the log as text or json")

	c.DatabaseFlags = newFlagSet()
	c.DatabaseFlags.StringVar(&c.Data, "data", "opscope-data", "`folder` of the embedded ClickHouse server")
	c.DatabaseFlags.Uint16Var(&c.SQLHTTPPort, "sql-http-port", 0,
		"HTTP `port` of the embedded server (default: the last one, or any free one)")
	c.DatabaseFlags.Uint16Var(&c.SQLNativePort, "sql-native-port", 0,
		"native `port` of the embedded server (default: the last one, or any free one)")
	c.DatabaseFlags.Uint32Var(&c.SQLMegabytes, "sql-memory", 2048,
		"`megabytes` of the embedded server's memory that all analysts' queries together may use")
	c.DatabaseFlags.StringVar(&c.ClickHouse, "clickhouse", "",
		"use an outside server: clickhouse://user:password@host:9000/database")
	c.DatabaseFlags.StringVar(&c.ClickHouseCA, "clickhouse-ca", "",
		"connect by TLS, and trust the certificates in this PEM `file`")
	c.DatabaseFlags.StringVar(&c.ClickHouseCluster, "clickhouse-cluster", "",
		"create the database on this `cluster`, with replicated tables")

	c.DecodeFlags = newFlagSet()
	c.DecodeFlags.BoolVar(&c.KeepRaw, "keep-raw", true,
		"also store raw blocks, so that redecode can work without a node")

	c.DecodeFlags.StringArrayVar(&c.ABIs, "abis", nil,
		"`folder` of your contracts' ABIs or build artifacts; may be repeated")

	c.WatchFlags = newFlagSet()
	c.WatchFlags.StringArrayVar(&c.Labels, "labels", nil,
		"CSV `file` of names for addresses, a clone of BundleBear, or none; may be repeated (default: the stored ones)")
	c.WatchFlags.StringArrayVar(&c.Prices, "prices", nil,
		"CSV `file` of US dollar prices, as FILE for ETH, COIN=FILE or CHAIN:TOKEN=FILE, or none; "+
			"may be repeated (default: the stored ones)")
	c.WatchFlags.Var(orNone(addresses(&c.Watched)), "watch",
		"watch this paymaster, with default alerts, or none; may be repeated (default: the stored ones)")
	c.Channels.addFlags(c.WatchFlags)
	c.WatchFlags.StringVar(&c.Heartbeat, "heartbeat", "",
		"call this `URL` each time that all alert checks have run; better given as OPSCOPE_HEARTBEAT")
	c.WatchFlags.DurationVar(&c.WatchInterval, "watch-interval", 10*time.Second, "how often alerts are checked")
	c.WatchFlags.DurationVar(&c.MaxLag, "max-lag", 5*time.Minute,
		"alert, and refuse at the gate, when a chain's index is this far behind; 0 for no alert")

	c.KafkaFlags = kafkaFlags(&c.Kafka)
	c.KeepFlags = c.keepFlags()
	c.GateFlags = c.gateFlags()
	c.GateFlags.AddFlag(c.WatchFlags.Lookup("max-lag"))
	c.GateFlags.AddFlag(c.WatchFlags.Lookup("watch"))

	c.RunFlags = newFlagSet()
	c.RunFlags.DurationVar(&c.WriteInterval, "write-interval", 2*time.Second,
		"the least time between two writes of new blocks; 0s stores each at once")

	c.IngestFlags = newFlagSet()
	c.IngestFlags.StringArrayVar(&c.urls, "rpc", nil, "a node's `URL`; repeat it for more chains, or for fallbacks")
	c.IngestFlags.Var(plain(&c.callsPerDay, "calls", parseBlock), "calls-per-day",
		"the most calls to each provider, spread evenly over the day (default: no limit)")
	c.IngestFlags.BoolVar(&c.Once, "once", false,
		"index up to the newest block, or --to-block, and then exit; starts no HTTP server")
	c.IngestFlags.AddFlagSet(c.defaults.flags())
	c.IngestFlags.AddFlag(c.WatchFlags.Lookup("watch"))

	c.APIFlags = newFlagSet()
	c.APIFlags.StringArrayVar(&c.Access.Origins, "allow-origin", nil,
		"let web pages of this `origin` call the API; may be repeated")
	c.APIFlags.Float64Var(&c.Access.Rate, "rate-limit", 100,
		"API requests allowed a second for each key or IP address; 0 for no limit")
	c.APIFlags.StringArrayVar(&c.Access.SQLKeys, "sql-key", nil,
		"a `key` that opens the SQL page and the API; may be repeated, and is better given as OPSCOPE_SQL_KEY")
	c.SQLPage.addFlags(c.APIFlags)
	c.Names.addFlags(c.APIFlags)

	c.ListenFlags = newFlagSet()
	c.ListenFlags.StringArrayVar(&c.Access.Keys, "api-key", nil,
		"require this `key` for the API and /metrics; may be repeated, and is better given as OPSCOPE_API_KEY")
	c.ListenFlags.StringArrayVar(&c.Access.Hosts, "allow-host", nil,
		"answer only to this host `name`, localhost and IP addresses; may be repeated")
	c.ListenFlags.StringVar(&c.Listen, "listen", "127.0.0.1:8080", "`address` of the HTTP server")
	return c
}

func kafkaFlags(o *kafka.Options) *pflag.FlagSet {
	flags := newFlagSet()
	flags.StringSliceVar(&o.Brokers, "kafka", nil, "pass data through these Kafka `brokers`: host:port,…")
	flags.StringVar(&o.Prefix, "kafka-prefix", "opscope", "`prefix` of the topics and consumer groups")
	flags.IntVar(&o.Partitions, "kafka-partitions", 12, "partitions of a new topic")
	flags.IntVar(&o.Replication, "kafka-replication", 0, "replicas of a new topic (default: the broker's)")
	flags.DurationVar(&o.SessionTimeout, "kafka-session-timeout", 15*time.Second,
		"how long Kafka waits for a silent process before it gives its partitions to another")
	flags.BoolVar(&o.TLS, "kafka-tls", false, "connect to Kafka by TLS")
	flags.StringVar(&o.CAFile, "kafka-ca", "", "trust the certificates in this PEM `file`")
	flags.StringVar(&o.CertFile, "kafka-cert", "", "client certificate `file`")
	flags.StringVar(&o.KeyFile, "kafka-key", "", "client key `file`")
	flags.StringVar(&o.SASL, "kafka-sasl", "",
		"`mechanism`: plain, scram-sha-256, scram-sha-512, oauthbearer or aws-msk-iam")
	flags.StringVar(&o.User, "kafka-user", "", "SASL user, or OAuth client ID")
	flags.StringVar(&o.Password, "kafka-password", "",
		"SASL password, or OAuth client secret; better given as OPSCOPE_KAFKA_PASSWORD")
	flags.StringVar(&o.TokenURL, "kafka-token-url", "", "`URL` that gives the tokens for oauthbearer")
	flags.StringSliceVar(&o.Scopes, "kafka-scopes", nil, "OAuth `scopes` to ask for")
	flags.StringSliceVar(&o.Extensions, "kafka-extensions", nil, "SASL `extensions` for oauthbearer: name=value,…")
	return flags
}

func (c *Config) allFlags() *pflag.FlagSet {
	all := newFlagSet()
	groups := []*pflag.FlagSet{
		c.GeneralFlags, c.APIFlags, c.WatchFlags, c.DatabaseFlags,
		c.IngestFlags, c.DecodeFlags, c.KafkaFlags, c.ListenFlags, c.KeepFlags, c.RunFlags, c.GateFlags,
	}
	for _, group := range groups {
		all.AddFlagSet(group)
	}
	return all
}

func newFlagSet() *pflag.FlagSet {
	flags := pflag.NewFlagSet("", pflag.ContinueOnError)
	flags.SortFlags = false
	return flags
}

func (c *Chain) flags() *pflag.FlagSet {
	flags := newFlagSet()
	flags.Var(&c.FromBlock, "from-block",
		"first block: a number, earliest, a date or an age such as 7d "+
			"(default: 24 hours back, or the whole month under a monthly cap, then where it left off)")
	flags.StringVar(&c.Portal, "portal", c.Portal, "read final history from this `URL` of an SQD Portal's dataset")
	flags.StringVar(&c.PortalKey, "portal-key", c.PortalKey,
		"the portal's `key`, if it needs one; better given as OPSCOPE_PORTAL_KEY")
	flags.Var(optional(&c.ToBlock, "block", parseBlock), "to-block", "last block to index")
	flags.Var(each("version=address", func(text string) error {
		entryPoint, err := contracts.ParseEntryPoint(text)
		c.addEntryPoint(entryPoint)
		return err
	}), "entry-point", "a further EntryPoint, as in 0.7=0x…; may be repeated")
	flags.BoolVar(&c.Scope.RevertedBundles, "reverted-bundles", c.Scope.RevertedBundles,
		"also read whole blocks, to find bundles that reverted")
	flags.BoolVar(&c.Scope.Authorizations, "authorizations", c.Scope.Authorizations,
		"also read whole blocks, to find every EIP-7702 authorization")
	flags.BoolVar(&c.Scope.Safes, "safes", c.Scope.Safes,
		"also follow every Safe's set-up, owners, modules and executions outside operations")
	flags.Var(addresses(&c.Scope.Contracts), "paymaster-logs",
		"also store this paymaster's logs outside bundles; may be repeated")
	flags.BoolVar(&c.onlyMine, "only-mine", c.onlyMine,
		"index only the operations and deposits of the paymasters given with --watch or --paymaster-logs, "+
			"and the deployments by the projects' factories")
	flags.Var(optional(&c.WalletLookups, "float64", parseRate), "wallet-lookups",
		"how many wallets a second to look up on chain when their deployment was not indexed; 0 for none "+
			"(default: wallets and tokens share 300 calls, and then one in 10s; 1 on a development chain)")
	flags.Var(optional(&c.PriceFeed, "address", orOff(parseAddress)), "price-feed",
		"Chainlink feed of the coin's US dollar price, or off (default: the last run's, or the chain's well-known one)")
	flags.Var(optional(&c.TokenLookups, "float64", parseRate), "token-lookups",
		"how many tokens a second to ask for their symbol, name and decimals; 0 for none "+
			"(default: within the calls that they share with wallets; 5 on a development chain)")
	flags.Var(each("token=feed", c.addTokenFeed), "token-feed",
		"Chainlink feed of a token's US dollar price, as in 0x…=0x…; may be repeated")
	flags.Uint64Var(&c.Confirmations, "confirmations", c.Confirmations, "stay this many `blocks` behind the newest")
	flags.DurationVar(&c.PollInterval, "poll-interval", c.PollInterval,
		"how often to ask for new blocks (default: about every 3s, or 10s with --only-mine)")
	flags.IntVar(&c.Workers, "workers", c.Workers, "how many block ranges of one chain are fetched at once")
	flags.DurationVar(&c.RefetchAfter, "refetch-after", c.RefetchAfter,
		"take blocks as lost, and fetch them again, once data sent this much later has reached the database")
	flags.DurationVar(&c.ReconcileInterval, "reconcile-interval", c.ReconcileInterval,
		"how often the deposits in use are compared with the EntryPoint's own balance")
	development := flags.VarPF(optional(&c.Development, "bool", parseBool), "development", "",
		"treat the chain as a local one, whose rows are deleted if it is reset (default: by chain id and node)")
	development.NoOptDefVal = "true"
	return flags
}

// Chain returns one chain's settings.
func (c *Config) Chain(id uint64) Chain {
	chain, ok := c.chains[id]
	if !ok {
		chain = c.defaults
	}
	chain.Watched = c.Watched
	var factories []common.Address
	var caps []Cap
	for _, project := range c.AllProjects() {
		factories = append(factories, project.Factories...)
		caps = append(caps, project.Caps...)
	}
	for _, policy := range c.Policies(id) {
		caps = append(caps, policy.Caps...)
	}
	chain.MonthlyCaps = slices.ContainsFunc(caps, func(limit Cap) bool { return limit.Per == "month" })
	if chain.onlyMine {
		chain.Scope.Paymasters = segment.Sorted(c.Watched, chain.Scope.Contracts)
		chain.Scope.Factories = segment.Sorted(factories)
	}
	return chain
}

func (c *Chain) check() error {
	switch {
	case c.FromBlock.Number != nil && c.ToBlock != nil && *c.FromBlock.Number > *c.ToBlock:
		return fmt.Errorf("--from-block %d is after --to-block %d: swap them", *c.FromBlock.Number, *c.ToBlock)
	case c.Workers < 1 || c.Workers > 64:
		return errors.New("--workers must be from 1 to 64")
	case c.PollInterval < 0 || c.RefetchAfter < time.Second || c.ReconcileInterval < time.Second:
		return errors.New("--poll-interval must be positive, and --refetch-after and --reconcile-interval at least 1s")
	case c.Portal != "" && !isWebURL(c.Portal):
		return errors.New("--portal must be a dataset's URL, such as https://portal.sqd.dev/datasets/base-mainnet")
	case c.Confirmations > maxBlock:
		return errors.New("--confirmations is beyond any chain's length")
	}
	return nil
}
