package contracts

var published = []struct{ address, role, kind, name string }{}
