// Opscope indexes ERC-4337 operations into ClickHouse, and answers questions
// about them in GraphQL and SQL.
package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"

	"github.com/opscope/opscope/cmd/opscope/internal/sqlpage"
	"github.com/opscope/opscope/internal/store/engine"
)

func main() {
	engine.ServeIfChild()
	sqlpage.AnswerIfChild()
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		// Live data is bounded and small, so collecting by size and not by growth saves CPU.
		debug.SetGCPercent(400)
		debug.SetMemoryLimit(220 << 20)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second Ctrl-C kills at once
	if err := rootCommand().ExecuteContext(ctx); err != nil {
		fmt.Fprintln(os.Stderr, "opscope:", err)
		os.Exit(1)
	}
}
