package decode

import (
	"bytes"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"
	"github.com/holiman/uint256"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/erc4337/abiword"
	"github.com/opscope/opscope/internal/segment"
)

func topic(signature string) common.Hash { return crypto.Keccak256Hash([]byte(signature)) }

var (
	transfer       = topic("Transfer(address,address,uint256)")
	wrap           = topic("Deposit(address,uint256)")
	unwrap         = topic("Withdrawal(address,uint256)")
	approval       = topic("Approval(address,address,uint256)")
	transferSingle = topic("TransferSingle(address,address,address,uint256,uint256)")
	transferBatch  = topic("TransferBatch(address,address,address,uint256[],uint256[])")
)

// appendWrap adds a wrap of the coin as a mint, and an unwrap as a burn, since WETH9 logs no Transfer for them.
// Other code does, in the log before. logs end with the one to be read.
func appendWrap(transfers []segment.Transfer, logs []*segment.Log) []segment.Transfer {
	log := logs[len(logs)-1]
	move := segment.Transfer{LogIndex: log.Index, Standard: "erc20", Token: log.Address}
	switch {
	case log.Is(wrap, 2) && len(log.Data) == 32:
		move.To = log.TopicAddress(1)
	case log.Is(unwrap, 2) && len(log.Data) == 32:
		move.From = log.TopicAddress(1)
	default:
		return transfers
	}
	move.Amount = abiword.New(log.Data).Amount(0)
	if len(logs) > 1 {
		before := logs[len(logs)-2]
		if before.Address == log.Address && before.Is(transfer, 3) && bytes.Equal(before.Data, log.Data) &&
			before.TopicAddress(1) == move.From && before.TopicAddress(2) == move.To {
			return transfers
		}
	}
	return append(transfers, move)
}

// appendTransfers adds what a log says was moved. Any contract can say so.
func appendTransfers(chain *contracts.Chain, transfers []segment.Transfer, log *segment.Log) []segment.Transfer {
	add := func(standard string, from int, id *uint256.Int, amount uint256.Int) {
		transfers = append(transfers, segment.Transfer{
			LogIndex: log.Index,
			Standard: standard,
			Token:    log.Address,
			From:     log.TopicAddress(from),
			To:       log.TopicAddress(from + 1),
			ID:       id,
			Amount:   amount,
		})
	}
	switch {
	case chain.LogsCoin(log.Address):
	case log.Is(transfer, 3) && len(log.Data) == 32:
		add("erc20", 1, nil, abiword.New(log.Data).Amount(0))
	case log.Is(transfer, 4):
		add("erc721", 1, new(uint256.Int).SetBytes32(log.Topics[3][:]), uint256.Int{1})
	case log.Is(transferSingle, 4) && len(log.Data) == 64:
		data := abiword.New(log.Data)
		add("erc1155", 2, new(data.Amount(0)), data.Amount(1))
	case log.Is(transferBatch, 4):
		data := abiword.New(log.Data)
		ids, count := data.Array(0)
		amounts, amountCount := data.Array(1)
		if count == amountCount {
			for i := range count {
				add("erc1155", 2, new(ids.Amount(i)), amounts.Amount(i))
			}
		}
	}
	return transfers
}

// creations are the events in which deployers name a new contract, in their first argument.
var creations = map[common.Hash]bool{
	topic("ContractCreation(address,bytes32)"):             true, // CreateX
	topic("ContractCreation(address)"):                     true, // CreateX, Safe's CreateCall
	topic("ProxyCreation(address,address)"):                true, // Safe's proxy factory
	topic("Create3ProxyContractCreation(address,bytes32)"): true, // CreateX
}

func createdContract(log *segment.Log) (common.Address, bool) {
	switch {
	case len(log.Topics) == 0 || !creations[log.Topics[0]]:
		return common.Address{}, false
	case len(log.Topics) > 1:
		return log.TopicAddress(1), true
	}
	data := abiword.New(log.Data)
	return data.Address(0), data.OK()
}
