package app

import (
	"context"
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/ledger"
)

// Paymasters prints the deposits, shortest runway first: those of the watched
// paymasters if there are any, or else all.
func (a *App) Paymasters(ctx context.Context, chainIDs []uint64, days float64) error {
	if !(days > 0 && days <= 3650) {
		return fmt.Errorf("--days is %g: give a number from 1 to 3650", days)
	}
	db, err := a.openDatabase(ctx, reading)
	if err != nil {
		return err
	}
	defer db.close()
	filter := ledger.Filter{ChainIDs: chainIDs}
	for _, paymaster := range a.config.Watched {
		filter.Paymasters = append(filter.Paymasters, hexutil.Encode(paymaster[:]))
	}
	deposits, err := ledger.New(db).Deposits(ctx, filter)
	if err != nil {
		return err
	}
	if len(deposits) == 0 {
		_, err = fmt.Fprintln(a.out, "No paymaster has been seen in the stored blocks.")
		return err
	}
	var names map[string]string
	if err := db.QueryRow(ctx, "SELECT CAST(groupArray((toString(chain_id) || address, ifNull(label, ''))), 'Map(String, String)') FROM names").Scan(&names); err != nil {
		return err
	}
	out := tabwriter.NewWriter(a.out, 0, 0, 2, ' ', 0)
	fmt.Fprintf(out, "CHAIN\tPAYMASTER\tENTRYPOINT\tBALANCE\tBURN A DAY\tRUNWAY\tEMPTY AT (UTC)\tTOP-UP FOR %g DAYS\tNAME\n", days)
	for _, d := range deposits {
		chain, _ := contracts.ChainByID(d.ChainID)
		runway, emptyAt := "("+d.Note+")", "-"
		if d.RunwayDays != nil {
			runway = fmt.Sprintf("%.1f days", *d.RunwayDays)
		}
		if d.EmptyAt != nil {
			emptyAt = d.EmptyAt.Format("2006-01-02 15:04")
		}
		name := names[strconv.FormatUint(d.ChainID, 10)+d.Paymaster]
		fmt.Fprintf(out, "%s\t%s\t%s\t%s\t%s\t%s\t%s\t%s\t%s\n", chainName(d.ChainID), d.Paymaster, entryPointName(d.EntryPoint),
			coins(d.Balance, chain.Coin), coins(d.BurnPerDay, chain.Coin), runway, emptyAt, coins(d.TopUp(days), chain.Coin),
			printable(name))
	}
	return out.Flush()
}

func entryPointName(address string) string {
	for _, entryPoint := range contracts.CanonicalEntryPoints() {
		if entryPoint.Address == common.HexToAddress(address) {
			return "v" + string(entryPoint.Version)
		}
	}
	return address
}

// coins shows wei to four significant digits, or whole coins if those are more.
func coins(wei *big.Int, symbol string) string {
	if wei == nil {
		return "-"
	}
	decimals := min(18, max(0, 22-len(new(big.Int).Abs(wei).String())))
	text := new(big.Rat).SetFrac(wei, big.NewInt(1e18)).FloatString(decimals)
	if decimals > 0 {
		text = strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	return strings.TrimSpace(text + " " + symbol)
}
