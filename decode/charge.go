package decode

import (
	"math/big"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/holiman/uint256"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/erc4337/abiword"
	"github.com/opscope/opscope/internal/segment"
)

// payment works out what an operation's paymaster took from its sender in tokens, for gas.
type payment struct {
	chain *contracts.Chain
	op    *segment.Operation
	// logs are those of its call and of postOp, which nothing separates.
	logs []*segment.Log
	// inAdvance are the sender's payments during validation, after any deployment.
	inAdvance []segment.Transfer
	// later are the sender's moves among logs that no call asks for.
	later []segment.Transfer
	// calls are those that may have caused some of later.
	calls []segment.Call
}

// tokenCharge takes an operation's logs, of which the first validated are of validation.
// It is nil if the paymaster took nothing.
func tokenCharge(
	chain *contracts.Chain, op *segment.Operation, logs []*segment.Log, validated int,
) *segment.TokenCharge {
	if op.Paymaster == (common.Address{}) {
		return nil
	}
	isDeployment := func(log *segment.Log) bool {
		return log.Address == op.EntryPoint && log.Is(contracts.AccountDeployed, 3)
	}
	deployed := slices.IndexFunc(logs[:validated], isDeployment)
	p := payment{chain: chain, op: op, logs: logs[validated:]}
	p.inAdvance = only(p.movesIn(logs[deployed+1:validated]), p.isPayment)
	p.setCallsApart()
	sponsored := false
	for _, log := range slices.Backward(logs) {
		event, known := knownPaymasterEvent(log)
		if log.Address != op.Paymaster || !known {
			continue
		}
		if event.amount != 0 {
			return p.announced(log, event)
		}
		sponsored = sponsored || log.Topics[0] != paymentDue
	}
	if sponsored {
		return nil
	}
	p.dropCalledEmitters()
	return p.netted()
}

func (p *payment) isPayment(move segment.Transfer) bool {
	return move.From == p.op.Sender && move.To != p.op.Sender && !move.Amount.IsZero()
}

// party is the other end of one of the sender's moves.
func (p *payment) party(move segment.Transfer) common.Address {
	if move.From == p.op.Sender {
		return move.To
	}
	return move.From
}

// announced takes the figure of the paymaster's event if the transfers agree with it, and else theirs.
func (p *payment) announced(log *segment.Log, event paymasterEvent) *segment.TokenCharge {
	const paidByGuarantor = 6
	guarantorPaid := log.Topics[0] == pimlicoGuaranteed && argument(log, paidByGuarantor) != (common.Hash{})
	if argument(log, event.amount) == (common.Hash{}) || guarantorPaid {
		return nil
	}
	claimed := new(uint256.Int).SetBytes32(argument(log, event.amount).Bytes())
	var named common.Address
	if event.token != 0 {
		named = common.BytesToAddress(argument(log, event.token).Bytes())
		p.inAdvance, p.later = ofToken(p.inAdvance, named), ofToken(p.later, named)
	}
	// The paymaster moves last, so what a sender has logged before cannot pass for its token.
	tried := map[common.Address]bool{}
	for _, move := range slices.Backward(slices.Concat(p.inAdvance, p.later)) {
		if tried[move.Token] {
			continue
		}
		tried[move.Token] = true
		if after, agrees := p.settles(move.Token, claimed); agrees {
			// Pimlico's postOp may go on to move more to a recipient, which its event leaves out.
			if log.Topics[0] == pimlicoSingleton && len(after) == 1 && p.isPayment(after[0]) {
				claimed.Add(claimed, &after[0].Amount)
			}
			return &segment.TokenCharge{Token: move.Token, Amount: claimed}
		}
	}
	if netted := p.netted(); netted != nil {
		return netted
	}
	return &segment.TokenCharge{Token: named}
}

