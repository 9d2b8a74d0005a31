package devchain

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"os/exec"
	"path/filepath"
	"regexp"
	"syscall"
	"time"
)

// supervisor runs its arguments until its standard input closes. The system
// closes that pipe however this process ends, so a node is never left behind.
const supervisor = `"$@" 2>&1 & exec >/dev/null; read -r _; kill -9 $!; wait`

const (
	startTimeout  = time.Minute
	blockGasLimit = 300_000_000
)

// node is a running anvil or geth.
type node struct {
	url      string
	cmd      *exec.Cmd
	lifeline io.Closer
}

// startNode waits for the line of output that gives the node's address.
func startNode(ctx context.Context, listens *regexp.Regexp, binary string, args ...string) (*node, error) {
	name := filepath.Base(binary)
	// The node outlives ctx, which bounds only the start.
	args = append([]string{"-c", supervisor, "sh", binary}, args...)
	cmd := exec.CommandContext(context.WithoutCancel(ctx), "sh", args...)
	// Its own process group spares it a terminal's Ctrl-C, so its clients can stop first.
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	lifeline, err := cmd.StdinPipe()
	if err != nil {
		return nil, err
	}
	output, err := cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := cmd.Start(); err != nil {
		return nil, fmt.Errorf("start %s: %w", name, err)
	}
	n := &node{cmd: cmd, lifeline: lifeline}

	ctx, cancel := context.WithTimeout(ctx, startTimeout)
	defer cancel()
	defer context.AfterFunc(ctx, func() { _ = lifeline.Close() })()
	var lastLine string
	for lines := bufio.NewScanner(output); lines.Scan(); {
		if match := listens.FindStringSubmatch(lines.Text()); match != nil {
			n.url = "http://" + match[1]
			go func() { _, _ = io.Copy(io.Discard, output) }()
			return n, nil
		}
		if lines.Text() != "" {
			lastLine = lines.Text()
		}
	}
	n.stop()
	if ctx.Err() != nil {
		return nil, fmt.Errorf("start %s: %w", name, ctx.Err())
	}
	return nil, fmt.Errorf("%s ended before it listened: %s", name, lastLine)
}

func (n *node) stop() {
	_ = n.lifeline.Close()
	_ = n.cmd.Wait()
}
