package segment

// OfBlocks returns a copy of a segment that has only the rows of some of its blocks, and no observations.
func (d *Decoded) OfBlocks(wanted func(block uint64) bool) *Decoded {
	return &Decoded{
		ChainID:        d.ChainID,
		Claim:          d.Claim,
		Operations:     those(d.Operations, func(o *Operation) bool { return wanted(o.Place.BlockNumber) }),
		Bundles:        those(d.Bundles, func(b *Bundle) bool { return wanted(b.Place.BlockNumber) }),
		Events:         those(d.Events, func(e *Event) bool { return wanted(e.Place.BlockNumber) }),
		WalletEvents:   those(d.WalletEvents, func(e *WalletEvent) bool { return wanted(e.Place.BlockNumber) }),
		Authorizations: those(d.Authorizations, func(a *AuthorizationRow) bool { return wanted(a.Place.BlockNumber) }),
		DepositEvents:  those(d.DepositEvents, func(e *DepositEvent) bool { return wanted(e.Place.BlockNumber) }),
		RawBlocks:      those(d.RawBlocks, func(b *RawBlock) bool { return wanted(b.Number) }),
	}
}

// HasRows reports whether any of a segment's blocks holds something.
func (d *Decoded) HasRows() bool {
	events := len(d.Events) + len(d.WalletEvents) + len(d.DepositEvents) + len(d.Authorizations)
	return len(d.Operations)+len(d.Bundles)+len(d.RawBlocks)+events > 0
}

func those[Row any](rows []Row, wanted func(*Row) bool) []Row {
	var kept []Row
	for i := range rows {
		if wanted(&rows[i]) {
			kept = append(kept, rows[i])
		}
	}
	return kept
}
