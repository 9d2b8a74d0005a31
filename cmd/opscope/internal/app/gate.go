package app

import (
	"context"
	"errors"
	"math/rand/v2"
	"net/http"
	"sync"
	"time"

	"github.com/opscope/opscope/gate"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/store/filestore"
)

// Gate answers whether operations may be sponsored.
func (a *App) Gate(ctx context.Context) error {
	if !a.config.HasGate() {
		return errors.New("the gate has no key: set OPSCOPE_GATE_KEY or OPSCOPE_GATE_PIMLICO_SECRET")
	}
	return a.role(ctx, true, func(ctx context.Context, server *server) error {
		g, err := a.routeToGate(server)
		if err != nil {
			return err
		}
		db, err := a.awaitDatabase(ctx, creating)
		if err != nil {
			return err
		}
		defer db.close()
		server.ready(func(context.Context) error {
			if why := g.WhyClosed(); why != "" {
				return unready(why)
			}
			return nil
		})
		defer pause.InBackground(ctx, func(ctx context.Context) { a.runGate(ctx, g, db, rand.Uint64()) })()
		return a.keepEngine(ctx, db)
	})
}

// routeToGate makes a gate that answers before there is a database, since it may be set to allow when unsure.
func (a *App) routeToGate(s *server) (*gate.Gate, error) {
	decoder, err := a.decoder()
	if err != nil {
		return nil, err
	}
	latest := func() *config.Config { return a.edition.Load().settings }
	g := gate.New(gate.Options{Settings: latest, Accounts: decoder.Accounts, Writes: &a.writes, Log: a.log})
	ifOn := func(next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if !latest().HasGate() {
				http.Error(w, "the gate is off: give --gate-key or --gate-pimlico-secret", http.StatusNotFound)
				return
			}
			next.ServeHTTP(w, r)
		})
	}
	s.routes.Handle("/gate", ifOn(s.guard.Gate(g.Signer())))
	s.routes.Handle("/gate/alchemy", ifOn(s.guard.Gate(g.Alchemy())))
	s.routes.Handle("/gate/zerodev", ifOn(s.guard.Gate(g.ZeroDev())))
	s.routes.Handle("/gate/pimlico", ifOn(g.Pimlico()))
	return g, nil
}

// runGate runs it whenever the settings have it on, and hands it each change of the rules.
func (a *App) runGate(ctx context.Context, g *gate.Gate, db *database, holder uint64) {
	hasGate := func(c *config.Config) any { return c.HasGate() }
	_ = a.following(ctx, hasGate, func(ctx context.Context, settings *config.Config) error { // neither fails
		var running sync.WaitGroup
		defer running.Wait()
		run := sync.OnceFunc(func() { running.Go(func() { g.Run(ctx, db, holder) }) })
		if !settings.HasGate() {
			<-ctx.Done()
			return nil
		}
		return a.following(ctx, (*config.Config).OfGate, func(ctx context.Context, settings *config.Config) error {
			for a.storeRules(ctx, db, settings) != nil {
				if !pause.Sleep(ctx, time.Second) { // the lease tells of a database that stays away
					return nil
				}
			}
			g.SetRules(settings)
			run()
			<-ctx.Done()
			return nil
		})
	})
}

// storeRules makes the stored projects, by which mined operations are counted, those that the gate judges by.
func (a *App) storeRules(ctx context.Context, db *database, settings *config.Config) error {
	if settings.Gives("projects") {
		if err := filestore.ReplaceProjects(ctx, db, settings.Projects); err != nil {
			return err
		}
	}
	return a.keepStored(ctx, db, settings)
}
