//go:build linux || darwin

package engine

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"syscall"
	"time"

	"github.com/creack/pty"
	"github.com/ebitengine/purego"
	"golang.org/x/sys/unix"
)

const (
	// childEnv marks the child, and names the library for it.
	childEnv = "OPSCOPE_INTERNAL_ENGINE_CHILD"
	// childArg is for people who read a list of processes.
	childArg = "embedded-clickhouse"
)

// ServeIfChild must be the first call of main and of TestMain. In the engine's
// process it runs the server and never returns; in any other it does nothing.
func ServeIfChild() {
	library := os.Getenv(childEnv)
	if library == "" {
		return
	}
	workDir, err := os.Getwd()
	if err != nil {
		exit(err)
	}
	dir := folder(workDir)
	go func() {
		for range time.Tick(5 * time.Second) {
			dir.trimLog()
		}
	}()
	ended := make(chan error)
	go func() { ended <- serve(dir, library) }()
	go func() {
		clients := dir.lock(clientsLock)
		ended <- clients.Lock()
		// The lock must last until the exit, so that no client attaches meanwhile.
		for range time.Tick(time.Hour) {
			runtime.KeepAlive(clients)
		}
	}()
	exit(<-ended)
}

func exit(err error) {
	if err != nil {
		fmt.Fprintf(os.Stderr, "\n%s%v\n", lastWords, err)
		os.Exit(1)
	}
	// Exiting is the whole stop: an insert is in its files before it is
	// acknowledged, and an unfinished merge is simply done again.
	os.Exit(0)
}

// serve blocks while the server runs.
func serve(dir folder, library string) error {
	var (
		run     func(argc int32, argv []*byte) uintptr
		errorOf func(result uintptr) string
	)
	handle, err := purego.Dlopen(library, purego.RTLD_NOW|purego.RTLD_GLOBAL)
	if err != nil {
		return fmt.Errorf("cannot load the library (%w): %s", err, waysOut)
	}
	for name, function := range map[string]any{"chdb_query_cmdline": &run, "chdb_result_error": &errorOf} {
		symbol, err := purego.Dlsym(handle, name)
		if err != nil {
			return fmt.Errorf("%s is not chDB's library: %s", library, waysOut)
		}
		purego.RegisterFunc(function, symbol)
	}
	if err := disableFileFunction(dir); err != nil {
		return err
	}
	keyboard, err := pretendTerminal()
	if err != nil {
		return fmt.Errorf("cannot open a pseudo-terminal (%w): mount /dev/pts, or use --clickhouse", err)
	}
	defer keyboard.Close()
	args := dir.serverArgs()
	argv := make([]*byte, len(args)+1)
	for i, arg := range args {
		argv[i] = &append([]byte(arg), 0)[0]
	}
	result := run(int32(len(args)), argv)
	runtime.KeepAlive(argv)
	if result != 0 && errorOf(result) != "" {
		return errors.New(errorOf(result))
	}
	return errors.New(queryEnded)
}

// pretendTerminal makes the library take itself for interactive. Otherwise it
// aborts on any error that leaves a connection's thread, such as a wrong password.
// Should the start-up query end, the prompt that follows reads "exit".
func pretendTerminal() (keyboard *os.File, err error) {
	keyboard, terminal, err := pty.Open()
	if err != nil {
		return nil, err
	}
	defer terminal.Close()
	if err := unix.Dup2(int(terminal.Fd()), 0); err != nil {
		return nil, err
	}
	go func() {
		for range time.Tick(time.Second) {
			if _, err := keyboard.WriteString("exit\r"); err != nil {
				return
			}
		}
	}()
	go func() { _, _ = io.Copy(io.Discard, keyboard) }()
	return keyboard, nil
}

