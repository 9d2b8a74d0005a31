package devchain

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/ethereum/go-ethereum/accounts/abi"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
)

// ErrNotInstalled means that the npm packages under tools/ are missing.
var ErrNotInstalled = errors.New("the local chains' tools are not installed: " +
	"run `npm ci --prefix tools` in the repository's root")

// Artifact is a compiled contract.
type Artifact struct {
	ABI      abi.ABI       `json:"abi"`
	Bytecode hexutil.Bytes `json:"bytecode"`
}

// toolPath finds a file of tools/node_modules.
func toolPath(name string) (string, error) {
	path, ok := findAbove(filepath.Join("tools", "node_modules", name))
	if !ok {
		return "", fmt.Errorf("no tools/node_modules/%s: %w", name, ErrNotInstalled)
	}
	return path, nil
}

// findAbove looks for a file in the working directory and above it.
func findAbove(name string) (path string, ok bool) {
	dir, _ := os.Getwd() // without one, only "." is searched
	for {
		path = filepath.Join(dir, name)
		if _, err := os.Stat(path); err == nil {
			return path, true
		}
		if filepath.Dir(dir) == dir {
			return "", false
		}
		dir = filepath.Dir(dir)
	}
}

// LoadArtifact reads a Hardhat artifact, given its path inside tools/node_modules.
func LoadArtifact(name string) (Artifact, error) {
	path, err := toolPath(name)
	if err != nil {
		return Artifact{}, err
	}
	text, err := os.ReadFile(path)
	if err != nil {
		return Artifact{}, err
	}
	var artifact Artifact
	if err := json.Unmarshal(text, &artifact); err != nil {
		return Artifact{}, fmt.Errorf("read artifact %s: %w", name, err)
	}
	return artifact, nil
}

// Compile compiles one Solidity file without imports and returns its contracts by name.
func Compile(ctx context.Context, source string) (map[string]Artifact, error) {
	const file = "source.sol"
	input, err := json.Marshal(map[string]any{
		"language": "Solidity",
		"sources":  map[string]any{file: map[string]string{"content": source}},
		"settings": json.RawMessage(`{"optimizer":{"enabled":true},` +
			`"outputSelection":{"*":{"*":["abi","evm.bytecode.object"]}}}`),
	})
	if err != nil {
		return nil, err
	}
	text, err := runSolc(ctx, input)
	if err != nil {
		return nil, err
	}
	var output struct {
		Errors    []struct{ Severity, FormattedMessage string }
		Contracts map[string]map[string]struct {
			ABI abi.ABI
			EVM struct{ Bytecode struct{ Object string } }
		}
	}
	if err := json.Unmarshal(text, &output); err != nil {
		return nil, fmt.Errorf("read solc's output: %w", err)
	}
	for _, problem := range output.Errors {
		if problem.Severity == "error" {
			return nil, fmt.Errorf("solc: %s", problem.FormattedMessage)
		}
	}
	artifacts := map[string]Artifact{}
	for name, contract := range output.Contracts[file] {
		artifacts[name] = Artifact{contract.ABI, common.FromHex(contract.EVM.Bytecode.Object)}
	}
	return artifacts, nil
}

// runSolc caches inside node_modules, which `npm ci` empties, so a new compiler starts afresh.
func runSolc(ctx context.Context, input []byte) ([]byte, error) {
	solc, err := toolPath("solc")
	if err != nil {
		return nil, err
	}
	cached := filepath.Join(solc, "..", ".cache", "devchain", fmt.Sprintf("%x.json", sha256.Sum256(input)))
	if output, err := os.ReadFile(cached); err == nil {
		return output, nil
	}
	const script = `process.stdout.write(require(process.argv[1]).compile(require("fs").readFileSync(0, "utf8")))`
	var stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, "node", "-e", script, solc)
	cmd.Stdin, cmd.Stderr = bytes.NewReader(input), &stderr
	output, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("run solc with Node.js: %w %s", err, &stderr)
	}
	return output, writeAtomically(cached, output)
}

// writeAtomically keeps tests that run side by side from reading half a file.
func writeAtomically(path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o750); err != nil {
		return err
	}
	file, err := os.CreateTemp(filepath.Dir(path), "partial-")
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	if err := errors.Join(err, file.Close()); err != nil {
		return err
	}
	return os.Rename(file.Name(), path)
}
