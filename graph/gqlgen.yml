schema:
  - schema/*.graphqls
exec:
  filename: internal/exec/exec_gen.go
  package: exec
  worker_limit: 8
model:
  filename: internal/model/models_gen.go
  package: model
skip_mod_tidy: true
skip_validation: true
omit_root_models: true
omit_gqlgen_version_in_file_notice: true
models:
  Address: { model: github.com/opscope/opscope/graph/internal/model.Address }
  BigInt: { model: github.com/opscope/opscope/graph/internal/model.BigInt }
  Bytes: { model: github.com/99designs/gqlgen/graphql.String }
  ChainID: { model: github.com/opscope/opscope/graph/internal/model.Long }
  Hash: { model: github.com/opscope/opscope/graph/internal/model.Hash }
  Long: { model: github.com/opscope/opscope/graph/internal/model.Long }
  Time: { model: github.com/opscope/opscope/graph/internal/model.Time }
  Deposit:
    model: github.com/opscope/opscope/internal/ledger.Deposit
    fields:
      burnLastHour: { fieldName: BurnHour }
      burnLastDay: { fieldName: BurnDay }
      burnLastWeek: { fieldName: BurnWeek }
      entryPointVersion: { resolver: true }
      note: { resolver: true }
      topUp: { resolver: true }
  Drift:
    model: github.com/opscope/opscope/internal/store/depositstore.Drift
    fields:
      fromBlock: { fieldName: From }
      toBlock: { fieldName: To }
  Statement: { model: github.com/opscope/opscope/internal/statement.Statement }
  StatementLine: { model: github.com/opscope/opscope/internal/statement.Line }
  Bill: { model: github.com/opscope/opscope/internal/statement.Statement }
  BillLine: { model: github.com/opscope/opscope/internal/statement.Line }
  LineDifference: { model: github.com/opscope/opscope/internal/statement.Difference }
  Closing: { model: github.com/opscope/opscope/internal/store/billstore.Event }
  VerdictCount: { model: github.com/opscope/opscope/internal/store/gatestore.Count }
  OperationFilter:
    extraFields: { OfKey: { type: "*string" } }
  StatementToken: { model: github.com/opscope/opscope/internal/statement.Token }
  StatementDeposit: { model: github.com/opscope/opscope/internal/statement.Deposit }
  Wallet:
    fields: { operations: { resolver: true }, names: { resolver: true } }
  Paymaster:
    fields: { operations: { resolver: true } }
  Factory:
    fields: { operations: { resolver: true } }
  Bundler:
    fields: { operations: { resolver: true } }
  App:
    fields: { operations: { resolver: true } }
  Change:
    extraFields:
      Reached: { type: github.com/opscope/opscope/graph/internal/model.Reached }
    fields: { cursor: { resolver: true } }
  ContractEvent:
    extraFields: { UserOpHash: { type: string, overrideTags: 'json:"userOpHash"' } }
