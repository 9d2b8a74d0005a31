package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"
)

// commands times those that go through all the data.
func (b *bench) commands(ctx context.Context) error {
	var names []string
	seconds := map[string][]float64{}
	err := b.atBothSizes(ctx, func(size int, f *folder) error {
		scratch, err := os.MkdirTemp(b.dir, "commands-")
		if err != nil {
			return err
		}
		defer os.RemoveAll(scratch)
		backup, restored := filepath.Join(scratch, "backup"), filepath.Join(scratch, "restored")
		for _, command := range []struct {
			name string
			args []string
		}{
			{"`verify`", []string{"verify", "--data", f.dir}},
			{
				"a Parquet export of all operations",
				[]string{"sql", "SELECT * FROM user_operations", "--format", "Parquet", "--data", f.dir},
			},
			{"`backup`", []string{"backup", backup, "--data", f.dir}},
			{"`restore`", []string{"restore", backup, "--data", restored}},
			// On the copy, so that the folder stays as the questions expect it.
			{"`redecode`", []string{"redecode", "--data", restored}},
		} {
			began := time.Now()
			p, err := b.spawnInto(ctx, io.Discard, command.args...)
			if err == nil {
				err = p.wait()
			}
			if err != nil {
				return err
			}
			seconds[command.name] = append(seconds[command.name], time.Since(began).Seconds())
			fmt.Fprintf(os.Stderr, "%6d ms  %s\n", time.Since(began).Milliseconds(), command.name)
			if size == 0 {
				names = append(names, command.name)
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	for _, name := range names {
		b.addGrowth(name, seconds[name][0], seconds[name][1])
	}
	return nil
}
