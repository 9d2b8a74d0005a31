package engine

import (
	"crypto/sha256"
	_ "embed"
	"fmt"
	"strconv"
	"strings"
)

// The names that users.xml gives.
const (
	database   = "opscope"
	writerUser = "opscope"
	readerUser = "analyst"
)

var (
	//go:embed config.xml
	configXML string
	//go:embed users.xml
	usersXML string
)

// serverArgs start the library's command line as a server. HTTP listens first,
// so an answer on TCP means that both are up. The last query only keeps it alive.
//
// The engine works in the data folder and is given relative paths alone, so no
// character in the folder's name needs escaping.
var serverArgs = []string{
	"clickhouse", "--config-file=" + configFile, "--path=" + tablesDir, "--log-level=warning",
	"--query=SYSTEM START LISTEN HTTP; SYSTEM START LISTEN TCP; " +
		"SELECT count() FROM system.numbers WHERE NOT ignore(sleepEachRow(1)) SETTINGS max_block_size=1",
}

func (f folder) writeConfig(s state) error {
	fill := strings.NewReplacer(
		"{tcp_port}", strconv.Itoa(s.TCPPort),
		"{http_port}", strconv.Itoa(s.HTTPPort),
		"{writer_sha256}", fmt.Sprintf("%x", sha256.Sum256([]byte(s.WriterPassword))),
		"{reader_sha256}", fmt.Sprintf("%x", sha256.Sum256([]byte(s.ReaderPassword))),
	)
	if err := f.write(configFile, []byte(fill.Replace(configXML))); err != nil {
		return err
	}
	return f.write(usersFile, []byte(fill.Replace(usersXML)))
}