// settles reports whether the advance and the latest moves of a token come to an amount.
// If one move settles it, after are those that follow.
func (p *payment) settles(token common.Address, amount *uint256.Int) (after []segment.Transfer, agrees bool) {
	advance, later := ofToken(p.inAdvance, token), ofToken(p.later, token)
	// An account's own validation may pay someone before the paymaster takes its advance.
	for _, advance := range [][]segment.Transfer{advance, advance[max(0, len(advance)-1):]} {
		paid := p.net(advance)
		open := new(big.Int).Sub(amount.ToBig(), paid)
		if open.Sign() == 0 {
			return nil, true
		}
		sum := new(big.Int)
		for i := range slices.Backward(later) {
			move := p.net(later[i : i+1])
			if move.Cmp(open) == 0 {
				return later[i+1:], true
			}
			if sum.Add(sum, move).Cmp(open) == 0 {
				return nil, true
			}
		}
	}
	return nil, false
}

// net is what left the sender by some of its moves, less what came back.
func (p *payment) net(moves []segment.Transfer) *big.Int {
	sum := new(big.Int)
	for _, move := range moves {
		if move.From == p.op.Sender {
			sum.Add(sum, move.Amount.ToBig())
		} else {
			sum.Sub(sum, move.Amount.ToBig())
		}
	}
	return sum
}

// netted is what went from the sender to the paymaster or its treasury, less what came back.
func (p *payment) netted() *segment.TokenCharge {
	collectors := map[common.Address]bool{p.op.Paymaster: true}
	for _, move := range slices.Concat(p.inAdvance, p.toTreasury()) {
		collectors[move.To] = true
	}
	later := only(p.later, func(move segment.Transfer) bool { return collectors[p.party(move)] })
	paidIn := map[common.Address]bool{}
	for _, move := range slices.Concat(p.inAdvance, only(later, p.isPayment)) {
		paidIn[move.Token] = true
	}
	moves := only(slices.Concat(p.inAdvance, later), func(move segment.Transfer) bool { return paidIn[move.Token] })
	if len(moves) == 0 {
		return nil
	}
	// The paymaster moves last. Other tokens are the sender's doing, or log the same move again.
	token := moves[len(moves)-1].Token
	if len(p.inAdvance) > 0 && len(ofToken(p.inAdvance, token)) == 0 {
		return &segment.TokenCharge{}
	}
	if p.mayBeOfCalls(ofToken(later, token)) {
		return &segment.TokenCharge{Token: token}
	}
	net := p.net(ofToken(moves, token))
	if net.Sign() <= 0 {
		return nil
	}
	amount, overflows := uint256.FromBig(net)
	if overflows {
		amount = nil
	}
	return &segment.TokenCharge{Token: token, Amount: amount}
}

// toTreasury returns the payments of the execution whose recipient may collect for the paymaster. That is all
// of them if no call took effect. Else it is the last move, if the paymaster is allowed to make it.
func (p *payment) toTreasury() []segment.Transfer {
	if !p.called() || len(p.later) == 0 {
		return only(p.later, p.isPayment)
	}
	moves := p.movesIn(p.logs)
	last := p.later[len(p.later)-1]
	allowsPaymaster := func(log *segment.Log) bool {
		ofToken := log.Address == last.Token && log.Is(approval, 3)
		return ofToken && log.TopicAddress(1) == p.op.Sender && log.TopicAddress(2) == p.op.Paymaster
	}
	if last != moves[len(moves)-1] || !p.isPayment(last) || !slices.ContainsFunc(p.logs, allowsPaymaster) {
		return nil
	}
	return []segment.Transfer{last}
}

// movesIn returns the ERC-20 transfers among logs.
func (p *payment) movesIn(logs []*segment.Log) []segment.Transfer {
	var moves []segment.Transfer
	for _, log := range logs {
		if log.Is(transfer, 3) {
			moves = appendTransfers(p.chain, moves, log)
		}
	}
	return moves
}

func only(moves []segment.Transfer, keep func(segment.Transfer) bool) []segment.Transfer {
	return slices.DeleteFunc(slices.Clone(moves), func(move segment.Transfer) bool { return !keep(move) })
}

func ofToken(moves []segment.Transfer, token common.Address) (kept []segment.Transfer) {
	for i := range moves {
		if moves[i].Token == token {
			kept = append(kept, moves[i])
		}
	}
	return kept
}

func argument(log *segment.Log, n int) common.Hash {
	if n < len(log.Topics) {
		return log.Topics[n]
	}
	return *abiword.New(log.Data).Word(n - len(log.Topics))
}