// disableFileFunction stops SELECT file('/any/path'). In the library that
// function asks for no grant and keeps to no folder, so every user could read
// what this process can. It does resolve the working directory first, and fails
// without one. The library needs one to start, so it gets a folder that is
// removed while its first query waits on a named pipe, before any port is open.
func disableFileFunction(dir folder) error {
	start := dir.path(startDir)
	if err := errors.Join(os.RemoveAll(start), os.Mkdir(start, 0o700), os.Chdir(start)); err != nil {
		return err
	}
	if err := syscall.Mkfifo(gateFile, 0o600); err != nil {
		return fmt.Errorf("cannot make a named pipe in the data folder (%w): put --data on a local disk", err)
	}
	go func() {
		gate, err := os.OpenFile(gateFile, os.O_WRONLY, 0) // returns once the query reads
		if err == nil {
			err = os.RemoveAll(start)
		}
		if err != nil {
			exit(err)
		}
		_ = gate.Close()
	}()
	return nil
}

// spawn starts this binary again as the engine.
func spawn(dir folder, library string) (pid int, err error) {
	self, err := os.Executable()
	if err != nil {
		return 0, fmt.Errorf("cannot find this program to start the embedded ClickHouse: %w", err)
	}
	// The child inherits the alive lock already taken, so there is no moment
	// at which an engine exists unseen.
	alive, err := os.OpenFile(dir.path(aliveLock), os.O_CREATE|os.O_RDWR, 0o600)
	if err != nil {
		return 0, dir.explain(err)
	}
	defer func() { _ = alive.Close() }()
	if err := syscall.Flock(int(alive.Fd()), syscall.LOCK_EX); err != nil {
		return 0, dir.explain(err)
	}
	// The last engine's log is kept apart, lest its end be taken for this one's.
	_ = os.Rename(dir.path(logFile), dir.path(logFile+".1"))
	log, err := os.OpenFile(dir.path(logFile), os.O_CREATE|os.O_WRONLY|os.O_APPEND, 0o600)
	if err != nil {
		return 0, dir.explain(err)
	}
	defer func() { _ = log.Close() }()

	child := &exec.Cmd{
		Path: self, Args: []string{self, childArg}, Dir: string(dir),
		// The rest of the environment holds secrets, and CLICKHOUSE_ variables that the library would obey.
		Env:    []string{childEnv + "=" + library, "TZ=UTC"},
		Stdout: log, Stderr: log, ExtraFiles: []*os.File{alive},
		// In a session of its own it outlives Ctrl-C, so that clients can finish their writes.
		SysProcAttr: &syscall.SysProcAttr{Setsid: true},
	}
	for _, name := range []string{"HOME", "TMPDIR", "LD_LIBRARY_PATH"} {
		if value, ok := os.LookupEnv(name); ok {
			child.Env = append(child.Env, name+"="+value)
		}
	}
	if err := child.Start(); err != nil {
		return 0, fmt.Errorf("cannot start the embedded ClickHouse: %w", err)
	}
	go func() { _ = child.Wait() }()
	return child.Process.Pid, nil
}

// signal reaches the engine, if it is still the one that this client knows.
func (s *Server) signal(signal syscall.Signal) error {
	if s.state.PID == 0 || s.engineGone() {
		return errors.New("the embedded ClickHouse is gone, or an older opscope has started it: stop that one first")
	}
	return syscall.Kill(s.state.PID, signal)
}

// Kill ends an engine that hangs.
func (s *Server) Kill() error { return s.signal(syscall.SIGKILL) }

// whileHalted runs work while the engine touches no file.
func (s *Server) whileHalted(work func() error) error {
	if err := s.signal(syscall.SIGSTOP); err != nil {
		return err
	}
	const lastCalls = 200 * time.Millisecond // for those that its threads are in
	time.Sleep(lastCalls)
	return errors.Join(work(), s.signal(syscall.SIGCONT))
}

func resume(pid int) { _ = syscall.Kill(pid, syscall.SIGCONT) } // it fails only if the engine is gone

func diskFull(dir folder) bool {
	const almostNothing = 1 << 20
	var fs syscall.Statfs_t
	return syscall.Statfs(string(dir), &fs) == nil && fs.Blocks > 0 && fs.Bavail*uint64(fs.Bsize) < almostNothing
}
