package app

import (
	"context"
	"errors"
	"fmt"

	"github.com/opscope/opscope/cmd/opscope/internal/labels"
	"github.com/opscope/opscope/cmd/opscope/internal/prices"
	"github.com/opscope/opscope/internal/config"
)

// CheckConfig reads the files that the settings name. The settings themselves were checked when they were loaded.
func (a *App) CheckConfig(context.Context) error {
	c := a.config
	if c.File == "" {
		return errors.New("name the file: opscope config check opscope.yaml")
	}
	_, ofLabels := labels.Load(c.Labels)
	_, ofPrices := prices.Load(c.Prices)
	_, ofDecoder := a.decoder()
	failures := []error{ofLabels, ofPrices, ofDecoder}
	var lists string
	read := func(what string, list *config.WalletList) {
		if list != nil {
			wallets, err := list.Read()
			failures = append(failures, err)
			lists += fmt.Sprintf("%s: %d\n", what, len(wallets))
		}
	}
	for _, s := range c.Streams {
		read("wallets of the stream "+s.Name, s.Wallets)
	}
	for _, p := range c.AllPolicies() {
		read("denied wallets of "+p.Address.Hex(), p.DeniedWallets)
	}
	for _, p := range c.Projects {
		read("denied wallets of the project "+p.Name, p.DeniedWallets)
	}
	if err := errors.Join(failures...); err != nil {
		return err
	}
	const words = "The file is sound.\npaymasters: %d\nprojects: %d\nprojects' keys: %d\nstreams: %d\n%s"
	_, err := fmt.Fprintf(a.out, words, len(c.Watched), len(c.Projects), len(c.Access.ProjectKeys), len(c.Streams), lists)
	return err
}
