package app

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/store/alertstore"
	"github.com/opscope/opscope/watch"
)

// SilenceOptions are the flags of `opscope alerts silence`.
type SilenceOptions struct {
	alertstore.Silence
	For string
}

const longestSilence = 90 * 24 * time.Hour

// check refuses a silence that could match nothing, since its user would count on it.
func (o *SilenceOptions) check() (length time.Duration, err error) {
	if o.Paymaster, err = paymasterOf(o.Paymaster); err != nil {
		return 0, err
	}
	length, err = config.ParseAge(o.For)
	switch {
	case err != nil || length > longestSilence:
		return 0, errors.New("a silence needs an end: give --for a length of up to 90d, such as 2h")
	case o.Kind+o.Paymaster+o.Project == "" && o.ChainID == 0:
		return 0, errors.New("say what to silence, with --kind, --paymaster, --project or --chain")
	case o.Kind != "" && !slices.Contains(watch.AlertKinds(), o.Kind):
		return 0, fmt.Errorf("--kind must be one of %s", strings.Join(watch.AlertKinds(), ", "))
	case o.Paymaster != "" && o.Project != "":
		return 0, errors.New("an alert is on a paymaster or on a project, and never on both: make two silences")
	case len(o.Comment) > 500:
		return 0, errors.New("--comment may have up to 500 bytes")
	}
	return length, nil
}

// Silence begins one, and prints its id.
func (a *App) Silence(ctx context.Context, o SilenceOptions) error {
	length, err := o.check()
	if err != nil {
		return err
	}
	db, err := a.openDatabase(ctx, upgrading)
	if err != nil {
		return err
	}
	defer db.close()
	if err := checkProject(ctx, db, o.Project); err != nil {
		return err
	}
	o.ID = strings.ToLower(rand.Text()[:8])
	if err := alertstore.BeginSilence(ctx, db, &o.Silence, length); err != nil {
		return err
	}
	const words = "Silenced until %s UTC. To end it sooner: opscope alerts unsilence %s\n"
	_, err = fmt.Fprintf(a.out, words, o.EndsAt.UTC().Format(time.DateTime), o.ID)
	return err
}

// Silences prints those that hold.
func (a *App) Silences(ctx context.Context) error {
	db, err := a.openDatabase(ctx, reading)
	if err != nil {
		return err
	}
	defer db.close()
	silences, err := alertstore.Silences(ctx, db)
	if err != nil {
		return err
	}
	if len(silences) == 0 {
		_, err := fmt.Fprintln(a.out, "No alert is silenced.")
		return err
	}
	out := tabwriter.NewWriter(a.out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(out, "ID\tUNTIL (UTC)\tKIND\tPAYMASTER\tPROJECT\tCHAIN\tCOMMENT")
	for _, s := range silences {
		chain := "any"
		if s.ChainID != 0 {
			chain = contracts.ChainName(s.ChainID)
		}
		fmt.Fprintf(out, "%s\t%s\t%s\t%s\t%s\t%s\t%s\n", s.ID, s.EndsAt.UTC().Format(time.DateTime), cmp.Or(s.Kind, "any"),
			cmp.Or(s.Paymaster, "any"), printable(cmp.Or(s.Project, "any")), chain, printable(s.Comment))
	}
	return out.Flush()
}

// Unsilence ends one.
func (a *App) Unsilence(ctx context.Context, id string) error {
	db, err := a.openDatabase(ctx, upgrading)
	if err != nil {
		return err
	}
	defer db.close()
	silences, err := alertstore.Silences(ctx, db)
	if err != nil {
		return err
	}
	if !slices.ContainsFunc(silences, func(s alertstore.Silence) bool { return s.ID == id }) {
		return fmt.Errorf("no silence that holds has the id %q: see `opscope alerts silences`", id)
	}
	if err := alertstore.EndSilence(ctx, db, id); err != nil {
		return err
	}
	_, err = fmt.Fprintln(a.out, "The silence has ended. Its open alerts are sent now.")
	return err
}
