package engine

// MarkIngesting shows other processes that this one ingests, until unmark is called or the process ends.
func (s *Server) MarkIngesting() (unmark func(), err error) {
	lock := s.dir.lock(ingestLock)
	if err := lock.RLock(); err != nil {
		return nil, s.dir.explain(err)
	}
	return func() { release(lock) }, nil
}

// HasNoIngester reports whether it is certain that no process ingests into the folder.
func (s *Server) HasNoIngester() bool {
	lock := s.dir.lock(ingestLock)
	defer release(lock)
	free, _ := lock.TryLock() // a failure is no certainty
	return free
}
