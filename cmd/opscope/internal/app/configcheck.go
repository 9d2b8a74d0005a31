package app

import (
	"context"
	"errors"
	"fmt"

	"github.com/opscope/opscope/cmd/opscope/internal/labels"
	"github.com/opscope/opscope/cmd/opscope/internal/prices"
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
	for _, s := range c.Streams {
		if s.Wallets != nil {
			wallets, err := s.Wallets.Read()
			failures = append(failures, err)
			lists += fmt.Sprintf("wallets of the stream %s: %d\n", s.Name, len(wallets))
		}
	}
	if err := errors.Join(failures...); err != nil {
		return err
	}
	const words = "The file is sound.\npaymasters: %d\nprojects: %d\nprojects' keys: %d\nstreams: %d\n%s"
	_, err := fmt.Fprintf(a.out, words, len(c.Watched), len(c.Projects), len(c.Access.ProjectKeys), len(c.Streams), lists)
	return err
}
