package notify

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"net/url"
	"strconv"
	"time"

	"github.com/wneessen/go-mail"

	"github.com/opscope/opscope/internal/config"
)

const maxSubject = 160

// mailer sends each event over a connection of its own.
type mailer struct {
	server  *url.URL
	options []mail.Option
	from    string
	to      []string
	roots   *x509.CertPool // nil for the system's
}

func newEmail(r config.Receivers) (sender, error) {
	m, err := newMailer(r)
	if err != nil {
		return nil, err
	}
	return m.send, nil
}

func newMailer(r config.Receivers) (*mailer, error) {
	m := &mailer{from: r.EmailFrom, to: r.Email}
	var err error
	if m.server, err = url.Parse(r.SMTP); err == nil {
		m.options, err = serverOptions(m.server)
	}
	if err != nil {
		return nil, errors.New("--smtp must be smtp://user:password@host:587 for STARTTLS, smtps://… for TLS, " +
			"or smtp://host:25?tls=off with no password; write special characters in a password as %2F and the like")
	}
	if len(m.to) == 0 || mail.NewMsg().To(m.to...) != nil {
		return nil, errors.New("--email must be one recipient's address, such as ops@example.com; repeat it for more")
	}
	if mail.NewMsg().From(m.from) != nil {
		return nil, errors.New("--email-from must be the sender's address, such as opscope@example.com")
	}
	return m, nil
}

func serverOptions(server *url.URL) ([]mail.Option, error) {
	var port int
	var security mail.Option
	switch {
	case server.Hostname() == "" || len(server.Path) > 1 || server.Fragment != "":
		return nil, errors.New("not a server's URL")
	case server.Scheme == "smtp" && server.RawQuery == "":
		port, security = 587, mail.WithTLSPolicy(mail.TLSMandatory)
	case server.Scheme == "smtps" && server.RawQuery == "":
		port, security = 465, mail.WithSSL()
	case server.Scheme == "smtp" && server.RawQuery == "tls=off" && server.User == nil:
		port, security = 25, mail.WithTLSPolicy(mail.NoTLS)
	default:
		return nil, errors.New("an unknown way to connect")
	}
	if server.Port() != "" {
		port, _ = strconv.Atoi(server.Port()) // the client refuses what is out of range
	}
	options := []mail.Option{security, mail.WithPort(port), mail.WithTimeout(sendTimeout)}
	if server.User != nil {
		password, _ := server.User.Password()
		options = append(options, mail.WithSMTPAuth(mail.SMTPAuthAutoDiscover),
			mail.WithUsername(server.User.Username()), mail.WithPassword(password))
	}
	_, err := mail.NewClient(server.Hostname(), options...)
	return options, err
}

func (m *mailer) send(ctx context.Context, event Event) (time.Duration, error) {
	// The library heeds ctx only while it connects.
	done := make(chan error, 1)
	go func() { done <- m.transferToAll(ctx, event) }()
	var err error
	select {
	case err = <-done:
	case <-ctx.Done():
		err = ctx.Err()
	}
	if err == nil {
		return 0, nil
	}
	password, _ := m.server.User.Password()
	cause := without(err, password, m.server.User.Username(), m.server.Hostname())
	const advice = "check its server, password and addresses"
	switch {
	case errors.Is(err, errSomeRecipients):
		return 0, fmt.Errorf("takes the mail only for some recipients (%s): for the others, %w", cause, ErrRejected)
	case failsAt(err, mail.ErrSMTPDataClose):
		return 0, fmt.Errorf("does not take the mail (%s): %w: %s", cause, ErrRefused, advice)
	}
	return 0, fmt.Errorf("does not take the mail (%s): %s", cause, advice)
}

var errSomeRecipients = errors.New("check --email")

func failsAt(err error, step mail.SendErrReason) bool {
	failure, ok := errors.AsType[*mail.SendError](err)
	return ok && failure.Reason == step
}

// isUnknownRecipient is false for a refusal that the server calls temporary.
func isUnknownRecipient(err error) bool {
	failure, ok := errors.AsType[*mail.SendError](err)
	return ok && failure.Reason == mail.ErrSMTPRcptTo && !failure.IsTemp()
}

// transferToAll does not let a closed mailbox keep the mail from the other recipients.
func (m *mailer) transferToAll(ctx context.Context, event Event) error {
	err := m.transfer(ctx, event, m.to...)
	if !isUnknownRecipient(err) || len(m.to) == 1 {
		return err
	}
	taken := false
	for _, recipient := range m.to {
		own := m.transfer(ctx, event, recipient)
		if own != nil && !isUnknownRecipient(own) {
			return own
		}
		taken = taken || own == nil
	}
	if taken {
		return fmt.Errorf("%w: %w", errSomeRecipients, err)
	}
	return err
}

func (m *mailer) transfer(ctx context.Context, event Event, to ...string) error {
	message, err := m.message(event, to)
	if err != nil {
		return err
	}
	host := m.server.Hostname()
	client, err := mail.NewClient(host, m.options...)
	if err != nil {
		return err
	}
	if err := client.SetTLSConfig(&tls.Config{ServerName: host, RootCAs: m.roots}); err != nil {
		return err
	}
	err = client.DialAndSendWithContext(ctx, message)
	if message.IsDelivered() { // a failed goodbye must not send it again
		return nil
	}
	return err
}

func (m *mailer) message(e Event, to []string) (*mail.Msg, error) {
	message := mail.NewMsg()
	message.Subject(cut(heading(e)+": "+plainText(e.Message), maxSubject))
	message.SetGenHeader("Auto-Submitted", "auto-generated")
	body := line(e) + "\n"
	if e.URL != "" {
		body += "\n" + e.URL + "\n"
	}
	message.SetBodyString(mail.TypeTextPlain, body)
	return message, errors.Join(message.From(m.from), message.To(to...))
}
