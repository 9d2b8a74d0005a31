//go:build !linux && !darwin

package engine

import "errors"

// ServeIfChild does nothing on a platform without the embedded engine.
func ServeIfChild() {}

func spawn(folder, string) (int, error) { return 0, errPlatform }

func resume(int) {}

func diskFull(folder) bool { return false }

// Kill ends an engine that hangs.
func (*Server) Kill() error { return errors.ErrUnsupported }

func (*Server) whileHalted(func() error) error { return errors.ErrUnsupported }
