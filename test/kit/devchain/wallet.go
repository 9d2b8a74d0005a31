package devchain

import (
	"context"
	"crypto/ecdsa"
	"errors"
	"fmt"
	"math/big"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"
)

// tokenUnit is one whole Token.
const tokenUnit = 1_000_000

// Wallet is a SimpleAccount. Its first operation deploys it.
type Wallet struct {
	Address common.Address
	Owner   common.Address
	Version Version

	key      *ecdsa.PrivateKey
	fundedIn uint64 // block number
}

// NewWallet returns the wallet of a numbered owner, with 10 coins and a million
// tokens sent to it. A version and a number give the same address on every
// chain. The generated traffic uses owners from 1,000,000 up.
func (c *Chain) NewWallet(ctx context.Context, version Version, owner int) (*Wallet, error) {
	wallet, err := c.UnfundedWallet(ctx, version, owner)
	if err != nil {
		return nil, err
	}
	fund := c.Token.Call("fund", wallet.Address, big.NewInt(1_000_000*tokenUnit), c.TokenPaymaster.Address)
	receipt, err := c.Transact(ctx, fund.WithValue(Ether(10)))
	if err != nil {
		return nil, err
	}
	wallet.fundedIn = receipt.BlockNumber.Uint64()
	return wallet, nil
}

// UnfundedWallet is NewWallet without anything sent to it.
func (c *Chain) UnfundedWallet(ctx context.Context, version Version, owner int) (*Wallet, error) {
	entryPoint, ok := c.EntryPoints[version]
	if !ok {
		return nil, fmt.Errorf("no EntryPoint version %q: use one of %v", version, Versions)
	}
	key, err := crypto.ToECDSA(crypto.Keccak256(fmt.Appendf(nil, "devchain owner %d", owner)))
	if err != nil {
		return nil, err
	}
	wallet := &Wallet{Owner: crypto.PubkeyToAddress(key.PublicKey), Version: version, key: key}
	if err := c.Read(ctx, &wallet.Address, entryPoint.Factory, "getAddress", wallet.Owner, common.Big0); err != nil {
		return nil, err
	}
	return wallet, nil
}

// Play is a call that succeeds on one of the Apps.
func Play(app Contract, move int64) Call { return app.Call("play", big.NewInt(move)) }

// Fail is a call that makes one of the Apps revert with Error(message), which must not be empty.
func Fail(app Contract, message string) Call {
	call := app.Call("fail", message)
	call.RevertsWith = message
	return call
}

// Transfer is a call that sends units of the Token.
func (c *Chain) Transfer(to common.Address, units *big.Int) Call {
	return c.Token.Call("transfer", to, units)
}

// Imitate is a call that makes LookAlike emit a UserOperationEvent with the given hash.
func (c *Chain) Imitate(hash common.Hash) Call { return c.LookAlike.Call("imitate", hash) }

// encodeCalls gives the callData that makes a SimpleAccount run the calls.
func (c *Chain) encodeCalls(version Version, calls []Call) ([]byte, error) {
	account := c.EntryPoints[version].account.ABI
	switch {
	case len(calls) == 0:
		return []byte{}, nil
	case len(calls) == 1:
		return account.Pack("execute", calls[0].To, calls[0].Value, calls[0].Data)
	case version == V06 || version == V07:
		var targets []common.Address
		var values []*big.Int
		var data [][]byte
		for _, call := range calls {
			if version == V06 && call.Value.Sign() != 0 {
				return nil, errors.New("a v0.6 SimpleAccount cannot send coins in a batch: use a single call")
			}
			targets, values, data = append(targets, call.To), append(values, call.Value), append(data, call.Data)
		}
		if version == V06 {
			return account.Pack("executeBatch", targets, data)
		}
		return account.Pack("executeBatch", targets, values, data)
	}
	type tuple struct {
		Target common.Address
		Value  *big.Int
		Data   []byte
	}
	var batch []tuple
	for _, call := range calls {
		batch = append(batch, tuple{call.To, call.Value, call.Data})
	}
	return account.Pack("executeBatch", batch)
}
