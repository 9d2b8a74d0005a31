package engine

import (
	"cmp"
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

// ownSetting marks the reader's sessions that are opscope's, to which the tables are listed too.
// A second user would have a second share of memory.
const ownSetting, ownValue = "log_comment", "opscope"

// ReaderPasswordFile, in the data folder, holds the analysts' password.
const ReaderPasswordFile = "analyst-password"

var (
	//go:embed config.xml
	configXML string
	//go:embed users.xml
	usersXML string
)

// serverArgs start the library's command line as a server. The first query
// waits for disableFileFunction. HTTP listens before TCP, so an answer on TCP
// means that both are up. The last query only keeps the server alive.
//
// Paths go here and not into the XML, so no character in them needs escaping.
func (f folder) serverArgs() []string {
	return []string{
		"clickhouse", "--config-file=" + f.path(configFile), "--path=" + f.path(tablesDir), "--log-level=warning",
		"--interactive", "--progress=off", "--progress-table=off", "--history_file=/dev/null", "--disable_suggestion",
		"--query=SELECT file('" + gateFile + "') FORMAT Null; SYSTEM START LISTEN HTTP; SYSTEM START LISTEN TCP; " +
			"SELECT count() FROM system.numbers WHERE NOT ignore(sleepEachRow(1)) " +
			"SETTINGS max_block_size=1, interactive_delay=1000000",
	}
}

func (f folder) writeConfig(s state, o Options) error {
	readerBytes := uint64(cmp.Or(o.ReaderMegabytes, 2048)) << 20
	fill := strings.NewReplacer(
		"{tcp_port}", strconv.Itoa(s.TCPPort),
		"{http_port}", strconv.Itoa(s.HTTPPort),
		"{is_own}", fmt.Sprintf("getSetting('%s') = '%s'", ownSetting, ownValue),
		"{reader_bytes}", fmt.Sprint(readerBytes),
		"{spill_bytes}", fmt.Sprint(readerBytes/4),
		"{disk_bytes}", fmt.Sprint(readerBytes*16),
		"{writer_sha256}", fmt.Sprintf("%x", sha256.Sum256([]byte(s.WriterPassword))),
		"{reader_sha256}", fmt.Sprintf("%x", sha256.Sum256([]byte(s.ReaderPassword))),
	)
	// It has no line end, which a client that reads the file as it is would take for part of the password.
	if err := f.write(ReaderPasswordFile, []byte(s.ReaderPassword)); err != nil {
		return err
	}
	if err := f.write(configFile, []byte(fill.Replace(configXML))); err != nil {
		return err
	}
	return f.write(usersFile, []byte(fill.Replace(usersXML)))
}
