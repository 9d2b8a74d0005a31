package notify

import (
	"bytes"
	"crypto/tls"
	"crypto/x509"
	"encoding/base64"
	"errors"
	"io"
	"mime"
	"mime/quotedprintable"
	"net"
	"net/http/httptest"
	"net/mail"
	"net/textproto"
	"strings"
	"testing"

	"github.com/opscope/opscope/internal/config"
)

// mailServer takes one mail. It asks for a password once the connection is encrypted.
type mailServer struct {
	tls                      *tls.Config
	encrypted, offersUpgrade bool
	mail                     chan []byte
}

func (s *mailServer) serve(conn net.Conn) {
	defer conn.Close()
	if s.encrypted {
		conn = tls.Server(conn, s.tls)
	}
	text := textproto.NewConn(conn)
	reply := func(line string) { _ = text.PrintfLine("%s", line) }
	reply("220 ready")
	for {
		line, err := text.ReadLine()
		verb, rest, _ := strings.Cut(line, " ")
		switch {
		case err != nil || verb == "QUIT": // without a goodbye
			return
		case verb == "EHLO" && s.encrypted:
			reply("250-hello\r\n250 AUTH PLAIN")
		case verb == "EHLO" && s.offersUpgrade:
			reply("250-hello\r\n250 STARTTLS")
		case verb == "STARTTLS":
			reply("220 go on")
			text = textproto.NewConn(tls.Server(conn, s.tls))
			s.encrypted = true
		case verb == "AUTH" && rest == "PLAIN "+base64.StdEncoding.EncodeToString([]byte("\x00ann\x00SECRET/1")):
			reply("235 welcome")
		case verb == "AUTH":
			reply("535 SECRET2 is wrong")
		case verb == "RCPT" && strings.Contains(rest, "gone@"):
			reply("550 no such user")
		case verb == "DATA":
			reply("354 go on")
			data, _ := text.ReadDotBytes()
			s.mail <- data
			reply("250 queued")
		default:
			reply("250 ok")
		}
	}
}

func TestEmail(t *testing.T) {
	certified := httptest.NewTLSServer(nil) // for its certificate
	defer certified.Close()
	for name, c := range map[string]struct {
		url                string
		server             mailServer
		untrusted, arrives bool
	}{
		"STARTTLS":         {url: "smtp://ann:SECRET%2F1@HOST", server: mailServer{offersUpgrade: true}, arrives: true},
		"TLS":              {url: "smtps://ann:SECRET%2F1@HOST", server: mailServer{encrypted: true}, arrives: true},
		"a plain relay":    {url: "smtp://HOST?tls=off", arrives: true},
		"no STARTTLS":      {url: "smtp://ann:SECRET%2F1@HOST"},
		"a wrong password": {url: "smtps://ann:SECRET2@HOST", server: mailServer{encrypted: true}},
		"a stranger":       {url: "smtps://HOST", server: mailServer{encrypted: true}, untrusted: true},
	} {
		t.Run(name, func(t *testing.T) {
			listener, err := net.Listen("tcp", "127.0.0.1:0")
			if err != nil {
				t.Fatal(err)
			}
			defer listener.Close()
			c.server.tls = certified.TLS
			c.server.mail = make(chan []byte, 1)
			go func() {
				if conn, err := listener.Accept(); err == nil {
					c.server.serve(conn)
				}
			}()
			m, err := newMailer(config.Receivers{
				SMTP:  strings.Replace(c.url, "HOST", listener.Addr().String(), 1),
				Email: []string{"ops@example.com"}, EmailFrom: "opscope@example.com",
			})
			if err != nil {
				t.Fatal(err)
			}
			m.roots = x509.NewCertPool()
			if !c.untrusted {
				m.roots.AddCert(certified.Certificate())
			}
			_, err = m.send(t.Context(), sample("Café\r\nBcc: x@example.com"))
			if (err == nil) != c.arrives || err != nil && strings.Contains(err.Error(), "SECRET") {
				t.Fatalf("got %v", err)
			}
			if c.arrives {
				checkMail(t, <-c.server.mail)
			}
		})
	}
}

func TestAClosedMailboxKeepsTheMailFromNobodyElse(t *testing.T) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	server := mailServer{mail: make(chan []byte, 2)}
	go func() {
		for conn, err := listener.Accept(); err == nil; conn, err = listener.Accept() {
			go server.serve(conn)
		}
	}()
	m, err := newMailer(config.Receivers{
		SMTP:  "smtp://" + listener.Addr().String() + "?tls=off",
		Email: []string{"gone@example.com", "ops@example.com"}, EmailFrom: "opscope@example.com",
	})
	if err != nil {
		t.Fatal(err)
	}
	_, err = m.send(t.Context(), sample("Café\r\nBcc: x@example.com"))
	if !errors.Is(err, ErrRejected) || !strings.Contains(err.Error(), "gone@example.com") || len(server.mail) != 1 {
		t.Fatalf("%d mails arrived, and the error is %v", len(server.mail), err)
	}
	checkMail(t, <-server.mail)
}

func checkMail(t *testing.T, data []byte) {
	message, err := mail.ReadMessage(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	subject, _ := new(mime.WordDecoder).DecodeHeader(message.Header.Get("Subject"))
	body, _ := io.ReadAll(quotedprintable.NewReader(message.Body))
	if subject != "[FIRING] low-balance (critical): Café  Bcc: x@example.com" || message.Header.Get("Bcc") != "" ||
		message.Header.Get("To") != "<ops@example.com>" || !strings.Contains(string(body), page) {
		t.Errorf("got %s", data)
	}
}
