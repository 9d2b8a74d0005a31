# Settings for `opscope run --config opscope.yaml`. A flag or an OPSCOPE_… variable wins over its key.
# To turn a key on, remove the # right before it. Values are the defaults, unless a comment says "e.g.".
# ${NAME} is filled in from the environment, which keeps secrets out of this file.

# Nodes. Each is asked for its chain id, and those of one chain share the work.
rpc:
  - ${NODE_URL:-http://127.0.0.1:8545}
#calls_per_day: 100000    # e.g.; a budget for each provider
#once: false              # exit when all up to the head is stored

# What is indexed. Each of these may also be set for one chain, under `chains`.
#from_block: 7d           # e.g.; a number, earliest, a UTC date or an age. Left out: 24 hours back
#to_block: 40000000       # e.g.; left out: follow the head
#confirmations: 0         # blocks to stay behind the head
#poll_interval: 1s        # e.g.; left out: about 3s, or 10s with only_mine
#workers: 6               # ranges fetched at once
#reverted_bundles: false  # read whole blocks too, to find bundles that reverted
#authorizations: false    # read whole blocks too, to find every EIP-7702 authorization
#safes: false             # follow what every Safe does outside operations
#only_mine: false         # index only the paymasters that this file names
#wallet_lookups: 1        # e.g.; wallets a second to look up. Left out: a call in ten seconds
#entry_point: [0.7=0x1111111111111111111111111111111111111111]  # e.g.; beside the canonical ones
#paymaster_logs: [0x2222222222222222222222222222222222222222]   # e.g.; store their logs outside bundles too
#token_lookups: 5         # e.g.; tokens a second to look up. Left out: they share those calls
#price_feed: off          # e.g.; or a Chainlink feed's address. Left out: the well-known one
#token_feed: [0x7777777777777777777777777777777777777777=0x8888888888888888888888888888888888888888]  # e.g.; TOKEN=FEED
#portal: https://portal.sqd.dev/datasets/ethereum-mainnet       # e.g.; final history of one chain
#portal_key: ${PORTAL_KEY:-}
#refetch_after: 2m        # a range counts as lost when one sent this much later is stored
#reconcile_interval: 5m   # how often deposits are compared with the EntryPoint's own balance
#development: false       # e.g.; true lets a reset of the chain delete its rows. Left out: by chain id and node

# One chain's own settings and providers, e.g.:
#chains:
#  - id: 8453
#    from_block: 2026-01-01
#    portal: https://portal.sqd.dev/datasets/base-mainnet
#    rpc:
#      - https://node.example/${NODE_KEY}
#      - url: https://other.example
#        headers: {Authorization: "Bearer ${OTHER_KEY}"}
#        rate: 25         # calls a second
#        calls_per_day: 500000
#        weights: {call: 80, eth_getBlockReceipts: 1000, megabyte: 0.1}
#        concurrency: 16  # requests at once
#        timeout: 20s

# Storage: the embedded server in a folder, or an outside one.
#data: opscope-data
#sql_http_port: 8123      # e.g.; fixed ports of the embedded server, for SQL clients
#sql_native_port: 9000
#sql_memory: 2048        # megabytes for all analysts' queries on the embedded server
#write_interval: 2s      # the least time between two writes of new blocks
#clickhouse: clickhouse://opscope:${CLICKHOUSE_PASSWORD}@db.example:9000/opscope  # e.g.
#clickhouse_ca: ca.pem    # e.g.; connect by TLS
#clickhouse_cluster: main  # e.g.; create replicated tables
#keep: 90d                # drop older operations; totals and deposits stay
#keep_raw_for: 14d        # drop what `opscope redecode` needs sooner
#keep_raw: true           # store what `opscope redecode` needs

# The dashboard, GraphQL and metrics. Set a key before you listen beyond loopback.
#listen: 127.0.0.1:8080
#api_key: ["${API_KEY}"]              # e.g.
#allow_origin: [https://app.example]  # e.g.; pages that may ask
#allow_host: [opscope.example]        # e.g.; the only names to answer to
#sql_key: ["${SQL_KEY}"]              # e.g.; opens the SQL page, which no api_key does
#sql_page: true                       # false turns it off for all
#sql_clickhouse: clickhouse://analyst:${CLICKHOUSE_PASSWORD}@db.example:9000/opscope  # e.g.; its read-only user
#rate_limit: 100                      # requests a second for each key or address
#log_format: text                     # or json

# Where wallets' names are looked up, e.g.:
#ens_rpc: https://ethereum.example/${NODE_KEY}
#basenames_rpc: https://base.example/${NODE_KEY}
#d3_dns: https://dns.example/dns-query
#d3_network: ETH

# Your own files, e.g.:
#labels: [labels.csv]     # names for addresses
#prices: [eth.csv, POL=polygon.csv]
#abis: [abis]             # folders of ABIs or build artifacts
#account_calls:           # where your wallet's method keeps the call that it makes
#  - method: "send(address to, uint256 amount, bytes data)"
#    target: to
#    value: amount
#    data: data

# Paymasters with every alert at its default, e.g.:
#watch: [0x2222222222222222222222222222222222222222]

# Paymasters with a policy, e.g. as below. Amounts are coins, or "500 gwei". The gate enforces the caps.
#paymasters:
#  - address: 0x3333333333333333333333333333333333333333
#    chain_id: 8453       # left out: every chain
#    min_balance: 0.5
#    min_runway: 3d       # this and the next four may be off
#    burn_spike: 5        # the last hour's spend, against that of the 23 before
#    wallet_share: 50%    # of the last hour's spend
#    failure_rate: 25%    # of the last hour's operations
#    wallet_surge: 5      # the last hour's new wallets, against those of the 23 before
#    cap_per_operation: 0.0005
#    cap_per_wallet_day: 0.002
#    cap_per_day: 0.25
#    cap_per_month: [5, $15000, 100000 operations]
#    allowed_contracts: [0x4444444444444444444444444444444444444444]
#    cap_new_wallets_per_hour: 100
#    denied_wallets: denied.csv  # or a list
#    gate_is_only_signer: true   # alert on operations that the gate never allowed
#  - address: 0x9999999999999999999999999999999999999999
#    cap_per_day_across_chains: $200
#    cap_per_month_across_chains: $4000

# A paymaster's customers. The one with the strongest evidence has the operation, and the rest is "other".
#projects:
#  - name: game
#    since: 2026-11-01
#    until: 2028-01-01    # the day after its last
#    markup: 10%
#    paymaster_data: {offset: 12, bytes: 0x0001}
#    api_keys: ["${GAME_KEY}"]
#    contracts: [0x4444444444444444444444444444444444444444]
#    cap_per_day: $50
#    cap_per_day_across_chains: $80
#    cap_per_month_across_chains: $1000
#  - name: shop
#    wallets: [0x5555555555555555555555555555555555555555]
#    factories: [0x6666666666666666666666666666666666666666]
#    builder_codes: [bc_shop]
#    cap_per_operation: $1
#    cap_per_wallet_day: 20 operations
#    cap_per_month: $500
#    cap_new_wallets_per_hour: 20
#    denied_wallets: [0x7777777777777777777777777777777777777777]

# The gate, which a signer or a vendor asks before it sponsors. A key or a secret turns it on.
#gate_key: ["${GATE_KEY}"]                   # e.g.
#gate_pimlico_secret: ["${PIMLICO_SECRET}"]  # e.g.
#gate_mode: enforce       # or observe
#gate_validity: 15m       # of the paymaster's signatures
#gate_if_unsure: refuse   # or allow

# Where alerts go. `opscope alerts test --config opscope.yaml` sends a sample.
#slack: ${SLACK_URL}
#discord: ${DISCORD_URL}
#webhook: https://alerts.example/opscope  # e.g.
#webhook_secret: ${WEBHOOK_SECRET}
#pagerduty: ${PAGERDUTY_KEY}
#pagerduty_url: https://events.eu.pagerduty.com/v2/enqueue  # e.g.; left out: the US region's
#telegram: ${TELEGRAM_TOKEN}
#telegram_chat: -1009876543210           # e.g.
#telegram_url: https://telegram.example  # e.g.; your own Bot API server
#email: [team@example.com]               # e.g.
#email_from: opscope@example.com         # e.g.
#smtp: ${SMTP_URL}
#heartbeat: https://monitor.example/ping  # e.g.; called after each sound round of checks
#public_url: https://opscope.example  # e.g.; alerts then link to the dashboard
#alert_repeat: 1h         # of a critical alert that stays open
#channels:                # more of them, with any of the keys above and with limits, e.g.
#  - name: on-call
#    pagerduty: ${PAGERDUTY_KEY}
#    severity: critical
#  - telegram: ${TELEGRAM_TOKEN}
#    telegram_chat: -1001234567890
#    paymasters: [0x2222222222222222222222222222222222222222]
#  - email: [ops@example.com]
#    email_from: opscope@example.com
#    smtp: ${SMTP_URL}    # smtp://user:password@host:587
#watch_interval: 10s
#max_lag: 5m              # alert when a chain's index is this far behind

# Post every operation and retraction to your server, e.g.:
#streams:
#  - name: backend
#    webhook: https://app.example/opscope
#    webhook_secret: ${STREAM_SECRET}
#    start: earliest
#    paymasters: [0x2222222222222222222222222222222222222222]

# Join the stages through Kafka, e.g.:
#kafka: [kafka-1.example:9092, kafka-2.example:9092]
#kafka_prefix: opscope    # of the topics and consumer groups
#kafka_partitions: 12     # of a new topic
#kafka_replication: 3     # left out: the broker's
#kafka_session_timeout: 15s
#kafka_tls: true
#kafka_ca: ca.pem
#kafka_cert: client.pem
#kafka_key: client-key.pem
#kafka_sasl: scram-sha-512
#kafka_user: opscope
#kafka_password: ${KAFKA_PASSWORD}
#kafka_token_url: https://login.example/token   # for oauthbearer, with the client as the user
#kafka_scopes: [kafka]
#kafka_extensions: [logicalCluster=lkc-abc123]
